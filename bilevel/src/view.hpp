#pragma once

#include <algorithm>
#include <cstddef>

#include "common/number.hpp"
#include "lineup.hpp"
#include "lineup_kernels.hpp"

namespace fixdim::bilevel {

/// The instance as a lineup shows it: the whole one, or a core. Places are always the whole instance's.
template <class Number>
struct View {
  const Lineup<Number>* whole = nullptr;
  const Lineup<Number>* lineup = nullptr;
  std::size_t shift = 0;  ///< A place is this much lower in `lineup`.
  Sum<Number> folded_objective{};

  /// The part of the dual bound at `place` that leaves out the critical item's own choice to be packed. The magnitude
  /// holds for the bounds at all places up to `reach`.
  Sum<Number> base_bound(const Multipliers<Number>& prices, std::size_t place, std::size_t reach) const {
    Sum<Number> sum = cheapest_choices(*lineup, prices, place - shift, std::min(reach + 1 - shift, lineup->end));
    sum.add(Number(1), folded_objective);
    sum.add(Number(-prices.capacity), lineup->capacity);
    sum.add(Number(-prices.budget), lineup->budget);
    if constexpr (!is_exact<Number>) {
      // A core's limits are differences, with the errors of the whole's.
      if (lineup != whole) sum.magnitude += std::abs(prices.capacity) * whole->capacity + prices.budget * whole->budget;
    }
    return sum;
  }
};

}  // namespace fixdim::bilevel
