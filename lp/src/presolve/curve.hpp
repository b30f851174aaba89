#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Where on its curve a solution lies.
template <class Number>
struct Place {
  std::size_t piece;
  bool at_kink;  ///< At the piece's right end, with a slope anywhere from its own to the next one's.
  bool pinned;   ///< The basis holds it at that kink.
  Number slope;
};

/// A convex, piecewise-linear cost of a number r. Kink k joins pieces k and k + 1. A piece of infinite slope is a wall.
///
/// The cost is its value at the *anchor*, the kink nearest to its minimum, plus for each kink the most that
/// `z (r − position)` can be over the kink's range of z. Those z are the columns of the thin dual.
template <class Number>
struct Curve {
  using Bound = BoundOf<Number>;
  using Bounds = BoundTraits<Number>;

  std::vector<Bound> slopes;  ///< Of at least two pieces.
  std::vector<Number> positions;

  std::size_t kinks() const { return positions.size(); }
  bool is_wall(std::size_t piece) const { return !Bounds::finite(slopes[piece]); }

  std::size_t anchor() const {
    std::size_t k = 0;
    while (k + 2 < slopes.size() && Bounds::value(slopes[k + 1]) < 0) ++k;
    return k;
  }

  /// The anchor's z ranges between its pieces' slopes. Any other z is zero on the anchor's side of its kink.
  std::pair<Bound, Bound> range(std::size_t kink, std::size_t anchor, Arithmetic<Number>& arithmetic) const {
    if (kink == anchor) return {slopes[kink], slopes[kink + 1]};
    const Bound& near = slopes[kink < anchor ? kink + 1 : kink];
    const Bound& far = slopes[kink < anchor ? kink : kink + 1];
    Bound change = Bounds::finite(far) ? Bound(arithmetic.subtract(Bounds::value(far), Bounds::value(near))) : far;
    if (kink < anchor) return {std::move(change), Bound()};
    return {Bound(), std::move(change)};
  }

  /// The piece that stands for a place in the basis, unless the place is pinned. It is a wall only if all pieces are.
  std::size_t basic_piece(const Place<Number>& place) const { return place.piece + (is_wall(place.piece) ? 1 : 0); }

  /// Reads the place off optimal values of z, of which `basic` is the basic one, or beyond them all.
  Place<Number> locate(std::span<const Number> z, std::size_t basic, const Number& r) const {
    Arithmetic<Number> arithmetic;
    const std::size_t middle = anchor();
    Place<Number> place{0, false, basic < kinks(), Number(0)};
    std::size_t last = kinks();  // The z leave the pieces from `place.piece` to this one.
    for (std::size_t k = 0; k < kinks(); ++k) {
      place.slope += z[k];
      const auto [lower, upper] = range(k, middle, arithmetic);
      const bool on_lower = k != basic && Bounds::finite(lower) && z[k] == Bounds::value(lower);
      const bool on_upper = k != basic && Bounds::finite(upper) && z[k] == Bounds::value(upper);
      if (!on_lower) place.piece = k + 1;
      if (!on_upper && k < last) last = k;
    }
    if (place.piece <= last) {
      // Pieces of one slope look alike to z.
      while (place.piece < last && r > positions[place.piece]) ++place.piece;
      return place;
    }
    // One kink is open. Or several are, which only rounding tells apart, and then the slope picks one.
    const std::size_t end = place.piece;
    place.at_kink = true;
    place.piece = last;
    while (place.piece + 1 < end && place.slope > Bounds::value(slopes[place.piece + 1])) ++place.piece;
    return place;
  }
};

/// A part of the objective that some rows and their own columns make up: `curve(form·x) + linear_cost × linear_form·x`,
/// where x is the core. It is a minimisation's.
template <class Number>
struct Term {
  Curve<Number> curve;
  std::vector<Number> form;
  std::vector<Number> linear_form;  ///< Mostly empty.
  Number linear_cost{};
};

}  // namespace fixdim::lp::presolve
