/// nanobind, NumPy's C interface, and the way to the package's own Python modules.
///
/// Arrays go through NumPy's interface and not through `nb::ndarray`, whose import alone outlasts a small solve.
#pragma once

#include <nanobind/nanobind.h>

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#define PY_ARRAY_UNIQUE_SYMBOL fixdim_numpy_api
#ifndef FIXDIM_IMPORTS_NUMPY
#define NO_IMPORT_ARRAY
#endif
#include <numpy/arrayobject.h>

namespace fixdim::python {

namespace nb = nanobind;

/// Takes over the result of a call to Python's C interface, and throws if that call failed.
inline nb::object owned(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

inline PyArrayObject* as_array(nb::handle array) { return reinterpret_cast<PyArrayObject*>(array.ptr()); }

/// A function of `fixdim._convert`, which handles every argument that cannot be read as it is.
nb::object converter(const char* name);

void bind_lp(nb::module_& module);
void bind_lp_batch(nb::module_& module);
void bind_knapsack(nb::module_& module);
void bind_bilevel(nb::module_& module);
void bind_bilevel_whole(nb::module_& module);
void bind_regression(nb::module_& module);
void bind_polytope(nb::module_& module);
void bind_io(nb::module_& module);

}  // namespace fixdim::python
