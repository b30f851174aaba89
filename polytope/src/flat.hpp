#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "system.hpp"

namespace fixdim::polytope {

/// A row as a function of a flat's free coordinates: `rates·z ≤ slack`.
template <class Number>
struct ReducedRow {
  std::vector<Number> rates{};
  Number slack{};

  bool constant() const {
    return std::ranges::all_of(rates, [](const Number& rate) { return rate == 0; });
  }
};

/// The points that meet some equalities, by Gaussian elimination. Some coordinates stay free, and fix the others.
///
/// In doubles, a sum that cancels to `tolerance::cancellation` is zero.
template <class Number>
class Flat {
 public:
  /// The whole space. `units` are the coordinates' typical sizes, which make pivots comparable.
  explicit Flat(std::vector<double> units) : units_(std::move(units)), origin_(units_.size()) {
    for (std::size_t j = 0; j < units_.size(); ++j) {
      free_.push_back(j);
      directions_.emplace_back(units_.size())[j] = 1;
    }
  }

  std::size_t dimension() const { return free_.size(); }
  const std::vector<std::size_t>& free_coordinates() const { return free_; }

  void reduce(std::span<const Number> row, const Number& limit, ReducedRow<Number>& reduced) const {
    if (dimension() == units_.size()) {
      reduced.rates.assign(row.begin(), row.end());
      reduced.slack = limit;
      return;
    }
    reduced.rates.clear();
    for (const std::vector<Number>& direction : directions_) reduced.rates.push_back(product(row, direction, 0));
    reduced.slack = -product(row, origin_, -limit);
  }

  /// Adds the equality of a row that is not constant on the flat.
  void restrict_to(const ReducedRow<Number>& row) {
    const auto size_of = [&](std::size_t k) {
      return std::pair(row.rates[k] != 0, std::abs(approximately(row.rates[k])) * units_[free_[k]]);
    };
    std::size_t pivot = 0;
    for (std::size_t k = 1; k < dimension(); ++k) {
      if (size_of(k) >= size_of(pivot)) pivot = k;
    }
    const auto move_along_pivot = [&](std::vector<Number>& vector, const Number& change) {
      const Number step = change / row.rates[pivot];
      for (std::size_t j = 0; j < vector.size(); ++j) vector[j] = add_snapped(vector[j], step, directions_[pivot][j]);
    };
    move_along_pivot(origin_, row.slack);
    for (std::size_t k = 0; k < dimension(); ++k) {
      if (k != pivot) move_along_pivot(directions_[k], -row.rates[k]);
    }
    directions_.erase(directions_.begin() + static_cast<std::ptrdiff_t>(pivot));
    free_.erase(free_.begin() + static_cast<std::ptrdiff_t>(pivot));
  }

 private:
  static Number product(std::span<const Number> row, const std::vector<Number>& vector, const Number& start) {
    Sum<Number> sum;
    sum.add(start);
    for (std::size_t j = 0; j < row.size(); ++j) sum.add(row[j], vector[j]);
    return sum.snapped();
  }

  std::vector<double> units_;
  std::vector<Number> origin_;  ///< The point whose free coordinates are 0.
  std::vector<std::size_t> free_;
  std::vector<std::vector<Number>> directions_;  ///< How the point moves with each free coordinate.
};

}  // namespace fixdim::polytope
