/// Running C++ while other Python threads go on.
#pragma once

#include "python.hpp"

namespace fixdim::python {

/// Releases the GIL for its lifetime. Unlike nanobind's, it lets the interpreter exit while a daemon thread solves.
class ReleasedGil {
 public:
  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil();

 private:
  PyThreadState* state_;
};

template <class Work>
auto without_gil(const Work& work) {
  const ReleasedGil released;
  return work();
}

}  // namespace fixdim::python
