#include "write.hpp"

#include <algorithm>
#include <memory>

namespace fixdim::python {
namespace {

/// NumPy keeps blocks below this size at hand, so that filling one takes less time than owning the vector does.
constexpr std::size_t small_bytes = 1024;

/// A writable array of the NumPy type that takes over the vector's memory.
template <class T>
nb::object adopt(std::vector<T>&& vector, int type) {
  npy_intp length = std::ssize(vector);
  if (vector.size() * sizeof(T) < small_bytes) {
    nb::object array = owned(PyArray_SimpleNew(1, &length, type));
    std::ranges::copy(vector, static_cast<T*>(PyArray_DATA(as_array(array))));
    return array;
  }
  auto kept = std::make_unique<std::vector<T>>(std::move(vector));
  nb::object owner = owned(PyCapsule_New(kept.get(), nullptr, [](PyObject* capsule) {
    delete static_cast<std::vector<T>*>(PyCapsule_GetPointer(capsule, nullptr));
  }));
  nb::object array = owned(PyArray_SimpleNewFromData(1, &length, type, kept.release()->data()));
  if (PyArray_SetBaseObject(as_array(array), owner.release().ptr()) != 0) throw nb::python_error();
  return array;
}

}  // namespace

nb::object write(ToPython, std::vector<double>&& numbers) {
  if (!numbers.empty()) return adopt(std::move(numbers), NPY_DOUBLE);
  static PyObject* nothing = nullptr;  // Most results have empty arrays, so they share one.
  if (nothing == nullptr) nothing = adopt(std::move(numbers), NPY_DOUBLE).release().ptr();
  return nb::borrow(nothing);
}

nb::object write(ToPython, std::vector<std::size_t>&& indices) { return adopt(std::move(indices), NPY_INTP); }
nb::object write(ToPython, std::vector<std::uint32_t>&& indices) { return adopt(std::move(indices), NPY_UINT32); }

nb::object write(ToPython, std::vector<bool>&& flags) {
  return adopt(std::vector<npy_bool>(flags.begin(), flags.end()), NPY_BOOL);
}

}  // namespace fixdim::python
