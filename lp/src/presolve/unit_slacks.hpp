/// A shortcut for the commonest models, whose dual needs no arithmetic and can be read off the caller's arrays.
///
/// Each row has one right-hand side and at most two *own* columns, with entries of ±1 and bounds of zero or infinity.
/// An own column is a slack of that row alone, or the size of a residual: `t ≥ a·x − b` and `t ≥ b − a·x`.
#pragma once

#include <optional>

#include "fixdim/lp/sparse_matrix.hpp"
#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Takes a model with valid vectors. None if it is of another kind, or has no optimum.
std::optional<Result<double>> solve_unit_slacks(const Model<double, SparseMatrix>& model, Work<double>& work);

}  // namespace fixdim::lp::presolve
