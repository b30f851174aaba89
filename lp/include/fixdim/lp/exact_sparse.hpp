/// `fixdim/lp/sparse.hpp` on rationals.
#pragma once

#include "fixdim/lp/exact.hpp"
#include "fixdim/lp/sparse.hpp"

namespace fixdim::lp {

using ExactSparseMatrix = BasicSparseMatrix<Rational>;
using ExactSparseProblem = BasicProblem<Rational, ExactBound, ExactSparseMatrix>;

ExactSolution solve(const ExactSparseProblem& problem, const Options& options = {});

Verdict verify(const ExactSparseProblem& problem, const ExactSolution& solution);

}  // namespace fixdim::lp
