/// A shortcut for the commonest models, whose dual can be read off the caller's arrays.
///
/// Each row has one right-hand side and at most two *own* columns, with entries of ±1 and bounds of zero or infinity.
/// An own column is a slack of that row alone, or the loss of a residual: `t ≥ b − a·x` and `t ≥ m (a·x − b)`, with
/// m ≥ 0. That is 1 for an absolute value, and 0 for a bound written as a row.
#pragma once

#include <optional>

#include "fixdim/lp/sparse_matrix.hpp"
#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Takes a model with valid vectors. None if it is of another kind, or has no optimum.
std::optional<Result<double>> solve_unit_slacks(const Model<double, SparseMatrix>& model, Work<double>& work);

}  // namespace fixdim::lp::presolve
