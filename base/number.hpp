/// What the algorithms ask of a number type, for doubles. `exact_number.hpp` gives the same for rationals.
#pragma once

#include <cmath>
#include <type_traits>

#include "base/tolerances.hpp"

namespace fixdim {

template <class Number>
inline constexpr bool is_exact = !std::is_same_v<Number, double>;

/// How a number type stores a bound, which may be infinite.
template <class Number>
struct BoundTraits {
  using Bound = Number;
  static bool finite(double bound) { return std::isfinite(bound); }
  static double value(double bound) { return bound; }
};

template <class Number>
using BoundOf = typename BoundTraits<Number>::Bound;

template <class Number>
Number magnitude_of(const Number& number) {
  if constexpr (is_exact<Number>) {
    return number < 0 ? Number(-number) : number;
  } else {
    return std::abs(number);
  }
}

/// A sum that knows the size of its terms, and so can tell a small value from cancelled noise.
template <class Number>
struct Sum {
  double value = 0;
  double magnitude = 0;

  void add(double term) {
    value += term;
    magnitude += std::abs(term);
  }
  void add(double factor, double other) { add(factor * other); }
  void add(double factor, const Sum& other) {
    value += factor * other.value;
    magnitude += std::abs(factor) * other.magnitude;
  }

  double noise(double share = tolerance::cancellation) const { return share * magnitude; }

  /// The value, or exactly zero when it is only noise.
  double snapped(double share = tolerance::cancellation) const { return std::abs(value) < noise(share) ? 0.0 : value; }
};

/// `start + factor × other`, or exactly zero where the two cancel.
template <class Number>
Number add_snapped(const Number& start, const Number& factor, const Number& other) {
  Sum<Number> sum;
  sum.add(start);
  sum.add(factor, other);
  return sum.snapped();
}

}  // namespace fixdim
