#include "fixdim/lp/sparse.hpp"

#include "conditioning/free_columns.hpp"
#include "presolve/presolve_steps.hpp"

namespace fixdim::lp {

template Solution presolve::solve_sparse<double>(const SparseProblem&, const Options&, std::size_t);

Solution solve(const SparseProblem& problem, const Options& options) {
  const Interrupt interrupt(options.time_limit, options.stop);
  Solution solution = presolve::solve_sparse(problem, options);
  solve_again_with_free_columns(problem, options, interrupt, solution);
  return solution;
}

}  // namespace fixdim::lp
