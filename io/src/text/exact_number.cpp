#include "text/exact_number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <string>

#include "fixdim/io/exact.hpp"
#include "fixdim/io/limits.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Integer = boost::multiprecision::cpp_int;

Integer integer_of(std::string_view digits) {
  // Boost takes a leading zero for octal.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  return digits.empty() ? Integer(0) : Integer(std::string(digits));
}

/// Removes a leading sign, and returns whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

/// The decimal is known to be well formed and in the range of doubles, which bounds its exponent unless it is zero.
Rational exact_decimal(std::string_view decimal) {
  const bool negative = take_sign(decimal);
  const std::size_t exponent_mark = decimal.find_first_of("eE");
  std::string digits(decimal.substr(0, exponent_mark));
  long exponent = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent = -static_cast<long>(digits.size() - point);
  }
  Integer mantissa = integer_of(digits);
  if (mantissa == 0) return 0;
  if (negative) mantissa = -mantissa;

  if (exponent_mark != std::string_view::npos) exponent += std::stol(std::string(decimal.substr(exponent_mark + 1)));
  if (exponent == 0) return mantissa;
  const Integer scale = pow(Integer(10), static_cast<unsigned>(std::abs(exponent)));
  return exponent > 0 ? Rational(mantissa * scale) : Rational(mantissa, scale);
}

}  // namespace

template <>
Rational parse_number(std::string_view text) {
  parse_number<double>(text);  // Refuses a monstrous number before any power of ten is built.
  const std::size_t bar = text.find('/');
  if (bar == std::string_view::npos) return exact_decimal(text);
  return exact_decimal(text.substr(0, bar)) / exact_decimal(text.substr(bar + 1));
}

template <>
std::string to_text(const Rational& value) {
  return value.str();
}

Rational parse_result_fraction(std::string_view text) {
  if (text.size() > limits::result_fraction_characters) {
    throw InvalidInput(fmt::format("{} is too long: {} characters, and the limit for a fraction is {}", quote(text),
                                   text.size(), limits::result_fraction_characters));
  }
  std::string_view magnitude = text;
  const bool negative = take_sign(magnitude);
  const std::size_t bar = magnitude.find('/');
  const std::string_view above = magnitude.substr(0, bar);
  const std::string_view below = bar == std::string_view::npos ? "1" : magnitude.substr(bar + 1);
  if (!all_digits(above) || !all_digits(below)) return parse_number<Rational>(text);

  const Integer denominator = integer_of(below);
  if (denominator == 0) throw InvalidInput(quote(text) + " divides by zero");
  const Rational value(integer_of(above), denominator);
  return negative ? Rational(-value) : value;
}

}  // namespace fixdim::io
