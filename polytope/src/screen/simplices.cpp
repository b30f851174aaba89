#include "screen/simplices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace fixdim::polytope {
namespace {

constexpr std::size_t most_simplices = 24;

/// An accurate inverse gives each weight to within `proof_margin` of the largest. This leaves room to spare.
constexpr double least_weight = 4 * proof_margin;

bool strictly_inside(const std::vector<double>& inverse, std::span<const double> point) {
  double total = 0;
  double least = 1;
  for (auto row = inverse.begin(); row != inverse.end(); row += static_cast<std::ptrdiff_t>(point.size())) {
    const double weight = std::inner_product(point.begin(), point.end(), row, 0.0);
    if (!(weight > 0)) return false;
    total += weight;
    least = std::min(least, weight);
  }
  return least > least_weight * total && total < 1 - least_weight * static_cast<double>(point.size());
}

}  // namespace

void RecentSimplices::add(std::span<const std::size_t> basis) {
  if (basis.size() != points_.dimension || !invert(basis) || !accurate(basis)) return;
  if (inverses_.size() < most_simplices) {
    inverses_.emplace_back();
  } else {
    std::ranges::rotate(inverses_, inverses_.begin() + 1);
  }
  std::swap(inverses_.back(), inverse_);
}

bool RecentSimplices::hold(std::span<const double> point) const {
  return std::any_of(inverses_.rbegin(), inverses_.rend(),
                     [&](const std::vector<double>& inverse) { return strictly_inside(inverse, point); });
}

/// Gauss-Jordan elimination on the matrix whose columns are the corners.
bool RecentSimplices::invert(std::span<const std::size_t> basis) {
  const std::size_t size = basis.size();
  corners_.resize(size * size);
  inverse_.assign(size * size, 0);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k < size; ++k) corners_[i * size + k] = points_[basis[k]][i];
    inverse_[i * size + i] = 1;
  }
  for (std::size_t k = 0; k < size; ++k) {
    std::size_t pivot = k;
    for (std::size_t i = k + 1; i < size; ++i) {
      if (std::abs(corners_[i * size + k]) > std::abs(corners_[pivot * size + k])) pivot = i;
    }
    const double scale = 1 / corners_[pivot * size + k];
    if (!std::isfinite(scale)) return false;
    for (std::size_t j = 0; j < size; ++j) {
      std::swap(corners_[pivot * size + j] *= scale, corners_[k * size + j]);
      std::swap(inverse_[pivot * size + j] *= scale, inverse_[k * size + j]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      const double factor = corners_[i * size + k];
      for (std::size_t j = 0; j < size && i != k; ++j) {
        corners_[i * size + j] -= factor * corners_[k * size + j];
        inverse_[i * size + j] -= factor * inverse_[k * size + j];
      }
    }
  }
  return true;
}

/// Whether `inverse × corners` is the identity to within `proof_margin` in each row, with all that rounding could add.
bool RecentSimplices::accurate(std::span<const std::size_t> basis) const {
  const std::size_t size = basis.size();
  for (std::size_t i = 0; i < size; ++i) {
    double error = 0;
    for (std::size_t k = 0; k < size; ++k) {
      double product = i == k ? -1 : 0;
      double terms = 0;
      for (std::size_t j = 0; j < size; ++j) {
        const double term = inverse_[i * size + j] * points_[basis[k]][j];
        product += term;
        terms += std::abs(term);
      }
      error += std::abs(product) + 2 * product_rounding(size) * terms;
    }
    if (!(error <= proof_margin)) return false;
  }
  return true;
}

}  // namespace fixdim::polytope
