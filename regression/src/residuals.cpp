#include "residuals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace fixdim::regression {

bool Residuals::measure(Weights weights, std::span<const double> coefficients, const Work& work,
                        const std::function<void(const Block&)>& also) {
  resize_for_overwrite(each_, model_.design.observations());
  std::vector<Part> parts = empty_parts();
  model_.design.for_each_block(work, [&](std::size_t slice, const Block& block) {
    alignas(64) Strip values = block.part_of(model_.response);
    alignas(64) const Strip factors = block.part_of(weights);
    kernels::subtract_fit(block.terms.data(), coefficients, values);
    kernels::add_sides(block.terms, factors, values, parts[slice].above.data(), parts[slice].below.data());
    keep(block, factors, values, parts[slice]);
    if (also) also(block);
  });
  above_.assign(model_.design.terms() + 1, 0);
  below_ = above_;
  return add_up(parts);
}

bool Residuals::update(Weights weights, std::span<const double> coefficients, const Work& work) {
  const Design& design = model_.design;
  std::vector<Part> parts = empty_parts();
  const auto visit = [&](std::size_t slice, const Block& block, const Strip& values) {
    alignas(64) const Strip factors = block.part_of(weights);
    std::array<std::uint8_t, block_rows> crossed;
    for (const std::size_t i : std::span(crossed).first(kernels::list_crossed(block.part_of(each_), values, crossed))) {
      design.add_terms(block.first + i, values[i] < 0 ? factors[i] : -factors[i], parts[slice].below.data());
    }
    keep(block, factors, values, parts[slice]);
  };
  design.for_each_block_of_residuals(model_.response, coefficients, work, visit);
  for (Part& part : parts) std::transform(part.below.begin(), part.below.end() - 1, part.above.begin(), std::negate());
  above_.back() = below_.back() = 0;
  return add_up(parts);
}

std::vector<double> Residuals::balance(double level) const {
  std::vector<double> sums(above_.size() - 1);
  for (std::size_t k = 0; k < sums.size(); ++k) sums[k] = level * above_[k] + (level - 1) * below_[k];
  return sums;
}

std::vector<Residuals::Part> Residuals::empty_parts() const {
  const Buffer<double> zeros(model_.design.terms() + 1, 0.0);
  return {model_.design.slices(), {zeros, zeros}};
}

void Residuals::keep(const Block& block, const Strip& weights, const Strip& values, Part& part) {
  std::copy_n(values.begin(), block.count, &each_[block.first]);
  kernels::add_sides({&values, 1}, weights, values, &part.above.back(), &part.below.back());
}

bool Residuals::add_up(const std::vector<Part>& parts) {
  bool finite = true;
  for (std::size_t k = 0; k < above_.size(); ++k) {
    for (const Part& part : parts) {
      above_[k] += part.above[k];
      below_[k] += part.below[k];
    }
    finite &= std::isfinite(above_[k] - below_[k]);
  }
  if (!finite) model_.design.require_finite();
  return finite;
}

}  // namespace fixdim::regression
