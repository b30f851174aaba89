#include "design.hpp"

#include <string>
#include <utility>

#include "base/input_checks.hpp"

namespace fixdim::regression {

Design::Design(lp::Matrix predictors, bool intercept) : predictors_(std::move(predictors)), intercept_(intercept) {
  for (std::size_t column = 0; column < predictors_.columns(); ++column) {
    offsets_.push_back(static_cast<std::ptrdiff_t>(column) * predictors_.column_stride());
  }
}

void Design::drop(std::span<const std::size_t> terms) {
  for (std::size_t k = terms.size(); k-- > 0;) {
    offsets_.erase(offsets_.begin() + static_cast<std::ptrdiff_t>(terms[k] - first_predictor()));
  }
}

void Design::gather(std::span<const std::size_t> observations, Buffer<double>& to) const {
  const std::size_t held = to.size();
  to.resize(held + observations.size() * terms());
  double* next = to.data() + held;
  const bool adjacent = predictors_.column_stride() == 1 && offsets_.size() == predictors_.columns();
  for (std::size_t k = 0; k < observations.size(); ++k) {
    if (intercept_) *next++ = 1;
    if (offsets_.empty()) continue;
    constexpr std::size_t lead = 12;
    const double* const now = row(observations[k]);
    const double* const soon = row(observations[std::min(k + lead, observations.size() - 1)]);
    for (std::size_t j = 0; j < offsets_.size(); j += adjacent ? lane_padding : 1)
      __builtin_prefetch(soon + offsets_[j]);
    __builtin_prefetch(soon + offsets_.back());
    next = adjacent ? std::copy_n(now, offsets_.size(), next)
                    : std::ranges::transform(offsets_, next, [now](std::ptrdiff_t offset) { return now[offset]; }).out;
  }
  if (!kernels::all_finite(std::span(to).subspan(held))) require_finite();
}

void Design::add_terms(std::size_t observation, double factor, double* sums) const {
  if (intercept_) *sums++ += factor;
  for (const std::ptrdiff_t offset : offsets_) *sums++ += factor * row(observation)[offset];
}

std::vector<double> Design::coefficients_along_row(std::span<const double> coefficients) const {
  if (predictors_.column_stride() != 1) return {};
  std::vector<double> by_column(predictors_.columns());
  std::size_t term = first_predictor();
  for (const std::ptrdiff_t offset : offsets_) by_column[static_cast<std::size_t>(offset)] = coefficients[term++];
  return by_column;
}

void Design::require_finite() const {
  for (std::size_t i = 0; i < predictors_.rows(); ++i) {
    for (std::size_t j = 0; j < predictors_.columns(); ++j) {
      if (const char* fault = fault_of(predictors_(i, j), Sign::any)) {
        throw InvalidInput("predictors[" + std::to_string(i) + ", " + std::to_string(j) + "]" + fault);
      }
    }
  }
}

Block Design::load(std::size_t first, std::size_t count, std::span<Strip> strips) const {
  const Block block{first, count, strips.first(terms()), strips.last(terms())};
  if (intercept_) strips[0] = block.part_of(Weights());
  if (!offsets_.empty()) {
    kernels::load_strips(row(first), predictors_.row_stride(), offsets_, count, &strips[first_predictor()]);
  }
  return block;
}

}  // namespace fixdim::regression
