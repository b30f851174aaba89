/// `fixdim._core`, which only the package's own modules call.
///
/// A function takes the problem as a tuple with a value for each field of the C++ struct, and its options as a dict.
/// Further values at the tuple's end count only towards choosing exact mode.
#define FIXDIM_IMPORTS_NUMPY
#include "python.hpp"

NB_MODULE(_core, module) {
  namespace python = fixdim::python;
  if (_import_array() != 0) throw nanobind::python_error();
  nanobind::set_leak_warnings(false);  // A daemon thread may hold a solver at exit.
  module.attr("version") = FIXDIM_VERSION;
  python::bind_lp(module);
  python::bind_lp_batch(module);
  python::bind_knapsack(module);
  python::bind_bilevel(module);
  python::bind_bilevel_whole(module);
  python::bind_regression(module);
  python::bind_polytope(module);
  python::bind_io(module);
}
