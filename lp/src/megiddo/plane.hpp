#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "base/number.hpp"

namespace fixdim::lp::megiddo {

template <std::size_t D>
using Point = std::array<double, D>;

/// `a x + b y`, or exactly zero where the two cancel.
inline double combine(double a, double x, double b, double y) {
  Sum<double> sum;
  sum.add(a, x);
  sum.add(b, y);
  return sum.snapped(tolerance::cancellation);
}

inline int sign_of(double number) { return static_cast<int>(number > 0) - static_cast<int>(number < 0); }

/// The hyperplane `offset − normal·λ = 0`. Its positive side is where that expression, the reduced cost, is positive.
template <std::size_t D>
struct Plane {
  Point<D> normal{};
  double offset = 0;

  /// The reduced cost at `point / weight`, times the weight. A weight of 0 makes the point a direction.
  double at(const Point<D>& point, double weight = 1) const {
    Sum<double> sum;
    sum.add(offset, weight);
    for (std::size_t i = 0; i < D; ++i) sum.add(-normal[i], point[i]);
    return sum.snapped(tolerance::incidence);
  }

  /// `a × this + b × other`, which holds the intersection of the two.
  Plane blend(double a, double b, const Plane& other) const {
    Plane blended{.offset = combine(a, offset, b, other.offset)};
    for (std::size_t i = 0; i < D; ++i) blended.normal[i] = combine(a, normal[i], b, other.normal[i]);
    return blended;
  }

  /// The same hyperplane, with 1 in this coordinate of the normal.
  Plane scaled_to(std::size_t coordinate) const {
    Plane scaled{.offset = offset / normal[coordinate]};
    for (std::size_t i = 0; i < D; ++i) scaled.normal[i] = normal[i] / normal[coordinate];
    return scaled;
  }
};

}  // namespace fixdim::lp::megiddo
