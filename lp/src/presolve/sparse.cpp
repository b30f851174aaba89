#include "fixdim/lp/sparse.hpp"

#include "conditioning/free_columns.hpp"
#include "presolve/presolve_steps.hpp"

namespace fixdim::lp {

template Solution presolve::solve_sparse<double>(const SparseProblem&, const Options&, std::size_t);

Solution solve(const SparseProblem& problem, const Options& options) {
  Context context(options);
  Solution solution = presolve::solve_sparse(problem, options);
  const Statistics& first = context.statistics = solution.statistics;
  const bool optimal = solution.status == Status::optimal;
  const bool doubles_failed = solution.status == Status::numerical_trouble || (optimal && first.exact_repairs > 0);
  if (!doubles_failed && !(optimal && first.reframings > 0)) return solution;

  if (auto freed = solve_with_free_columns(problem, doubles_failed ? nullptr : &solution, options, context))
    solution = *std::move(freed);
  solution.statistics = context.statistics;
  return solution;
}

}  // namespace fixdim::lp
