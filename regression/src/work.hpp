#pragma once

#include <cstddef>

#include "base/interrupt.hpp"
#include "fixdim/lp.hpp"
#include "fixdim/regression.hpp"

namespace fixdim::regression {

/// What a call's passes and LPs may use: threads, and the time that is left.
struct Work {
  const Interrupt& interrupt;
  StopToken stop;
  unsigned threads;

  /// Solves and counts one LP. Throws `Interrupted` when a limit ends it.
  const lp::Solution& solve(lp::Solver& solver, const lp::Problem& program, const lp::Solution& start,
                            Statistics& statistics) const {
    solver.options() = {.threads = threads, .time_limit = interrupt.remaining(), .stop = stop};
    const lp::Solution& solution = solver.solve(program, start);
    if (solution.status == Status::stopped || solution.status == Status::time_limit) throw Interrupted{solution.status};
    ++statistics.programs;
    statistics.pivots += solution.statistics.pivots;
    return solution;
  }
};

}  // namespace fixdim::regression
