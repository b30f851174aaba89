#include "gil.hpp"

#include <chrono>
#include <thread>

namespace fixdim::python {
namespace {

/// Python before 3.14 unwinds a thread that asks for the GIL during shutdown. That would abort the process inside a
/// destructor, so the thread sleeps until the process ends, as it does in later versions.
[[gnu::noinline]] void take_gil(PyThreadState* state) {
  struct SleepIfUnwound {
    bool unwound = true;
    ~SleepIfUnwound() {
      while (unwound) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } guard;
  PyEval_RestoreThread(state);
  guard.unwound = false;
}

}  // namespace

ReleasedGil::~ReleasedGil() { take_gil(state_); }

}  // namespace fixdim::python
