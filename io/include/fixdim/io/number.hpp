/// Numbers as text. `Number` is `double`, or `Rational` with `fixdim/io/exact.hpp`.
#pragma once

#include <string>
#include <string_view>

namespace fixdim::io {

/// Reads a decimal such as `-1.5e3` or a fraction such as `20/3`.
///
/// Throws `InvalidInput` for anything else, for a text that is too long, and for a value beyond the range of doubles.
template <class Number>
Number parse_number(std::string_view text);

/// The shortest text that `parse_number` reads back as the same value.
template <class Number>
std::string to_text(const Number& value);

template <>
double parse_number(std::string_view text);
template <>
std::string to_text(const double& value);

}  // namespace fixdim::io
