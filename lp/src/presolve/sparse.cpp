#include "fixdim/lp/sparse.hpp"

#include "presolve/presolve_steps.hpp"

namespace fixdim::lp {

template Solution presolve::solve_sparse<double>(const SparseProblem&, const Options&, std::size_t);

Solution solve(const SparseProblem& problem, const Options& options) {
  return presolve::solve_sparse(problem, options);
}

}  // namespace fixdim::lp
