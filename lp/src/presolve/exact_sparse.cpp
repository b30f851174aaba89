#include "fixdim/lp/exact_sparse.hpp"

#include "canonical/exact_bound.hpp"
#include "presolve/presolve.hpp"

namespace fixdim::lp {

ExactSolution solve(const ExactSparseProblem& problem, const Options& options) {
  return presolve::solve_sparse(problem, options);
}

}  // namespace fixdim::lp
