/// Linear programs with a sparse matrix, which may be large both ways if they are thin in disguise.
#pragma once

#include "fixdim/lp.hpp"
#include "fixdim/lp/sparse_matrix.hpp"

namespace fixdim::lp {

using SparseProblem = BasicProblem<double, double, SparseMatrix>;

/// The solution is for the problem's own rows and columns. Throws `InvalidInput` as for a dense problem, and with the
/// dimension that presolve leaves if that is above the engine's limit.
Solution solve(const SparseProblem& problem, const Options& options = {});

Verdict verify(const SparseProblem& problem, const Solution& solution, double tolerance = default_verify_tolerance);

}  // namespace fixdim::lp
