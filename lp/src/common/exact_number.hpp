/// What the algorithms ask of a number type, for rationals: the same as in `number.hpp`, with no noise.
#pragma once

#include "common/number.hpp"
#include "fixdim/lp/exact.hpp"
#include "fixdim/rational.hpp"

namespace fixdim {

template <>
struct BoundTraits<Rational> {
  using Bound = lp::ExactBound;
  static bool finite(const Bound& bound) { return bound.finite(); }
  static const Rational& value(const Bound& bound) { return bound.value(); }
};

template <>
struct Sum<Rational> {
  Rational value{};

  void add(const Rational& term) { value += term; }
  void add(const Rational& factor, const Rational& other) {
    if (!factor.is_zero() && !other.is_zero()) value += factor * other;
  }
  void add(const Rational& factor, const Sum& other) { add(factor, other.value); }

  static Rational noise(double /*share*/ = 0) { return {}; }
  const Rational& snapped(double /*share*/ = 0) const { return value; }
};

/// The nearest double, which is infinite when the number is out of range.
inline double rounded(const Rational& number) { return number.convert_to<double>(); }

inline double rounded(const lp::ExactBound& bound) {
  return bound.finite() ? rounded(bound.value()) : bound.infinite_sign() * lp::infinity;
}

}  // namespace fixdim
