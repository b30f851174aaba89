#include "band.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

#include "base/scatter.hpp"

namespace fixdim::regression {
namespace {

void add_multiple(double factor, std::span<const double> terms, std::vector<double>& sum) {
  for (std::size_t term = 0; term < terms.size(); ++term) sum[term] += factor * terms[term];
}

}  // namespace

Band::Band(const Model& model) : model_(model), salts_(model.design.terms()) {
  for (std::size_t k = 0; k < salts_.size(); ++k) salts_[k] = static_cast<std::uint64_t>(scrambled(k) * 0x1p63) | 1U;
}

void Band::reset(std::vector<double> folded) {
  folded_ = std::move(folded);
  members_.clear();
  terms_.clear();
  response_.clear();
  weights_.clear();
}

/// Calls `visit(k, terms)` for the k-th observation.
template <class Visit>
void Band::for_each_row(std::span<const std::size_t> observations, const Visit& visit) {
  const std::size_t terms = folded_.size();
  for (std::size_t first = 0; first < observations.size(); first += block_rows) {
    const std::size_t count = std::min(block_rows, observations.size() - first);
    rows_.clear();
    model_.design.gather(observations.subspan(first, count), rows_);
    for (std::size_t i = 0; i < count; ++i) visit(first + i, std::span<const double>(rows_).subspan(i * terms, terms));
  }
}

std::size_t& Band::slot_of(std::span<const double> terms, double response) {
  auto hash = std::bit_cast<std::uint64_t>(response);
  for (std::size_t k = 0; k < terms.size(); ++k) {
    // Whole numbers have only high bits, which a product would lose.
    const auto bits = std::bit_cast<std::uint64_t>(terms[k]);
    hash += (bits ^ bits >> 37U) * salts_[k];
  }
  for (auto slot = static_cast<std::size_t>(scrambled(hash) * static_cast<double>(slots_.size()));; ++slot) {
    std::size_t& column = slots_[slot & (slots_.size() - 1)];
    if (column == 0) return column;
    const double* const held = terms_.data() + (column - 1) * terms.size();
    if (response_[column - 1] == response && std::equal(terms.begin(), terms.end(), held)) return column;
  }
}

void Band::add(std::span<const std::size_t> observations, Weights weights, std::span<const double> shares) {
  const std::size_t width = folded_.size();
  slots_.assign(std::bit_ceil(2 * (columns() + observations.size()) + 1), 0);
  for (std::size_t column = 0; column < columns(); ++column) {
    slot_of(std::span(terms_).subspan(column * width, width), response_[column]) = column + 1;
  }
  terms_.reserve((columns() + observations.size()) * width);
  for_each_row(observations, [&](std::size_t k, std::span<const double> terms) {
    const std::size_t observation = observations[k];
    std::size_t& column = slot_of(terms, model_.response[observation]);
    if (column == 0) {
      members_.push_back(observation);
      terms_.insert(terms_.end(), terms.begin(), terms.end());
      response_.push_back(model_.response[observation]);
      weights_.push_back(0);
      column = columns();
    }
    weights_[column - 1] += weights[observation];
    if (!shares.empty()) add_multiple(-shares[k] * weights[observation], terms, folded_);
  });
}

void Band::fold(std::span<const std::size_t> observations, Weights weights, std::span<const double> shares) {
  for_each_row(observations, [&](std::size_t k, std::span<const double> terms) {
    add_multiple(shares[k] * weights[observations[k]], terms, folded_);
  });
}

lp::Solution Band::start_at(const Estimate& estimate) const {
  if (estimate.coefficients.empty()) return {};
  lp::Solution start{.status = Status::optimal, .duals = estimate.coefficients};
  start.basis.rows = estimate.settled_terms;
  if (estimate.contacts.empty()) {
    // A point with no basis. A row that is left out of one would be taken for slack.
    start.basis.rows.resize(folded_.size());
    std::iota(start.basis.rows.begin(), start.basis.rows.end(), 0);
  }
  for (std::size_t k = 0; k < members_.size(); ++k) {
    if (std::ranges::binary_search(estimate.contacts, members_[k])) start.basis.columns.push_back(k);
  }
  return start;
}

bool Band::solve(Estimate& estimate, const Work& work) {
  const std::size_t terms = folded_.size();
  std::vector<double> row_lower(terms);
  std::vector<double> row_upper(terms);
  for (std::size_t term = 0; term < terms; ++term) {
    const double slack = term < model_.design.first_predictor() ? 0 : model_.penalty;
    row_lower[term] = -folded_[term] - slack;
    row_upper[term] = -folded_[term] + slack;
  }
  lp::Problem program{.cost = response_,
                      .matrix = lp::Matrix::column_major(terms_, terms, members_.size()),
                      .row_lower = row_lower,
                      .row_upper = row_upper,
                      .sense = lp::Sense::maximise};
  const double level = estimate.level;
  if (std::ranges::adjacent_find(weights_, std::not_equal_to()) == weights_.end()) {
    const double weight = weights_.empty() ? 0 : weights_.front();
    program.lower = (level - 1) * weight;
    program.upper = level * weight;
  } else {
    lower_.resize(weights_.size());
    upper_.resize(weights_.size());
    std::ranges::transform(weights_, lower_.begin(), [level](double weight) { return (level - 1) * weight; });
    std::ranges::transform(weights_, upper_.begin(), [level](double weight) { return level * weight; });
    program.lower = lower_;
    program.upper = upper_;
  }

  estimate.statistics.most_copied = std::max<std::uint64_t>(estimate.statistics.most_copied, members_.size());
  const lp::Solution& solution = work.solve(solver_, program, start_at(estimate), estimate.statistics);
  if (solution.status != Status::optimal) return false;
  estimate.coefficients = solution.duals;
  estimate.loss = std::max(0.0, solution.objective - model_.penalty_of(solution.duals));
  estimate.settled_terms = solution.basis.rows;
  estimate.contacts.clear();
  for (const std::size_t column : solution.basis.columns) estimate.contacts.push_back(members_[column]);
  std::ranges::sort(estimate.contacts);
  return true;
}

}  // namespace fixdim::regression
