#pragma once

#include <cstddef>

#include "base/interrupt.hpp"
#include "fixdim/lp/options.hpp"
#include "fixdim/polytope.hpp"

namespace fixdim::polytope {

/// One question's clock, progress and counts. A limit ends the work by `Interrupted`.
struct Session {
  const Options& options;
  const Interrupt& interrupt;
  Statistics& statistics;

  /// Cheap enough to call for every row.
  void advance(std::size_t done, std::size_t total) const {
    interrupt.check();
    if (options.on_progress && (done % (1 + total / 1024) == 0 || done == total)) options.on_progress(done, total);
  }

  /// Counts an LP that is about to be solved, and gives it the time that is left.
  lp::Options begin_program(std::size_t rows) const {
    ++statistics.programs;
    statistics.rows += rows;
    return {.threads = options.threads, .time_limit = interrupt.remaining(), .stop = options.stop};
  }

  static void pass_on_limits(Status status) {
    if (status == Status::stopped || status == Status::time_limit) throw Interrupted{status};
  }
};

}  // namespace fixdim::polytope
