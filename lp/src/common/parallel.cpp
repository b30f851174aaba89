#include "common/parallel.hpp"

#include <omp.h>

#include <exception>

namespace fixdim {

unsigned thread_count(unsigned requested) {
  const auto cores = static_cast<unsigned>(omp_get_num_procs());
  return std::min(cores, requested == 0 ? static_cast<unsigned>(omp_get_max_threads()) : requested);
}

void run_on_threads(std::size_t tasks, unsigned threads, const std::function<void(std::size_t, unsigned)>& task) {
  std::exception_ptr failure;
  std::size_t failed_index = tasks;
#pragma omp parallel for schedule(dynamic) num_threads(threads) default(none) shared(tasks, task, failure, failed_index)
  for (std::size_t index = 0; index < tasks; ++index) {
    try {
      task(index, static_cast<unsigned>(omp_get_thread_num()));
    } catch (...) {
#pragma omp critical(fixdim_failure)
      if (index < failed_index) {
        failed_index = index;
        failure = std::current_exception();
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace fixdim
