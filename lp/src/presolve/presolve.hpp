/// The solve of a sparse LP, for doubles and rationals.
#pragma once

#include <algorithm>
#include <string>

#include "presolve/dense_copy.hpp"

namespace fixdim::lp::presolve {

template <class Number, class Bound>
BasicSolution<Number> solve_sparse(const BasicProblem<Number, Bound, BasicSparseMatrix<Number>>& problem,
                                   Options options) {
  const std::size_t dimension = std::min(problem.matrix.rows(), problem.matrix.columns());
  if (dimension > max_dimension(options.engine)) {
    throw InvalidInput("matrix: presolve leaves dimension " + std::to_string(dimension) +
                       ", but the engine's limit is " + std::to_string(max_dimension(options.engine)));
  }
  const Interrupt interrupt(options.time_limit, options.stop);
  try {
    const BasicProblem<Number, Bound> dense{problem.cost,      dense_copy(problem.matrix, interrupt),
                                            problem.row_lower, problem.row_upper,
                                            problem.lower,     problem.upper,
                                            problem.sense,     problem.offset};
    options.time_limit = interrupt.remaining();
    return lp::solve(dense, options);
  } catch (const Interrupted& interrupted) {
    return {.status = interrupted.status};
  }
}

}  // namespace fixdim::lp::presolve
