#include "fractions.hpp"

#include <iterator>
#include <string>
#include <utility>

namespace fixdim::python {
namespace {

using Integer = boost::multiprecision::cpp_int;

/// Long integers cross as bytes, since Python limits their decimal digits.
Integer to_integer(nb::handle whole) {
  int overflow = 0;
  const long long small = PyLong_AsLongLongAndOverflow(whole.ptr(), &overflow);
  if (PyErr_Occurred() != nullptr) throw nb::python_error();
  if (overflow == 0) return small;
  const nb::object magnitude = owned(PyNumber_Absolute(whole.ptr()));
  const auto length = nb::cast<std::size_t>(magnitude.attr("bit_length")()) / 8 + 1;
  const nb::bytes bytes(magnitude.attr("to_bytes")(length, "big"));
  const auto* const first = static_cast<const unsigned char*>(bytes.data());
  Integer large;
  import_bits(large, first, first + bytes.size());
  return overflow < 0 ? Integer(-large) : large;
}

nb::object from_integer(const Integer& whole) {
  if (whole == 0 || msb(abs(whole)) < 63) return to_python(whole.convert_to<long long>());
  std::vector<unsigned char> bytes;
  export_bits(whole, std::back_inserter(bytes), 8);
  const nb::object magnitude = nb::int_(0).attr("from_bytes")(nb::bytes(bytes.data(), bytes.size()), "big");
  return whole < 0 ? owned(PyNumber_Negative(magnitude.ptr())) : magnitude;
}

/// The numbers of an array in C order, and the array for its shape.
template <class Number>
std::pair<std::vector<Number>, nb::object> exact_numbers(const Argument& argument) {
  constexpr bool bounds = std::is_same_v<Number, lp::ExactBound>;
  const nb::object array = converter("as_objects")(argument.value, argument.name);
  std::vector<Number> numbers;
  for (const nb::handle ratio : converter("ratios")(array, argument.name, bounds)) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    const Integer numerator = to_integer(ratio[0]);
    const Integer denominator = to_integer(ratio[1]);
    if (denominator > 0) {
      numbers.emplace_back(denominator == 1 ? Rational(numerator) : Rational(numerator, denominator));
    } else if constexpr (bounds) {
      numbers.emplace_back(numerator < 0 ? -lp::infinity : lp::infinity);
    } else {
      argument.wrong_value("must be finite");
    }
  }
  return {std::move(numbers), array};
}

template <class Number>
nb::object object_array(std::vector<Number>& numbers) {
  nb::list list;
  for (Number& number : numbers) list.append(to_python(std::move(number)));
  return nb::module_::import_("numpy").attr("array")(list, "object");
}

}  // namespace

void read(const Argument& argument, Rational& number) {
  auto [numbers, array] = exact_numbers<Rational>(argument);
  require_axes(argument, array, 0);
  number = numbers.at(0);
}

void read(const Argument& argument, std::vector<Rational>& vector) {
  auto [numbers, array] = exact_numbers<Rational>(argument);
  require_axes(argument, array, 1);
  vector = std::move(numbers);
}

void read(const Argument& argument, ArrayView<Rational>& vector) { vector = read_as<std::vector<Rational>>(argument); }

void read(const Argument& argument, lp::ExactBounds& bounds) {
  auto [numbers, array] = exact_numbers<lp::ExactBound>(argument);
  if (PyArray_NDIM(as_array(array)) == 0) {
    bounds = numbers.at(0);
    return;
  }
  require_axes(argument, array, 1);
  bounds = std::move(numbers);
}

void read(const Argument& argument, lp::ExactMatrix& matrix) {
  auto [numbers, array] = exact_numbers<Rational>(argument);
  require_axes(argument, array, 2);
  const nb::object shape = array.attr("shape");
  matrix =
      lp::ExactMatrix::row_major(std::move(numbers), nb::cast<std::size_t>(shape[0]), nb::cast<std::size_t>(shape[1]));
}

nb::object write(ToPython, Rational&& number) {
  static PyObject* fraction = nullptr;
  if (fraction == nullptr) fraction = converter("Fraction").release().ptr();
  return nb::handle(fraction)(from_integer(numerator(number)), from_integer(denominator(number)));
}

nb::object write(ToPython, lp::ExactBound&& bound) {
  return bound.finite() ? to_python(bound.value()) : to_python(bound.infinite_sign() * lp::infinity);
}

nb::object write(ToPython, std::vector<Rational>&& numbers) { return object_array(numbers); }
nb::object write(ToPython, std::vector<lp::ExactBound>&& bounds) { return object_array(bounds); }

}  // namespace fixdim::python
