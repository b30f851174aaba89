#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <vector>

#include "base/parallel.hpp"
#include "judge.hpp"

namespace fixdim::polytope {

template <class Number>
void copy_row(const lp::BasicMatrix<Number>& matrix, std::size_t row, std::vector<Number>& to) {
  to.resize(matrix.columns());
  for (std::size_t j = 0; j < to.size(); ++j) to[j] = matrix(row, j);
}

/// The greatest `direction·x` over a system that has a point, for each row of `directions`.
template <class Number>
std::vector<Limit<Number>> support_of(const System<Number>& system, const lp::BasicMatrix<Number>& directions,
                                      const Session& session) {
  // Runs of directions, so that a task outweighs the cost of handing it out.
  const std::size_t count = directions.rows();
  const std::size_t run = 1 + std::max<std::size_t>(count / 1024, is_exact<Number> ? 0 : 65536 / (system.size() + 256));
  const Options one_thread{.threads = 1, .stop = session.options.stop};
  std::vector<Limit<Number>> values(count);
  std::vector<Statistics> counts((count + run - 1) / run);
  std::atomic<std::size_t> done = 0;
  parallel_for(counts.size(), session.options.threads, [&](std::size_t task, unsigned thread) {
    Statistics statistics;
    Judge judge({one_thread, session.interrupt, statistics});
    std::vector<Number> direction;
    for (std::size_t k = task * run; k < std::min(count, (task + 1) * run); ++k, ++done) {
      copy_row(directions, k, direction);
      const lp::BasicSolution<Number> solution = judge.maximise(system, direction);
      values[k] = solution.status == Status::optimal ? Limit<Number>(solution.objective) : Limit<Number>(lp::infinity);
    }
    counts[task] = statistics;
    if (thread == 0 && session.options.on_progress) session.options.on_progress(done, count);
  });
  for (const Statistics& part : counts) {
    session.statistics.programs += part.programs;
    session.statistics.exact_programs += part.exact_programs;
    session.statistics.rows += part.rows;
  }
  return values;
}

}  // namespace fixdim::polytope
