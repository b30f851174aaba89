#include "fixdim/io/number.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "fixdim/error.hpp"
#include "fixdim/io/limits.hpp"
#include "text/plain_numbers.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

[[noreturn]] void refuse(std::string_view text, std::string_view cause) {
  throw InvalidInput(fmt::format("{} {}", quote(text), cause));
}

bool spells_zero(std::string_view decimal) {
  return decimal.substr(0, decimal.find_first_of("eE")).find_first_of("123456789") == std::string_view::npos;
}

/// Returns what is wrong with the decimal, or nothing.
std::string_view read_decimal(std::string_view decimal, double& value) {
  if (decimal.starts_with('+') && !decimal.starts_with("+-")) decimal.remove_prefix(1);
  const char* first = decimal.data();
  const char* last = first + decimal.size();
  const auto [end, error] = fast_float::from_chars(first, last, value);
  if (error == std::errc::invalid_argument || end != last) {
    return decimal.find(',') == std::string_view::npos ? "is not a number"
                                                       : "is not a number; write it with a point and no comma";
  }
  if (std::isnan(value)) return "is NaN, not a finite number";
  if (std::isinf(value) && spells_zero(decimal)) return "is infinity, not a finite number";
  if (std::isinf(value)) return "is too large: the limit is about 1e308";
  if (value == 0 && !spells_zero(decimal)) return "is too small: the limit is about 1e-323";
  return {};
}

/// Reads `decimal`, which is all of `text` or one side of its fraction bar.
double parse_decimal(std::string_view decimal, std::string_view text) {
  double value = 0;
  if (const std::string_view fault = read_decimal(decimal, value); !fault.empty()) refuse(text, fault);
  return value;
}

bool in_range(double quotient, double numerator) {
  return std::isfinite(quotient) && (quotient != 0 || numerator == 0);
}

}  // namespace

template <>
double parse_number(std::string_view text) {
  if (text.empty()) throw InvalidInput("the number is missing");
  if (text.size() > limits::number_characters) {
    refuse(text, fmt::format("is too long: {} characters, and the limit for a number is {}", text.size(),
                             limits::number_characters));
  }
  const std::size_t bar = text.find('/');
  if (bar == std::string_view::npos) return parse_decimal(text, text);

  const double numerator = parse_decimal(text.substr(0, bar), text);
  const double denominator = parse_decimal(text.substr(bar + 1), text);
  if (denominator == 0) refuse(text, "divides by zero");
  const double value = numerator / denominator;
  if (!in_range(value, numerator)) refuse(text, "is beyond the range of about 1e-323 to 1e308");
  return value;
}

template <>
std::string to_text(const double& value) {
  return fmt::format("{}", value == 0 ? 0.0 : value);
}

double number_or_nan(std::string_view text) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const auto decimal = [](std::string_view part) {
    double value = 0;
    return read_decimal(part, value).empty() ? value : nan;
  };
  if (text.empty() || text.size() > limits::number_characters) return nan;
  const std::size_t bar = text.find('/');
  if (bar == std::string_view::npos) return decimal(text);
  const double numerator = decimal(text.substr(0, bar));
  const double denominator = decimal(text.substr(bar + 1));
  const double value = denominator == 0 ? nan : numerator / denominator;
  return in_range(value, numerator) ? value : nan;
}

void take_plain_numbers(std::string_view& line, std::vector<double>& values, std::size_t wanted) {
  const char* next = line.data();
  const char* last = next + line.size();
  while (values.size() < wanted) {
    while (next != last && is_blank(*next)) ++next;
    double value = 0;
    const char* end = fast_float::from_chars(next, last, value).ptr;
    const auto length = static_cast<std::size_t>(end - next);
    const bool whole_word = length > 0 && length <= limits::number_characters && (end == last || is_blank(*end));
    if (!whole_word || !std::isfinite(value) || value < 0 || (value == 0 && length > 1)) break;
    values.push_back(value);
    next = end;
  }
  line = std::string_view(next, last);
}

}  // namespace fixdim::io
