#include "fixdim/lp/sparse.hpp"

#include "conditioning/huge_bounds.hpp"
#include "presolve/presolve_steps.hpp"

namespace fixdim::lp {

template Solution presolve::solve_sparse<double>(const SparseProblem&, const Options&, std::size_t);

Solution solve(const SparseProblem& problem, const Options& options) {
  const Interrupt interrupt(options.time_limit, options.stop);
  Solution solution = presolve::solve_sparse(problem, options);
  retry_without_huge_bounds(problem, options, interrupt, solve, solution);
  return solution;
}

}  // namespace fixdim::lp
