/// The passes over a large LP, one block at a time. Each lists some of the block's columns by their numbers, which
/// start at `first`.
#pragma once

#include <cmath>
#include <cstddef>

#include "base/scatter.hpp"
#include "canonical/block.hpp"

namespace fixdim::lp {

/// Distances between `−below` and `above`, both left out. A column's distance from a point is its reduced cost over its
/// norm, the sum of the absolute entries of `norm_map × column`.
struct Window {
  double below = 0;
  double above = 0;
};

/// Which columns count as near a point.
struct BandRule {
  const double* norm_map = nullptr;  ///< Lower triangular, by rows. Null makes every norm zero.
  Window window{};
  std::size_t pinned = 0;  ///< Columns numbered below this are always near.

  /// If set, the columns that tie at the point are judged at this second point instead, by their `tie_cost`.
  const double* tie_point = nullptr;
  Window tie_window{};
};

/// A cost that parts tied columns: it differs for all, grows with the norm, and moves a wall outwards.
inline double tie_cost(std::size_t column, double norm, double lower, double upper) {
  const double size = spread(column) * norm;
  if (std::isfinite(lower)) return size;
  return std::isfinite(upper) ? -size : 0;
}

/// Which columns a sample takes: each with a chance that grows with its *influence*, its range times
/// `Σ row_weight_i |entry_i|`.
struct DrawRule {
  const double* row_weights = nullptr;
  double least_chance = 0;
  double chance_per_influence = 0;
  double wall_chance = 0;
  double phase = 0;  ///< Different phases draw different samples.
};

struct Listed {
  std::size_t count = 0;
  bool finite = true;  ///< False if an entry is NaN or infinite, or its product with the point overflows.

  /// What the columns that an audit lets pass, though they are misplaced beyond rounding, may cost the objective. It is
  /// infinite if one is a wall.
  double slack = 0;
};

/// Lists the near columns and the violated walls, and sets their `x` to 0. Rests each other column on its side.
Listed fold_block(const Block<double>& block, std::size_t first, const double* point, const BandRule& rule,
                  ColumnIndex* listed);

/// Lists the columns that rest elsewhere than their reduced cost calls for.
Listed audit_block(const Block<double>& block, std::size_t first, const double* point, ColumnIndex* listed);

/// Lists a sample.
Listed draw_block(const Block<double>& block, std::size_t first, const DrawRule& rule, ColumnIndex* listed);

/// Copies `count` columns of `rows` entries each, stored back to back, into rows that lie `row_stride` apart.
void transpose_columns(const double* columns, std::size_t rows, std::size_t count, double* to, std::size_t row_stride);

/// Whether `lower[i] ≤ upper[i]` throughout, with a finite number between them. A stride is 1, or 0 to repeat a bound.
bool all_intervals_hold(const double* lower, std::size_t lower_stride, const double* upper, std::size_t upper_stride,
                        std::size_t count);

}  // namespace fixdim::lp
