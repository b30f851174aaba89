#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

namespace fixdim {

/// The threads that an option's value stands for: 0 means one for each core, and more than that gain nothing.
unsigned thread_count(unsigned requested);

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

/// Runs `task(begin, end)` over slices of [0, count) that are long enough to be worth a thread.
template <class Task>
void parallel_slices(std::size_t count, unsigned threads, const Task& task) {
  constexpr std::size_t slice = 16384;
  parallel_for((count + slice - 1) / slice, threads, [&](std::size_t index, unsigned /*thread*/) {
    task(index * slice, std::min(count, (index + 1) * slice));
  });
}

}  // namespace fixdim
