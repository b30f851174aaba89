#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/number.hpp"

namespace fixdim::lp {

/// The explicit inverse of a basis matrix.
///
/// An entry that cancels to noise is stored as zero. So a product with the inverse can be judged against the size of
/// its own terms, whatever the scale of the rows and columns.
template <class Number>
class BasisInverse {
 public:
  void reset_to_identity(std::size_t rows) {
    rows_ = rows;
    entries_.assign(rows * rows, Number(0));
    for (std::size_t i = 0; i < rows; ++i) entries_[i * rows + i] = 1;
    column_.resize(rows);
  }

  /// The edge along which only the basic column in this position leaves its hyperplane.
  std::span<const Number> row(std::size_t position) const { return {&entries_[position * rows_], rows_}; }

  /// Entry `position` of `inverse × vector`.
  template <class Entry>
  Sum<Number> solve(std::size_t position, const std::vector<Entry>& vector) const {
    Sum<Number> sum;
    for (std::size_t i = 0; i < rows_; ++i) sum.add(entries_[position * rows_ + i], vector[i]);
    return sum;
  }

  /// Entry `i` of `vector × inverse`.
  Sum<Number> solve_transposed(std::size_t i, const std::vector<Number>& vector) const {
    Sum<Number> sum;
    for (std::size_t position = 0; position < rows_; ++position) {
      sum.add(vector[position], entries_[position * rows_ + i]);
    }
    return sum;
  }

  /// Expresses a column, whose entries lie `stride` apart, in the basis. It is the one that `replace` brings in.
  std::span<const Number> express(const Number* column, std::size_t stride) {
    for (std::size_t position = 0; position < rows_; ++position) {
      Sum<Number> sum;
      for (std::size_t i = 0; i < rows_; ++i) sum.add(entries_[position * rows_ + i], column[i * stride]);
      column_[position] = sum.snapped();
    }
    return column_;
  }

  /// Puts the column last expressed in this position, where its coordinate must not be zero.
  void replace(std::size_t position) {
    Number* const pivot_row = &entries_[position * rows_];
    for (std::size_t i = 0; i < rows_; ++i) pivot_row[i] /= column_[position];
    for (std::size_t other = 0; other < rows_; ++other) {
      if (other == position || column_[other] == 0) continue;
      const Number factor = -column_[other];
      for (std::size_t i = 0; i < rows_; ++i) {
        entries_[other * rows_ + i] = add_snapped(entries_[other * rows_ + i], factor, pivot_row[i]);
      }
    }
  }

 private:
  std::size_t rows_ = 0;
  std::vector<Number> entries_;
  std::vector<Number> column_;
};

}  // namespace fixdim::lp
