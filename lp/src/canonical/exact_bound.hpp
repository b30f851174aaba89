/// What the algorithms ask of a bound, for rationals.
#pragma once

#include "base/exact_number.hpp"
#include "fixdim/lp/exact.hpp"

namespace fixdim {

template <>
struct BoundTraits<Rational> {
  using Bound = lp::ExactBound;
  static bool finite(const Bound& bound) { return bound.finite(); }
  static const Rational& value(const Bound& bound) { return bound.value(); }
};

inline double rounded(const lp::ExactBound& bound) {
  return bound.finite() ? rounded(bound.value()) : bound.infinite_sign() * lp::infinity;
}

}  // namespace fixdim
