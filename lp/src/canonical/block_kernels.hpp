/// Sums and copies of a block's columns.
#pragma once

#include <cstddef>

#include "canonical/block.hpp"

namespace fixdim::lp {

/// Subtracts `Σ column_j x_j` from the sums, one for each row, and adds `cost·x` to `cost` if that is given.
/// Returns false if all of `x` is zero.
bool subtract_activity(const Block<double>& block, Sum<double>* sums, Sum<double>* cost = nullptr);

/// Copies `count` columns of `rows` entries each, stored back to back, into rows that lie `row_stride` apart.
void transpose_columns(const double* columns, std::size_t rows, std::size_t count, double* to, std::size_t row_stride);

}  // namespace fixdim::lp
