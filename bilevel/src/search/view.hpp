#pragma once

#include <algorithm>
#include <cstddef>

#include "base/number.hpp"
#include "follower/item_kernels.hpp"
#include "follower/ordered_items.hpp"

namespace fixdim::bilevel {

/// The instance as some ordered items show it: the whole one, or a core. Positions are always the whole instance's.
template <class Number>
struct View {
  const OrderedItems<Number>* whole = nullptr;
  const OrderedItems<Number>* ordered = nullptr;
  std::size_t shift = 0;  ///< A position is this much lower in `ordered`.
  Sum<Number> folded_objective{};

  /// The part of the dual bound at `position` that leaves out the critical item's own choice to be packed. The
  /// magnitude holds for the bounds at all positions up to `reach`.
  Sum<Number> base_bound(const Multipliers<Number>& prices, std::size_t position, std::size_t reach) const {
    Sum<Number> sum = cheapest_choices(*ordered, prices, position - shift, std::min(reach + 1 - shift, ordered->end));
    sum.add(Number(1), folded_objective);
    sum.add(Number(-prices.capacity), ordered->capacity);
    sum.add(Number(-prices.budget), ordered->budget);
    if constexpr (!is_exact<Number>) {
      // A core's limits are differences, with the errors of the whole's.
      if (ordered != whole)
        sum.magnitude += std::abs(prices.capacity) * whole->capacity + prices.budget * whole->budget;
    }
    return sum;
  }
};

}  // namespace fixdim::bilevel
