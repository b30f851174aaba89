#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <utility>

#include "fixdim/array_view.hpp"
#include "fixdim/error.hpp"

namespace fixdim::lp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A dense matrix in the caller's memory, read in place.
template <class Number>
class BasicMatrix {
 public:
  BasicMatrix() = default;

  static BasicMatrix row_major(ArrayView<Number> entries, std::size_t rows, std::size_t columns) {
    return whole(std::move(entries), rows, columns, static_cast<std::ptrdiff_t>(columns), 1);
  }

  static BasicMatrix column_major(ArrayView<Number> entries, std::size_t rows, std::size_t columns) {
    return whole(std::move(entries), rows, columns, 1, static_cast<std::ptrdiff_t>(rows));
  }

  /// Entry (i, j) is `first[i * row_stride + j * column_stride]`.
  static BasicMatrix strided(const Number* first, std::size_t rows, std::size_t columns, std::ptrdiff_t row_stride,
                             std::ptrdiff_t column_stride) {
    BasicMatrix matrix;
    matrix.first_ = first;
    matrix.rows_ = rows;
    matrix.columns_ = columns;
    matrix.row_stride_ = row_stride;
    matrix.column_stride_ = column_stride;
    return matrix;
  }

  const Number& operator()(std::size_t row, std::size_t column) const {
    return first_[static_cast<std::ptrdiff_t>(row) * row_stride_ +
                  static_cast<std::ptrdiff_t>(column) * column_stride_];
  }

  const Number* data() const { return first_; }
  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  std::ptrdiff_t row_stride() const { return row_stride_; }
  std::ptrdiff_t column_stride() const { return column_stride_; }

 private:
  static BasicMatrix whole(ArrayView<Number> entries, std::size_t rows, std::size_t columns, std::ptrdiff_t row_stride,
                           std::ptrdiff_t column_stride) {
    const bool fits = rows == 0 ? entries.empty() : entries.size() % rows == 0 && entries.size() / rows == columns;
    if (!fits) {
      throw InvalidInput("matrix: " + std::to_string(entries.size()) + " entries cannot fill " + std::to_string(rows) +
                         " rows and " + std::to_string(columns) + " columns");
    }
    BasicMatrix matrix = strided(entries.data(), rows, columns, row_stride, column_stride);
    matrix.entries_ = std::move(entries);
    return matrix;
  }

  ArrayView<Number> entries_{};  ///< Keeps a temporary array alive.
  const Number* first_ = nullptr;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::ptrdiff_t row_stride_ = 0;
  std::ptrdiff_t column_stride_ = 0;
};

/// One bound for all rows or columns, or a view of the caller's array with one bound each.
template <class Bound>
class BasicBounds {
 public:
  template <std::convertible_to<Bound> Value>
  BasicBounds(Value for_all) : for_all_(static_cast<Bound>(std::move(for_all))), uniform_(true) {}

  template <class Array>
    requires std::convertible_to<const Array&, std::span<const Bound>>
  BasicBounds(Array&& each) : each_(std::forward<Array>(each)) {}

  const Bound& operator[](std::size_t index) const { return uniform_ ? for_all_ : each_[index]; }

  bool uniform() const { return uniform_; }

  /// The caller's array; empty when `uniform()`.
  std::span<const Bound> each() const { return each_; }

 private:
  ArrayView<Bound> each_{};
  Bound for_all_{};
  bool uniform_ = false;
};

enum class Sense : std::uint8_t { minimise, maximise };

/// Optimise `cost·x + offset` subject to `row_lower ≤ matrix·x ≤ row_upper` and `lower ≤ x ≤ upper`.
///
/// A problem views the caller's named arrays, which must outlive the solve, and keeps temporary ones. Any bound may be
/// infinite.
template <class Number, class Bound = Number, class Entries = BasicMatrix<Number>>
struct BasicProblem {
  ArrayView<Number> cost{};
  Entries matrix{};
  BasicBounds<Bound> row_lower = -infinity;
  BasicBounds<Bound> row_upper = infinity;
  BasicBounds<Bound> lower = 0.0;
  BasicBounds<Bound> upper = infinity;
  Sense sense = Sense::minimise;
  Number offset{};
};

using Matrix = BasicMatrix<double>;
using Bounds = BasicBounds<double>;
using Problem = BasicProblem<double>;

}  // namespace fixdim::lp
