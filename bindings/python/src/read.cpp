#include "read.hpp"

#include <span>

namespace fixdim::python {
namespace {

bool readable_in_place(nb::handle value) {
  return PyArray_CheckExact(value.ptr()) && PyArray_TYPE(as_array(value)) == NPY_DOUBLE &&
         PyArray_ISBEHAVED_RO(as_array(value));
}

/// True only where the type alone shows that there is no `Fraction`.
bool plainly_inexact(nb::handle value) {
  PyObject* const object = value.ptr();
  if (PyArray_CheckExact(object)) return PyArray_TYPE(as_array(value)) != NPY_OBJECT;
  return value.is_none() || PyFloat_CheckExact(object) || PyLong_CheckExact(object) || PyUnicode_CheckExact(object);
}

/// The number that a `float` or an `int` of modest size stands for.
std::optional<double> plain_number(nb::handle value) {
  if (PyFloat_Check(value.ptr())) return PyFloat_AsDouble(value.ptr());
  if (!PyLong_CheckExact(value.ptr())) return std::nullopt;
  int overflow = 0;
  const long long whole = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
  return overflow == 0 ? std::optional(static_cast<double>(whole)) : std::nullopt;
}

/// The libraries take a vector as one piece of memory, so one with gaps is copied.
std::span<const double> contiguous(const Argument& argument, const Doubles& vector) {
  require_axes(argument, vector.handle(), 1);
  if (vector.length(0) < 2 || vector.stride(0) == 1) return {vector.data(), vector.length(0)};
  const nb::handle copy = argument.keep(owned(PyArray_NewCopy(as_array(vector.handle()), NPY_CORDER)));
  return {Doubles(argument.with(copy)).data(), vector.length(0)};
}

}  // namespace

nb::object converter(const char* name) { return nb::module_::import_("fixdim._convert").attr(name); }

void Argument::read_attribute(const char* attribute, const std::function<void(const Argument&)>& reader) const {
  if (!nb::hasattr(value, attribute)) wrong_type(std::string("a result with `") + attribute + "`");
  const nb::object part = value.attr(attribute);
  const std::string path = std::string(name) + "." + attribute;
  reader({part, path.c_str(), copies});
}

void Argument::wrong_type(const std::string& expected) const {
  const std::string message = name + (": must be " + expected) + ", not " + Py_TYPE(value.ptr())->tp_name;
  throw nb::type_error(message.c_str());
}

void Argument::wrong_value(const std::string& cause) const { throw InvalidInput(name + (": " + cause)); }

Doubles::Doubles(const Argument& argument) {
  nb::handle array = argument.value;
  if (!readable_in_place(array)) array = argument.keep(converter("as_doubles")(array, argument.name));
  if (!readable_in_place(array)) argument.wrong_type("an array of numbers");
  array_ = as_array(array);
}

lp::Matrix Doubles::matrix() const {
  const int rows = axes() - 2;
  return lp::Matrix::strided(data(), length(rows), length(rows + 1), stride(rows), stride(rows + 1));
}

void require_axes(const Argument& argument, nb::handle array, int axes) {
  if (PyArray_NDIM(as_array(array)) == axes) return;
  argument.wrong_value("must be " + (axes == 0 ? "one number" : "a " + std::to_string(axes) + "-D array") +
                       ", but has the shape " + nb::repr(array.attr("shape")).c_str());
}

bool is_sparse(nb::handle matrix) {
  return !PyArray_Check(matrix.ptr()) && converter("is_sparse")(matrix).is(nb::handle(Py_True));
}

bool holds_fraction(nb::handle values) {
  for (const nb::handle value : nb::borrow<nb::tuple>(values)) {
    if (!plainly_inexact(value) && converter("holds_fraction")(value).is(nb::handle(Py_True))) return true;
  }
  return false;
}

std::uint64_t read_count(const Argument& argument, std::uint64_t largest) {
  PyObject* const index = PyNumber_Index(argument.value.ptr());
  if (index == nullptr && PyErr_ExceptionMatches(PyExc_TypeError) != 0) {
    PyErr_Clear();
    argument.wrong_type("an int");
  }
  const std::uint64_t count = PyLong_AsUnsignedLongLong(owned(index).ptr());
  if (PyErr_Occurred() == nullptr && count <= largest) return count;
  PyErr_Clear();
  argument.wrong_value("must be from 0 to " + std::to_string(largest));
}

void read(const Argument& argument, bool& flag) {
  PyObject* const value = argument.value.ptr();
  if (!PyLong_Check(value) && !PyArray_IsScalar(value, Bool)) argument.wrong_type("True or False");
  flag = static_cast<bool>(nb::bool_(argument.value));
}

void read(const Argument& argument, double& number) {
  if (const std::optional<double> plain = plain_number(argument.value)) {
    number = *plain;
    return;
  }
  const Doubles array(argument);
  require_axes(argument, array.handle(), 0);
  number = *array.data();
}

void read(const Argument& argument, std::string& text) {
  nb::object bytes = nb::borrow(argument.value);
  if (PyUnicode_Check(bytes.ptr())) bytes = owned(PyUnicode_AsEncodedString(bytes.ptr(), "utf-8", "backslashreplace"));
  if (!PyBytes_Check(bytes.ptr())) argument.wrong_type("a str");
  text.assign(PyBytes_AsString(bytes.ptr()), static_cast<std::size_t>(PyBytes_Size(bytes.ptr())));
}

void read(const Argument& argument, std::chrono::duration<double>& seconds) {
  seconds = std::chrono::duration<double>(read_as<double>(argument));
}

void read(const Argument& argument, ArrayView<double>& vector) { vector = contiguous(argument, Doubles(argument)); }

void read(const Argument& argument, std::vector<double>& vector) {
  const std::span<const double> numbers = contiguous(argument, Doubles(argument));
  vector.assign(numbers.begin(), numbers.end());
}

void read(const Argument& argument, lp::Bounds& bounds) {
  if (const std::optional<double> plain = plain_number(argument.value)) {
    bounds = *plain;
    return;
  }
  const Doubles array(argument);
  bounds = array.axes() == 0 ? lp::Bounds(*array.data()) : lp::Bounds(contiguous(argument, array));
}

void read(const Argument& argument, lp::Matrix& matrix) {
  const Doubles array(argument);
  require_axes(argument, array.handle(), 2);
  matrix = array.matrix();
}

void read(const Argument& argument, lp::Indices& indices) {
  const nb::handle array = argument.keep(converter("as_indices")(argument.value, argument.name));
  const void* const data = PyArray_DATA(as_array(array));
  const auto count = static_cast<std::size_t>(PyArray_SIZE(as_array(array)));
  indices = PyArray_ITEMSIZE(as_array(array)) == 4
                ? lp::Indices(std::span(static_cast<const std::int32_t*>(data), count))
                : lp::Indices(std::span(static_cast<const std::int64_t*>(data), count));
}

}  // namespace fixdim::python
