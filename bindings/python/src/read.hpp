/// Python values as C++ values: one `read` for each type. Each throws `TypeError` or `ValueError` with the argument's
/// name.
#pragma once

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "fixdim/lp/problem.hpp"
#include "fixdim/lp/sparse_matrix.hpp"
#include "python.hpp"

namespace fixdim::python {

/// The converted copies of a call's arguments. The views that `read` returns are good while this and the arguments
/// live.
using Copies = std::vector<nb::object>;

struct Argument {
  nb::handle value;
  const char* name;
  Copies& copies;

  /// Another value under the same name, such as an element.
  Argument with(nb::handle other) const { return {other, name, copies}; }

  nb::handle keep(nb::object copy) const { return copies.emplace_back(std::move(copy)); }

  /// Hands the attribute to the reader as an argument of its own.
  void read_attribute(const char* attribute, const std::function<void(const Argument&)>& reader) const;

  [[noreturn]] void wrong_type(const std::string& expected) const;
  [[noreturn]] void wrong_value(const std::string& cause) const;
};

/// Doubles in a NumPy array, with strides counted in doubles.
class Doubles {
 public:
  /// Views the argument, or a converted copy if it is no aligned array of native doubles.
  explicit Doubles(const Argument& argument);

  const double* data() const { return static_cast<const double*>(PyArray_DATA(array_)); }
  int axes() const { return PyArray_NDIM(array_); }
  std::size_t length(int axis) const { return static_cast<std::size_t>(PyArray_DIM(array_, axis)); }
  std::ptrdiff_t stride(int axis) const { return PyArray_STRIDE(array_, axis) / std::ptrdiff_t{sizeof(double)}; }
  nb::handle handle() const { return reinterpret_cast<PyObject*>(array_); }

  /// The last two axes.
  lp::Matrix matrix() const;

 private:
  PyArrayObject* array_;
};

/// Throws unless the NumPy array has this many axes.
void require_axes(const Argument& argument, nb::handle array, int axes);

/// Whether it is a compressed matrix, such as SciPy's.
bool is_sparse(nb::handle matrix);

/// Whether any of the values is a `Fraction`, or an array or a result with one.
bool holds_fraction(nb::handle values);

std::uint64_t read_count(const Argument& argument, std::uint64_t largest);

void read(const Argument& argument, bool& flag);
void read(const Argument& argument, double& number);
void read(const Argument& argument, std::string& text);
void read(const Argument& argument, std::chrono::duration<double>& seconds);
void read(const Argument& argument, ArrayView<double>& vector);
void read(const Argument& argument, std::vector<double>& vector);
void read(const Argument& argument, lp::Bounds& bounds);
void read(const Argument& argument, lp::Matrix& matrix);
void read(const Argument& argument, lp::Indices& indices);

template <std::unsigned_integral Count>
void read(const Argument& argument, Count& count) {
  count = static_cast<Count>(read_count(argument, std::numeric_limits<Count>::max()));
}

template <class T>
T read_as(const Argument& argument) {
  T value{};
  read(argument, value);
  return value;
}

template <class T>
void read(const Argument& argument, std::optional<T>& value) {
  value = argument.value.is_none() ? std::nullopt : std::optional(read_as<T>(argument));
}

template <class T>
void read(const Argument& argument, std::vector<T>& values) {
  const nb::object items = converter("as_tuple")(argument.value, argument.name);
  values.clear();
  for (const nb::handle item : items) values.push_back(read_as<T>(argument.with(item)));
}

template <class Number>
void read(const Argument& argument, lp::BasicSparseMatrix<Number>& matrix) {
  using Sparse = lp::BasicSparseMatrix<Number>;
  const nb::handle parts = argument.keep(converter("as_compressed")(argument.value, argument.name));
  const auto part = [&](Py_ssize_t k) { return argument.with(nb::borrow<nb::tuple>(parts)[k]); };
  const auto compress = read_as<bool>(part(0)) ? Sparse::by_rows : Sparse::by_columns;
  matrix = compress(read_as<lp::Indices>(part(1)), read_as<lp::Indices>(part(2)), read_as<ArrayView<Number>>(part(3)),
                    read_as<std::size_t>(part(4)), read_as<std::size_t>(part(5)));
}

}  // namespace fixdim::python
