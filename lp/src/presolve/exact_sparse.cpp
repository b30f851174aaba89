#include "fixdim/lp/exact_sparse.hpp"

#include "canonical/exact_bound.hpp"
#include "exact_validation.hpp"
#include "presolve/presolve_steps.hpp"

namespace fixdim::lp {

template ExactSolution presolve::solve_sparse<Rational>(const ExactSparseProblem&, const Options&, std::size_t);

ExactSolution solve(const ExactSparseProblem& problem, const Options& options) {
  return presolve::solve_sparse(problem, options);
}

}  // namespace fixdim::lp
