/// Comparisons that read the same for doubles and rationals.
#pragma once

#include "base/number.hpp"

namespace fixdim {

template <class Number>
int sign_of(const Number& number) {
  return static_cast<int>(number > 0) - static_cast<int>(number < 0);
}

/// Whether two bounds leave just one value.
template <class Number>
bool bounds_meet(const BoundOf<Number>& lower, const BoundOf<Number>& upper) {
  using Bounds = BoundTraits<Number>;
  return Bounds::finite(lower) && Bounds::finite(upper) && Bounds::value(lower) == Bounds::value(upper);
}

}  // namespace fixdim
