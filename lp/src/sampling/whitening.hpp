#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace fixdim::lp {

/// A lower triangular map under which a sample's columns are uncorrelated and of one size.
///
/// A sample fixes its optimum well in the directions that many columns point in, and badly in the others. So how far a
/// column's reduced cost may be off goes with the length of its image, not with its own.
class Whitening {
 public:
  void reset(std::size_t rows) {
    rows_ = rows;
    moments_.assign(rows * rows, 0.0);
  }

  /// Takes in a column, which should be scaled to a size of about 1.
  void add(std::span<const double> column) {
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t k = 0; k <= i; ++k) moments_[i * rows_ + k] += column[i] * column[k];
    }
  }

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
  }

  /// By rows.
  const double* map() const { return map_.data(); }

 private:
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
};

}  // namespace fixdim::lp
