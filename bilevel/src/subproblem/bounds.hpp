/// The dual bounds of docs/model.md: one pair of multipliers bounds a run of subproblems in one pass.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>

#include "subproblem/bound_kernels.hpp"
#include "subproblem/poll.hpp"

namespace fixdim::bilevel {

/// The part of a bound that does not depend on the open items: the folded objective, less the limits at these prices.
template <class Number>
Sum<Number> fixed_part(Sum<Number> objective, const Number& capacity, const Number& budget,
                       const Multipliers<Number>& prices) {
  objective.add(Number(-prices.capacity), capacity);
  objective.add(Number(-prices.budget), budget);
  return objective;
}

/// Sums that overflow prove nothing.
template <class Number>
Number trusted(const Number& bound) {
  if constexpr (is_exact<Number>) {
    return bound;
  } else {
    return std::isfinite(bound) ? bound : -std::numeric_limits<double>::infinity();
  }
}

/// Writes the bound of each position from `first` on. The prices lie in the core's box, and if they bound the
/// subproblem with no critical item, where the capacity is an inequality, that of the capacity is not negative.
template <class Number>
void write_bounds(const Core<Number>& core, const Multipliers<Number>& prices, std::size_t first,
                  const Interrupt& interrupt, std::span<Number> bounds) {
  const std::size_t index = core.index_of(first);
  const Sum<Number> fixed = fixed_part(core.objective, core.capacity.value(), core.budget.value(), prices);
  Tally<Number> sum(fixed.value - fixed.noise(tolerance::rounding));
  for_each_block(core, index, interrupt, [&](bool before, std::size_t begin, std::size_t end) {
    sum.add(cheapest_choices(core, prices, before, begin, end));
  });

  const std::size_t critical_items = std::min(bounds.size(), core.no_critical_item - first);
  Number previous = sum.value();
  for (std::size_t k = 0; k < critical_items; k += block_items) {
    if constexpr (is_exact<Number>) interrupt.check();
    const std::span<Number> gains = bounds.subspan(k, std::min(block_items, critical_items - k));
    moving_gains(core, prices, index + k, gains);
    for (Number& gain : gains) {
      // The critical item itself takes its gain only where that is a saving.
      sum.add(gain);
      const Number after = sum.value();
      gain = trusted(std::min(after, previous));
      previous = after;
    }
  }
  if (critical_items < bounds.size()) bounds.back() = trusted(previous);
}

template <class Number>
Number bound_at(const Core<Number>& core, const Multipliers<Number>& prices, std::size_t position,
                const Interrupt& interrupt) {
  Number bound{};
  write_bounds(core, prices, position, interrupt, std::span(&bound, 1));
  return bound;
}

/// The bound of all subproblems with no prices at all: every item takes its cheapest choice.
template <class Number>
Number unpriced_bound(const BasicInstance<Number>& instance) {
  const std::span<const Number> leader_y = leader_y_of(instance);
  const Number zero{};
  Tally<Number> sum;
  for (std::size_t i = 0; i < leader_y.size(); ++i) {
    sum.add(std::min(std::min(leader_y[i], zero), instance.leader_x.empty() ? zero : instance.leader_x[i]));
  }
  return sum.value();
}

/// Whether the items are together many times larger than the limit, so that its price should `lean`.
inline bool dwarf(std::span<const double> amounts, double limit) {
  return std::reduce(amounts.begin(), amounts.end()) > 32 * limit;
}

/// Items may tie at the optimum: one heavy item, or all whose profit is 1.1 times their weight. If rounding makes it
/// look cheaper for them to take the limit, the bound loses the error of their whole size. A slightly higher price
/// costs only that of the limit.
inline void lean(double& price) { price += 4 * tolerance::rounding * std::abs(price); }

/// Whether the bound with no objective is positive beyond doubt. The core has no box.
template <class Number>
bool proves_infeasible(const Core<Number>& core, const Multipliers<Number>& prices, std::size_t position) {
  if constexpr (is_exact<Number>) {
    return true;
  } else {
    const std::size_t index = core.index_of(position);
    Tally<double> items;
    for (std::size_t i = 0; i < index; ++i) {
      items.add(std::min(prices.capacity * core.weight[i], prices.budget * core.interdiction_cost[i]));
    }
    Sum<double> bound = fixed_part({}, core.capacity.value(), core.budget.value(), prices);
    bound.add(items.value());
    if (position < core.no_critical_item) bound.add(std::min(prices.capacity, 0.0), core.weight[index]);
    return bound.value > bound.noise(tolerance::rounding);
  }
}

}  // namespace fixdim::bilevel
