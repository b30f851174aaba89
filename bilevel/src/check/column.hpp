#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <utility>
#include <vector>

#include "fixdim/rational.hpp"

namespace fixdim::bilevel::checker {

using Integer = boost::multiprecision::cpp_int;

/// Rationals over one denominator, so that a pass over them is integer arithmetic with no greatest common divisors.
struct Column {
  std::vector<Integer> numerators{};
  Integer denominator = 1;

  const Integer& operator[](std::size_t i) const { return numerators[i]; }
  std::size_t size() const { return numerators.size(); }
};

inline Column column_of(const std::vector<Rational>& values) {
  Column column;
  for (const Rational& value : values) {
    if (column.denominator % denominator(value) != 0) column.denominator = lcm(column.denominator, denominator(value));
  }
  column.numerators.reserve(values.size());
  for (const Rational& value : values) {
    column.numerators.emplace_back(numerator(value) * (column.denominator / denominator(value)));
  }
  return column;
}

/// A finite double as `mantissa × 2^exponent`, with the smallest such mantissa.
inline std::pair<std::int64_t, int> split(double value) {
  if (value == 0) return {0, 0};
  constexpr int digits = std::numeric_limits<double>::digits;
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), digits));
  const int zeros = std::countr_zero(static_cast<std::uint64_t>(mantissa));
  return {mantissa >> zeros, exponent - digits + zeros};
}

inline Column column_of(const std::vector<double>& values) {
  int lowest = 0;
  for (const double value : values) lowest = std::min(lowest, split(value).second);
  Column column{.denominator = Integer(1) << -lowest};
  column.numerators.reserve(values.size());
  for (const double value : values) {
    const auto [mantissa, exponent] = split(value);
    column.numerators.emplace_back(mantissa) <<= exponent - lowest;
  }
  return column;
}

/// `|a − b|`, entry by entry.
inline Column distance(const Column& a, const Column& b) {
  Column result{.denominator = a.denominator * b.denominator};
  result.numerators.reserve(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    result.numerators.emplace_back(abs(a[i] * b.denominator - b[i] * a.denominator));
  }
  return result;
}

/// A sum, and the sum of its terms' sizes.
struct Sum {
  Rational value;
  Rational size;
};

inline Sum dot(const Column& a, const Column& b) {
  Integer value;
  Integer size;
  Integer term;
  for (std::size_t i = 0; i < a.size(); ++i) {
    term = a[i] * b[i];
    value += term;
    size += abs(term);
  }
  const Integer denominator = a.denominator * b.denominator;
  return {Rational(value, denominator), Rational(size, denominator)};
}

/// The sum of the entries' sizes.
inline Rational norm(const Column& column) {
  Integer size;
  for (const Integer& numerator : column.numerators) size += abs(numerator);
  return {size, column.denominator};
}

}  // namespace fixdim::bilevel::checker
