#include "sandwich.hpp"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "base/tolerances.hpp"

namespace fixdim::regression {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// Where H is singular, every observation gets this share of the mean density besides its own. That leaves the terms
/// with a density as they were, and inflates the variance of the others by the square of its inverse.
constexpr double ridge = 1e-8;

Square all_unknown(std::size_t terms) {
  Square square(terms);
  std::ranges::fill(square.entries, unknown);
  return square;
}

}  // namespace

Sandwich::Sandwich(const Model& model, Work work) : model_(model), work_(std::move(work)) {
  gram_ = gram_of_images(model.design, model.whitening.map, work_, [&](const Block& block, const Strip& /*squares*/) {
    Strip factors = block.part_of(model.weights);
    for (double& factor : factors) factor *= factor;
    return factors;
  });
  gram_root_ = cholesky(gram_);
}

Square Sandwich::density_gram(const Estimate& lower, const Estimate& upper) const {
  return gram_of_images(model_.design, model_.whitening.map, work_, [&](const Block& block, const Strip& /*squares*/) {
    Strip low;
    Strip high;
    Strip low_size;
    Strip high_size;
    kernels::predict(block.terms.data(), lower.coefficients, low, low_size);
    kernels::predict(block.terms.data(), upper.coefficients, high, high_size);
    Strip factors = block.part_of(model_.weights);
    for (std::size_t i = 0; i < block_rows; ++i) {
      // Fits that cross or touch tell of no density.
      const double rise = high[i] - low[i];
      const bool parted = rise > tolerance::drift * (low_size[i] + high_size[i]);
      factors[i] = parted ? factors[i] * (upper.level - lower.level) / rise : 0;
    }
    return factors;
  });
}

/// As a product of a matrix and its transpose, so that no variance can come out negative.
Square Sandwich::assemble(const Square& density_root, double level) const {
  const Square half =
      transposed(solve_lower(density_root, model_.whitening.map)) * solve_lower(density_root, *gram_root_);
  Square covariance = half * transposed(half);
  for (double& entry : covariance.entries) entry *= level * (1 - level);
  return covariance;
}

Square Sandwich::covariance(double level, const Estimate& lower, const Estimate& upper) const {
  const std::size_t terms = gram_.size;
  if (!gram_root_) return all_unknown(terms);
  Square density = density_gram(lower, upper);
  if (const std::optional<Square> root = cholesky(density)) return assemble(*root, level);

  Square even_density(terms);
  even_density.add(density.trace() / gram_.trace(), gram_);
  density.add(ridge, even_density);
  const std::optional<Square> root = cholesky(density);
  const std::optional<Square> even_root = cholesky(even_density);
  if (!root || !even_root) return all_unknown(terms);
  Square covariance = assemble(*root, level);
  const Square even = assemble(*even_root, level);
  for (std::size_t term = 0; term < terms; ++term) {
    if (covariance(term, term) * ridge < even(term, term)) continue;
    for (std::size_t k = 0; k < terms; ++k) covariance(term, k) = covariance(k, term) = unknown;
  }
  return covariance;
}

}  // namespace fixdim::regression
