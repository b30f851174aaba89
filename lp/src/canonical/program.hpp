#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>

#include "canonical/block.hpp"
#include "canonical/frame_kernels.hpp"
#include "canonical/table.hpp"

namespace fixdim::lp {

/// Numbers that lie `stride` apart. A stride of 0 repeats one number.
struct Strided {
  const double* first = nullptr;
  std::ptrdiff_t stride = 1;

  const double* at(std::size_t index) const { return first + static_cast<std::ptrdiff_t>(index) * stride; }
  double operator[](std::size_t index) const { return *at(index); }
};

/// A run of canonical columns, read where they are.
struct Segment {
  std::size_t count = 0;
  Strided first_row;
  std::ptrdiff_t row_stride = 0;
  Strided cost;  ///< An infinite cost is a wall that is nowhere.
  double cost_factor = 1;
  Strided lower, upper;
  double* x = nullptr;  ///< Null when all columns are walls that rest at zero.

  Strided row(std::size_t i) const {
    return {first_row.first + static_cast<std::ptrdiff_t>(i) * row_stride, first_row.stride};
  }
};

/// A view of a canonical LP of any size, in the caller's memory or in a table. Columns count through the segments.
struct Program {
  Program() = default;

  explicit Program(Table<double>& table) : rows(table.rows), pinned(table.pinned), rhs(table.rhs) {
    append({.count = table.size,
            .first_row = {table.entries.data()},
            .row_stride = static_cast<std::ptrdiff_t>(table.stride),
            .cost = {table.cost.data()},
            .lower = {table.lower.data()},
            .upper = {table.upper.data()},
            .x = table.x.data()});
  }

  void append(Segment segment) {
    // With no rows, the entries may be a null pointer, which must not move.
    if (rows == 0) segment.first_row.stride = 0;
    storage_[segment_count_++] = segment;
    size += segment.count;
  }

  std::span<const Segment> segments() const { return {storage_.data(), segment_count_}; }
  std::span<Segment> segments() { return {storage_.data(), segment_count_}; }

  /// The same LP with every column at zero, for use before `x` is written.
  Program without_x() const {
    Program copy = *this;
    for (Segment& segment : copy.storage_) segment.x = nullptr;
    return copy;
  }

  /// One column, as it is stored, in no frame.
  struct Column {
    const Segment& segment;
    std::size_t index;

    double entry(std::size_t row) const { return segment.row(row)[index]; }
    double cost() const { return segment.cost[index] * segment.cost_factor; }
    bool is_wall() const { return std::isinf(segment.upper[index] - segment.lower[index]); }
  };

  Column column(ColumnIndex index) const {
    const Segment* segment = storage_.data();
    for (; index >= segment->count; ++segment) index -= segment->count;
    return {*segment, index};
  }

  std::size_t rows = 0;
  std::size_t size = 0;
  std::size_t pinned = 0;
  std::span<const Sum<double>> rhs;

  /// If set, passes and subsets see the columns in this frame, and `rhs` is in it already.
  const Frame* frame = nullptr;

 private:
  std::array<Segment, 3> storage_;
  std::size_t segment_count_ = 0;
};

}  // namespace fixdim::lp
