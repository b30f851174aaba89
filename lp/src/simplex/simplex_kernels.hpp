/// The simplex method's passes over the columns, for doubles. `simplex/exact_passes.hpp` has them for rationals, as
/// plain loops.
#pragma once

#include <cstddef>
#include <optional>

#include "base/number.hpp"
#include "canonical/block.hpp"

namespace fixdim::lp {

/// A line through the dual space, and room for what it meets.
template <class Number>
struct Line {
  const Number* point;
  const Number* direction;
  Number slope;  ///< Of the dual objective at the start.

  Number* rate;  ///< How fast each reduced cost falls.
  Number* step;  ///< Where each column that the line will cross is crossed. Never negative.
  Number* drop;  ///< How much slope each crossing costs; at least `slope` for a wall.
  ColumnIndex* crossed;

  /// For doubles: see `measure_columns`. They bound the terms of a product with a column.
  const Number* row_sizes;
  const double* column_units;
};

/// Rests each non-basic column on the bound that its reduced cost calls for. A tied column on a bound stays.
/// Returns false if the point is outside a wall. `nonbasic` holds 1 or 0 for each column.
bool rest_columns(const Block<double>& block, const double* nonbasic, const double* point);

/// Lists in `line.crossed` the columns that the line crosses up to some step, which is late enough for them to use up
/// the slope if all columns do, and no later than the first that does so alone. Returns their count.
std::size_t find_crossings(const Block<double>& block, const double* nonbasic, const Line<double>& line);

/// For each row, the mean size of the entries that are not zero, or 1 if all are. Each counts times its column's unit,
/// unless `column_units` is null.
void measure_rows(const Block<double>& block, const double* column_units, double* sizes);

/// For each column, a power of two that is at most 1.5 over `Σ |entry_i| / row_size_i`, and more than half of that.
/// Returns the largest over the least.
///
/// A column of zeros gets a unit so large that its cost outweighs any other's, and does not count in
/// that ratio. Nor do the pinned columns, whose entries are 1 in any unit.
double measure_columns(const Block<double>& block, const double* row_sizes, double* units);

}  // namespace fixdim::lp
