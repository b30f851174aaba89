/// The wording of complaints about input, shared by all solvers.
#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "base/number.hpp"
#include "fixdim/error.hpp"

namespace fixdim {

/// "weight[3]"
inline std::string element_name(std::string_view field, std::size_t index) {
  return std::string(field) + "[" + std::to_string(index) + "]";
}

inline void require_length(std::string_view field, std::size_t length, std::size_t expected, std::string_view source) {
  if (length == expected) return;
  throw InvalidInput(std::string(field) + ": has " + std::to_string(length) + " values, but " + std::string(source) +
                     " calls for " + std::to_string(expected));
}

enum class Sign : bool { any, non_negative };

/// Why a number is no valid input; null when it is.
template <class Number>
const char* fault_of(const Number& number, Sign sign) {
  if constexpr (!is_exact<Number>) {
    if (std::isnan(number)) return ": NaN is not a number";
    if (std::isinf(number)) return ": must be finite, not infinity";
  }
  return sign == Sign::non_negative && number < 0 ? ": must not be negative" : nullptr;
}

template <class Number>
void require_valid(std::string_view field, const Number& number, Sign sign) {
  if (const char* fault = fault_of(number, sign)) throw InvalidInput(std::string(field) + fault);
}

template <class Number>
void require_each_valid(std::string_view field, std::span<const Number> numbers, Sign sign) {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (const char* fault = fault_of(numbers[i], sign)) throw InvalidInput(element_name(field, i) + fault);
  }
}

}  // namespace fixdim
