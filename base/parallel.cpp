#include "base/parallel.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace fixdim {

void run_on_threads(std::size_t tasks, unsigned threads, const std::function<void(std::size_t, unsigned)>& task) {
  std::atomic<std::size_t> next = 0;
  std::mutex failure_lock;
  std::exception_ptr failure;
  std::size_t failed_index = tasks;
  const auto work = [&](unsigned thread) {
    for (std::size_t index = next++; index < tasks; index = next++) {
      try {
        task(index, thread);
      } catch (...) {
        // Every lower index has been handed out, so the higher ones can be left undone.
        next = tasks;
        const std::scoped_lock lock(failure_lock);
        if (index > failed_index) return;
        failed_index = index;
        failure = std::current_exception();
      }
    }
  };

  std::vector<std::thread> others;
  others.reserve(threads);
  for (unsigned thread = 1; thread < threads && thread < tasks; ++thread) {
    try {
      others.emplace_back(work, thread);
    } catch (const std::exception&) {
      break;  // The system has no more threads or memory to give, so those that started do all the work.
    }
  }
  work(0);
  for (std::thread& other : others) other.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace fixdim
