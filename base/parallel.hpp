/// Work spread over threads. They start and end within the call, so none outlives a solve and `fork` is safe.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

#include "base/processors.hpp"

namespace fixdim {

/// Runs `task(index, thread)` on several threads. Rethrows the exception of the lowest index that threw.
void run_on_threads(std::size_t tasks, unsigned threads, const std::function<void(std::size_t, unsigned)>& task);

/// Runs `task(index, thread)` for each index below `tasks`, where `thread` is below `thread_count(threads)`.
///
/// Callers cut their work into the same tasks for any number of threads, and combine the results in the tasks' order.
/// That is why no result depends on the number of threads.
template <class Task>
void parallel_for(std::size_t tasks, unsigned threads, const Task& task) {
  if (tasks > 1 && threads != 1) {
    run_on_threads(tasks, thread_count(threads), std::cref(task));
  } else {
    for (std::size_t index = 0; index < tasks; ++index) task(index, 0U);
  }
}

/// As many of the threads as a pass over `count` elements keeps busy for longer than they take to start.
inline unsigned threads_for_pass(std::size_t count, unsigned threads) {
  constexpr std::size_t least_for_a_thread = 65536;
  const std::size_t worthwhile = count / least_for_a_thread;
  return worthwhile < 2 || threads == 1
             ? 1
             : static_cast<unsigned>(std::min<std::size_t>(worthwhile, thread_count(threads)));
}

/// Runs `task(begin, end)` over slices of [0, count).
template <class Task>
void parallel_slices(std::size_t count, unsigned threads, const Task& task) {
  constexpr std::size_t slice = 16384;
  parallel_for(
      (count + slice - 1) / slice, threads_for_pass(count, threads),
      [&](std::size_t index, unsigned /*thread*/) { task(index * slice, std::min(count, (index + 1) * slice)); });
}

}  // namespace fixdim
