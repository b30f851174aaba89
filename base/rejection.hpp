/// How the checkers of `lp` and `bilevel` give their reasons.
#pragma once

#include <cmath>
#include <cstddef>
#include <sstream>
#include <stdexcept>
#include <type_traits>

#include "fixdim/error.hpp"

namespace fixdim::rejection {

/// Ends a check. It becomes a verdict, and never reaches the caller.
struct Rejection : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class Error = Rejection, class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  std::ostringstream reason;
  reason.precision(15);
  (reason << ... << parts);
  throw Error(reason.str());
}

template <class Number>
bool is_finite(const Number& value) {
  if constexpr (std::is_floating_point_v<Number>) return std::isfinite(value);
  return true;
}

template <class Error = Rejection, class Numbers>
void require_finite(const char* name, const Numbers& numbers, std::size_t count) {
  if (numbers.size() != count) fail<Error>(name, ": has ", numbers.size(), " entries, not ", count);
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_finite(numbers[i])) fail<Error>(name, "[", i, "]: is not a finite number");
  }
}

inline void require_tolerance(double tolerance) {
  if (!(tolerance >= 0 && tolerance < 1)) throw InvalidInput("tolerance: must be at least 0 and below 1");
}

}  // namespace fixdim::rejection
