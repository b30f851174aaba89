/// Sparse LPs that are thin in disguise, for doubles and rationals.
///
/// A model has a row for each observation, with columns of its own for the error. Given the few columns that all rows
/// share, the best values of those own columns follow at once. That leaves a sum of piecewise-linear costs of the few,
/// whose dual is a wide LP.
#pragma once

#include "base/number.hpp"
#include "fixdim/lp.hpp"
#include "fixdim/lp/sparse_matrix.hpp"

namespace fixdim::lp::presolve {

/// Up to this dimension an LP goes to the engine as it stands. Above it, presolve costs little beside the solve.
inline constexpr std::size_t plain_dimension = 64;

/// Presolves an LP if its dimension is above `plain` or the engine's limit, and reduces it until it is below both or
/// no step applies.
template <class Number>
BasicSolution<Number> solve_sparse(const BasicProblem<Number, BoundOf<Number>, BasicSparseMatrix<Number>>& problem,
                                   const Options& options, std::size_t plain = plain_dimension);

}  // namespace fixdim::lp::presolve
