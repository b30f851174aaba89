/// Kernels that work in two doubles.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "base/buffer.hpp"
#include "base/double_double.hpp"
#include "canonical/block.hpp"

namespace fixdim::lp {

/// Other coordinates for the point: `λ = centre + mapᵀ λ′`.
///
/// In them a column's entries are `map × column`, and its cost is its reduced cost at the centre. The optimal x is the
/// same. The products are taken in two doubles and then rounded, so the engine sees accurate numbers however much
/// cancels.
struct Frame {
  std::size_t rows = 0;
  std::vector<DoubleDouble> map;  ///< By rows. After them comes one more: minus the centre.

  /// Shaped like the map. A new entry or cost is zero if it is within its row of these times the absolute new entries.
  std::vector<double> noise;
};

/// Writes the block's entries and costs as they are in the frame. The output may be the block's own arrays.
void reframe_block(const Block<double>& block, const Frame& frame, double* entries, std::size_t row_stride,
                   double* cost);

/// The same for one column, in place.
void reframe_column(const Frame& frame, double* entries, double& cost);

/// The partial sums of one row, one for each lane.
struct PreciseLanes {
  std::array<double, lane_padding> high{}, low{}, magnitude{};
};

/// Adds `Σ column_j x_j` to the sums, one for each row.
void add_activity_precisely(const Block<double>& block, PreciseLanes* sums);

}  // namespace fixdim::lp
