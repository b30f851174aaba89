/// The dual objective as Megiddo's search sees it: a linear part, and one term with a kink for each open hyperplane.
///
/// An infinite bound is a symbolic M, larger than any number. That makes each wall a very steep kink, so that every
/// restriction of the objective to a hyperplane has points, and the search needs no case for infeasible ones.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "base/number.hpp"
#include "megiddo/plane.hpp"

namespace fixdim::lp::megiddo {

/// `infinite × M + finite`
template <class Part>
struct Extended {
  Part infinite{};
  Part finite{};
};

template <class Number>
using Slope = Extended<Sum<Number>>;

template <class Number, class Part>
void add_to(Slope<Number>& slope, const Number& factor, const Extended<Part>& other) {
  slope.infinite.add(factor, other.infinite);
  slope.finite.add(factor, other.finite);
}

template <class Number>
int slope_sign(const Slope<Number>& slope) {
  const int leading = sign_of(slope.infinite.snapped(tolerance::incidence));
  return leading != 0 ? leading : sign_of(slope.finite.snapped(tolerance::incidence));
}

template <class Number, std::size_t D>
struct Term {
  Plane<Number, D> plane;
  Extended<Number> lower, upper;

  /// The column's value on one side of its hyperplane.
  const Extended<Number>& on(int side) const { return side > 0 ? lower : upper; }
};

template <class Number, std::size_t D>
struct Objective {
  std::array<Slope<Number>, D> gradient{};
  std::vector<Term<Number, D>> terms{};

  /// Adds a term to the linear part, as it is on this side of its hyperplane.
  void fold(const Term<Number, D>& term, int side) {
    for (std::size_t i = 0; i < D; ++i) add_to(gradient[i], -term.plane.normal[i], term.on(side));
  }

  /// The objective as seen from a point, in the direction as its argument. Only the terms through the point stay open.
  Objective around(const Point<Number, D>& point) const {
    Objective local{.gradient = gradient};
    for (const Term<Number, D>& term : terms) {
      if (const int side = sign_of(term.plane.at(point)); side != 0) {
        local.fold(term, side);
      } else {
        local.terms.emplace_back(term).plane.offset = 0;
      }
    }
    return local;
  }

  /// For an objective from `around`: whether it rises in this direction.
  bool rises_along(const Point<Number, D>& direction) const {
    Slope<Number> slope;
    for (std::size_t i = 0; i < D; ++i) add_to(slope, direction[i], gradient[i]);
    for (const Term<Number, D>& term : terms) {
      const Number reduced_cost = term.plane.at(direction);
      add_to(slope, reduced_cost, term.on(sign_of(reduced_cost)));
    }
    return slope_sign(slope) > 0;
  }
};

/// Coordinates on a hyperplane: all but one, which the hyperplane's equation then gives.
template <class Number, std::size_t D>
class Chart {
 public:
  explicit Chart(const Plane<Number, D>& plane)
      : dropped_(static_cast<std::size_t>(
            std::ranges::max_element(plane.normal, {}, [](const Number& entry) { return magnitude_of(entry); }) -
            plane.normal.begin())),
        plane_(plane.scaled_to(dropped_)) {}

  /// The objective on the hyperplane, up to a constant.
  Objective<Number, D - 1> restricted(const Objective<Number, D>& objective) const {
    Objective<Number, D - 1> restriction;
    for (std::size_t k = 0; k + 1 < D; ++k) {
      restriction.gradient[k] = objective.gradient[kept(k)];
      add_to(restriction.gradient[k], -plane_.normal[kept(k)], objective.gradient[dropped_]);
    }
    if constexpr (D > 1) {
      restriction.terms.reserve(objective.terms.size());
      for (const Term<Number, D>& term : objective.terms) {
        const Plane<Number, D> trace = term.plane.blend(1, -term.plane.normal[dropped_], plane_);
        Term<Number, D - 1> shorter{{.offset = trace.offset}, term.lower, term.upper};
        for (std::size_t k = 0; k + 1 < D; ++k) shorter.plane.normal[k] = trace.normal[kept(k)];
        if (shorter.plane.normal != Point<Number, D - 1>{}) restriction.terms.push_back(shorter);
      }
    }
    return restriction;
  }

  Point<Number, D> lifted(const Point<Number, D - 1>& coordinates) const {
    Point<Number, D> point{};
    for (std::size_t k = 0; k + 1 < D; ++k) point[kept(k)] = coordinates[k];
    point[dropped_] = plane_.at(point);
    return point;
  }

 private:
  std::size_t kept(std::size_t k) const { return k < dropped_ ? k : k + 1; }

  std::size_t dropped_;
  Plane<Number, D> plane_;
};

}  // namespace fixdim::lp::megiddo
