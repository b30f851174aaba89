#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "canonical/block.hpp"

namespace fixdim::lp {

/// A canonical LP in memory of our own: a small LP, a sample or a band.
template <class Number>
struct Table {
  std::size_t rows = 0;
  std::size_t size = 0;
  std::size_t stride = 0;

  /// The first columns, which stand for the LP's few rows or few column bounds. Every sample and band holds them.
  std::size_t pinned = 0;

  Buffer<Number> entries;
  Buffer<Number> cost;
  Buffer<BoundOf<Number>> lower;
  Buffer<BoundOf<Number>> upper;
  Buffer<Number> x;
  std::vector<Sum<Number>> rhs;

  /// Makes room for columns that the caller will write. `x` and `rhs` start at zero.
  void reshape(std::size_t row_count, std::size_t column_count, std::size_t pinned_count) {
    rows = row_count;
    size = column_count;
    pinned = pinned_count;
    stride = is_exact<Number> ? size : padded(size);
    if (entries.size() < rows * stride) resize_for_overwrite(entries, rows * stride);
    if (x.size() < stride) {
      resize_for_overwrite(cost, stride);
      resize_for_overwrite(lower, stride);
      resize_for_overwrite(upper, stride);
      resize_for_overwrite(x, stride);
    }
    std::fill_n(x.begin(), stride, Number(0));
    rhs.assign(rows, {});
    if constexpr (!is_exact<Number>) {
      if (size < stride) clear_last_vector();
    }
  }

  Number& entry(std::size_t row, std::size_t column) { return entries[row * stride + column]; }
  const Number& entry(std::size_t row, std::size_t column) const { return entries[row * stride + column]; }

  Sum<Number> reduced_cost(std::size_t column, std::span<const Number> point, int cost_factor = 1) const {
    Sum<Number> sum;
    sum.add(cost[column] * cost_factor);
    for (std::size_t i = 0; i < rows; ++i) sum.add(-point[i], entry(i, column));
    return sum;
  }

  /// Fixes a column at zero, so that it plays no part.
  void disable(std::size_t column) {
    cost[column] = 0;
    lower[column] = upper[column] = BoundOf<Number>();
  }

  Block<Number> block() {
    return {rows,        size,         entries.data(), static_cast<std::ptrdiff_t>(stride),
            cost.data(), lower.data(), upper.data(),   x.data(),
            1,           pinned};
  }

 private:
  void clear_last_vector() {
    const std::size_t first = stride - lane_padding;
    for (std::size_t i = 0; i < rows; ++i) std::fill_n(&entry(i, first), lane_padding, 0.0);
    for (double* array : {cost.data(), lower.data(), upper.data()}) std::fill_n(array + first, lane_padding, 0.0);
  }
};

}  // namespace fixdim::lp
