/// C++ values as Python values: one `write` for each type. A vector of numbers moves into its NumPy array.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "python.hpp"

namespace fixdim::python {

/// The first argument of each `write`. It lets a template find the overloads that later headers add.
struct ToPython {};

template <class T>
nb::object to_python(T value) {
  return write(ToPython{}, std::move(value));
}

inline nb::object write(ToPython, nb::object&& object) { return std::move(object); }
inline nb::object write(ToPython, bool flag) { return nb::borrow(flag ? Py_True : Py_False); }
inline nb::object write(ToPython, double number) { return owned(PyFloat_FromDouble(number)); }

template <std::integral Whole>
nb::object write(ToPython, Whole whole) {
  return owned(std::is_signed_v<Whole> ? PyLong_FromLongLong(static_cast<long long>(whole))
                                       : PyLong_FromUnsignedLongLong(static_cast<unsigned long long>(whole)));
}

inline nb::object write(ToPython, std::string&& text) {
  return owned(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "backslashreplace"));
}

template <class T>
nb::object write(ToPython, std::optional<T>&& value) {
  return value ? to_python(std::move(*value)) : nb::none();
}

template <class T>
nb::object write(ToPython, std::vector<T>&& values) {
  nb::list list;
  for (T& value : values) list.append(to_python(std::move(value)));
  return list;
}

/// NumPy arrays. Indices are signed there, as an unsigned one turns into a float when an int is added to it.
nb::object write(ToPython, std::vector<double>&& numbers);
nb::object write(ToPython, std::vector<std::size_t>&& indices);
nb::object write(ToPython, std::vector<std::uint32_t>&& indices);
nb::object write(ToPython, std::vector<bool>&& flags);

}  // namespace fixdim::python
