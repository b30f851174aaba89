#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "base/scatter.hpp"
#include "canonical/pass_kernels.hpp"

namespace fixdim::lp {

/// A map under which a sample's columns are uncorrelated and of one size.
///
/// A sample fixes its optimum well in the directions that many columns point in, and badly in the others. So how far a
/// column's reduced cost may be off goes with the length of its image, not with its own.
class Whitening {
 public:
  void reset(std::size_t rows) {
    rows_ = rows;
    moments_.assign(rows * rows, 0.0);
  }

  /// Sets the sum of the products of two rows, `k ≤ i`, over columns that are scaled to a size of about 1.
  void set_moment(std::size_t i, std::size_t k, double moment) { moments_[i * rows_ + k] = moment; }

  /// Inverts the Cholesky factor of the moments. The map applies to columns before their rows were scaled.
  void finish(std::span<const double> row_scales) {
    factorise();
    map_.assign(rows_ * rows_, 0.0);
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        double entry = i == j ? row_scales[i] : 0;
        for (std::size_t k = j; k < i; ++k) entry -= moments_[i * rows_ + k] * map_[k * rows_ + j];
        map_[i * rows_ + j] = entry / moments_[i * rows_ + i];
      }
    }
    if (rows_ > most_whitened_rows) return sketch();
    for (std::size_t i = 0; i < rows_; ++i) {
      largest_entries_[i] = 0;
      for (std::size_t k = 0; k <= i; ++k) {
        largest_entries_[i] = std::max(largest_entries_[i], std::abs(moments_[i * rows_ + k]) / row_scales[i]);
      }
    }
  }

  /// As `BandRule::norm_map` has it.
  const double* map() const { return map_.data(); }

  /// A bound on how much any column's reduced cost differs between two points, over the column's norm, rounding and
  /// all. By Hölder's inequality it is the largest entry of the move under the map's inverse transpose.
  /// It is infinite for a sketch, and where the map is so small that a column's norm might underflow.
  double largest_shift(std::span<const double> from, std::span<const double> to) const {
    constexpr double unknown = std::numeric_limits<double>::infinity();
    if (rows_ > most_whitened_rows) return unknown;
    std::array<double, most_whitened_rows> move{};
    double largest = 0;
    double point_terms = 0;
    double map_terms = 0;
    for (std::size_t i = rows_; i-- > 0;) {
      move[i] = to[i] - from[i];
      for (std::size_t k = i + 1; k < rows_; ++k) move[i] -= map_[k * rows_ + i] * move[k];
      move[i] /= map_[i * rows_ + i];
      if (!std::isfinite(move[i]) || largest_entries_[i] > 0x1p50) return unknown;
      largest = std::max(largest, std::abs(move[i]));
      point_terms += (std::abs(from[i]) + std::abs(to[i])) * largest_entries_[i];
      for (std::size_t k = i; k < rows_; ++k) map_terms += std::abs(map_[k * rows_ + i]) * largest_entries_[i];
    }
    return largest + tolerance::acceptance * (point_terms + largest * map_terms);
  }

 private:
  /// Sums of the map's rows with random signs keep lengths to within a small factor (Johnson and Lindenstrauss, 1984),
  /// and cost a pass far less than all rows would.
  void sketch() {
    map_.swap(moments_);
    map_.assign(rows_ * sketch_rows, 0.0);
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t k = 0; k < sketch_rows; ++k) {
        const double sign = scrambled(i * sketch_rows + k) < 0.5 ? -1 : 1;
        for (std::size_t j = 0; j <= i; ++j) map_[j * sketch_rows + k] += sign * moments_[i * rows_ + j];
      }
    }
  }

  void factorise() {
    // Rows that depend on others get a small pivot, not a zero one.
    double least_pivot = 1e-12;
    for (std::size_t i = 0; i < rows_; ++i) least_pivot = std::max(least_pivot, 1e-12 * moments_[i * rows_ + i]);
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        double& entry = moments_[i * rows_ + j];
        for (std::size_t k = 0; k < j; ++k) entry -= moments_[i * rows_ + k] * moments_[j * rows_ + k];
        entry = i == j ? std::sqrt(std::max(least_pivot, entry)) : entry / moments_[j * rows_ + j];
      }
    }
  }

  std::size_t rows_ = 0;
  std::vector<double> moments_, map_;
  std::array<double, most_whitened_rows> largest_entries_{};  ///< In each row, of any column whose norm is 1.
};

}  // namespace fixdim::lp
