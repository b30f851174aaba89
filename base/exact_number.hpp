/// What the algorithms ask of a number type, for rationals: the same as in `number.hpp`, with no noise.
#pragma once

#include "base/number.hpp"
#include "fixdim/rational.hpp"

namespace fixdim {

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

}  // namespace fixdim
