#include "fixdim/lp/sparse.hpp"

#include "presolve/presolve.hpp"

namespace fixdim::lp {

Solution solve(const SparseProblem& problem, const Options& options) {
  return presolve::solve_sparse(problem, options);
}

}  // namespace fixdim::lp
