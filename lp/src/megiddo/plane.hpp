#pragma once

#include <array>
#include <cstddef>

#include "base/comparisons.hpp"
#include "base/number.hpp"

namespace fixdim::lp::megiddo {

template <class Number, std::size_t D>
using Point = std::array<Number, D>;

/// `a x + b y`, or exactly zero where the two cancel.
template <class Number>
Number combine(const Number& a, const Number& x, const Number& b, const Number& y) {
  Sum<Number> sum;
  sum.add(a, x);
  sum.add(b, y);
  return sum.snapped(tolerance::cancellation);
}

/// The hyperplane `offset − normal·λ = 0`. Its positive side is where that expression, the reduced cost, is positive.
template <class Number, std::size_t D>
struct Plane {
  Point<Number, D> normal{};
  Number offset = 0;

  /// The reduced cost at `point / weight`, times the weight. A weight of 0 makes the point a direction.
  Number at(const Point<Number, D>& point, const Number& weight = 1) const {
    Sum<Number> sum;
    sum.add(-offset, weight);
    for (std::size_t i = 0; i < D; ++i) sum.add(normal[i], point[i]);
    return 0 - sum.snapped(tolerance::incidence);
  }

  /// `a × this + b × other`, which holds the intersection of the two.
  Plane blend(const Number& a, const Number& b, const Plane& other) const {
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

  Plane shortened() const {
    Plane nearby{.offset = offset.shortened()};
    for (std::size_t i = 0; i < D; ++i) nearby.normal[i] = normal[i].shortened();
    return nearby;
  }
};

}  // namespace fixdim::lp::megiddo
