#pragma once

#include <algorithm>

#include "base/number.hpp"

namespace fixdim::bilevel {

/// Prices on the two constraints. Any pair with `budget ≥ 0` gives a lower bound on every subproblem.
template <class Number>
struct Multipliers {
  Number capacity{};
  Number budget{};

  bool operator==(const Multipliers&) const = default;
};

/// The point at this share of the way from one to the other.
template <class Number>
Multipliers<Number> between(const Multipliers<Number>& one, const Multipliers<Number>& other, const Number& share) {
  return {one.capacity + share * (other.capacity - one.capacity), (1 - share) * one.budget + share * other.budget};
}

/// All multipliers between `low` and `high`.
template <class Number>
struct Box {
  Multipliers<Number> low, high;

  Multipliers<Number> nearest_to(const Multipliers<Number>& prices) const {
    return {std::clamp(prices.capacity, low.capacity, high.capacity),
            std::clamp(prices.budget, low.budget, high.budget)};
  }

  Multipliers<Number> width() const { return {high.capacity - low.capacity, high.budget - low.budget}; }

  void take_in(const Multipliers<Number>& prices) {
    low = {std::min(low.capacity, prices.capacity), std::min(low.budget, prices.budget)};
    high = {std::max(high.capacity, prices.capacity), std::max(high.budget, prices.budget)};
  }

  /// Grows on each side by a share of the margins.
  void widen(const Multipliers<Number>& margins, const Number& share) {
    low = {low.capacity - share * margins.capacity, std::max(Number(0), Number(low.budget - share * margins.budget))};
    high = {high.capacity + share * margins.capacity, high.budget + share * margins.budget};
  }
};

/// The box around two multipliers, with room for those between to stray: an eighth of its width, and enough that
/// rounding never decides an item at its edge.
template <class Number>
Box<Number> box_around(const Multipliers<Number>& one, const Multipliers<Number>& other) {
  Box<Number> box{one, one};
  box.take_in(other);
  box.widen(box.width(), Number(1) / 8);
  box.widen({magnitude_of(one.capacity) + magnitude_of(other.capacity), box.high.budget}, Number(1) / (1 << 30));
  return box;
}

}  // namespace fixdim::bilevel
