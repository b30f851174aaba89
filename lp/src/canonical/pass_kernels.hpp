/// The passes over a large LP, one block at a time. Each lists some of the block's columns by their numbers, which
/// start at `first`.
#pragma once

#include <cmath>
#include <cstddef>

#include "base/scatter.hpp"
#include "canonical/block.hpp"

namespace fixdim::lp {

/// A column's *norm* is the sum of the absolute entries of `norm_map × column`. Up to `most_whitened_rows` the map is
/// lower triangular, and stored by rows. Beyond, it is a sketch of `sketch_rows` rows, stored by columns.
inline constexpr std::size_t most_whitened_rows = 12;
inline constexpr std::size_t sketch_rows = 8;

/// Distances between `−below` and `above`, both left out. A column's distance from a point is its reduced cost over its
/// norm.
struct Window {
  double below = 0;
  double above = 0;
};

/// A draw that favours the columns near a point, and those whose *weight*, the range times the norm, is large.
struct Focus {
  double radius = 0;       ///< The distance at which the chance has fallen by half.
  double near_chance = 0;  ///< For each unit of weight.
  double far_chance = 0;
  double wall_weight = 0;
  double phase = 0;  ///< Different phases draw different samples.

  double nearness(double distance) const {
    const double ratio = std::abs(distance) / radius;
    return 1 / (1 + ratio * ratio * ratio);
  }
  double weight(double norm, double range) const { return std::isfinite(range) ? norm * range : wall_weight; }
  double chance(double distance, double norm, double range) const {
    return weight(norm, range) * (far_chance + near_chance * nearness(distance));
  }
};

/// Which columns count as near a point.
struct BandRule {
  const double* norm_map = nullptr;  ///< Null makes every norm zero.
  Window window{};
  std::size_t pinned = 0;  ///< Columns numbered below this are always near.

  /// If set, each cost changes by the `jitter` for the column's size under these weights of the rows.
  const double* jitter_weights = nullptr;

  /// If set, it takes the window's place.
  const Focus* focus = nullptr;
};

/// A change of cost that parts tied columns: it differs for all, grows with their size, and moves a wall outwards.
inline double jitter(std::size_t column, double size, double lower, double upper) {
  const double change = spread(column) * size;
  if (std::isfinite(lower)) return change;
  return std::isfinite(upper) ? -change : 0;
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

/// Writes each column's size, `Σ row_weight_i |entry_i|`.
void measure_sizes(const Block<double>& block, const double* row_weights, double* sizes);

/// Writes each column's norm, and its distance from the point, which is 0 for a tie.
void measure_distances(const Block<double>& block, const double* point, const double* norm_map, double* norms,
                       double* distances);

/// Whether `lower[i] ≤ upper[i]` throughout, with a finite number between them. A stride is 1, or 0 to repeat a bound.
bool all_intervals_hold(const double* lower, std::size_t lower_stride, const double* upper, std::size_t upper_stride,
                        std::size_t count);

}  // namespace fixdim::lp
