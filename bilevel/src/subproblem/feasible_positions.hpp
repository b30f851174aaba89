/// The positions at which an item can be critical form an interval. This finds its ends, with a proof for each.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

#include "follower/ordered_items.hpp"
#include "subproblem/subproblems.hpp"

namespace fixdim::bilevel {

template <class Number>
struct FeasiblePositions {
  std::size_t first = 0;
  std::size_t last = 0;
  Multipliers<Number> too_early{Number(-1), Number(0)};  ///< Proves the positions before `first` infeasible.
  Multipliers<Number> too_late{};                        ///< Proves those after `last` infeasible.
};

/// The first position at which the sum of `load(position)` passes the limit; `end` if it never does.
///
/// Rounding may hide where that is. `doubt` is −1 to get the earliest position that it could be, and 1 for the latest.
template <class Number, class Load>
std::size_t position_past(const OrderedItems<Number>& ordered, Number limit, int doubt, const Load& load) {
  // Summing by blocks is quicker, and its error is far below that of a running sum.
  constexpr std::size_t block = 256;
  if constexpr (!is_exact<Number>) {
    const std::size_t additions = block + ordered.size() / block;
    limit *= 1 + doubt * static_cast<double>(additions) * std::numeric_limits<double>::epsilon();
  }
  const auto past = [&](const Number& sum) { return doubt < 0 ? sum >= limit : sum > limit; };
  Number sum{};
  std::size_t position = ordered.begin;
  for (; position + block <= ordered.end; position += block) {
    std::array<Number, 4> parts{};
    for (std::size_t i = position; i < position + block; i += parts.size()) {
      for (std::size_t k = 0; k < parts.size(); ++k) parts[k] += load(i + k);
    }
    const Number through = sum + ((parts[0] + parts[1]) + (parts[2] + parts[3]));
    if (past(through)) break;
    sum = through;
  }
  for (; position < ordered.end; ++position) {
    sum += load(position);
    if (past(sum)) break;
  }
  return position;
}

/// The first position that the follower does not get past unopposed.
template <class Number>
std::size_t first_feasible_position(const OrderedItems<Number>& ordered) {
  return position_past(ordered, ordered.capacity, -1, [&](std::size_t i) { return ordered.weight[i]; });
}

/// The last position before which the items, each paid for in weight or at this price in budget, fit both limits
/// together.
template <class Number>
std::size_t last_affordable_position(const OrderedItems<Number>& ordered, const Number& price) {
  return position_past(ordered, Number(ordered.capacity + price * ordered.budget), 1, [&](std::size_t i) -> Number {
    return std::min(ordered.weight[i], Number(price * ordered.interdiction_cost[i]));
  });
}

/// A late position is feasible if the budget can remove enough weight before it. That is a knapsack, and its price
/// rules out later positions too. Going to the last position left, over and over, is Newton's method.
///
/// A positive `guess` at the final price saves its first steps.
template <class Number>
FeasiblePositions<Number> find_feasible_positions(const OrderedItems<Number>& ordered, const Number& guess,
                                                  Engines<Number>& engines) {
  FeasiblePositions<Number> positions{.first = first_feasible_position(ordered), .last = ordered.end};
  const auto rules_out_more = [&](const Number& price) {
    const std::size_t last = last_affordable_position(ordered, price);
    if (last >= positions.last) return false;
    positions.last = last;
    positions.too_late = {Number(1), price};
    return true;
  };
  if (guess > 0) rules_out_more(guess);
  while (positions.last > positions.first) {
    const auto& removal =
        engines.solve(knapsack::BasicInstance<Number>{.profit = {ordered.weight.data(), positions.last},
                                                      .weight = {ordered.interdiction_cost.data(), positions.last},
                                                      .capacity = ordered.budget});
    if (!removal.critical_item || !rules_out_more(removal.price)) break;
  }
  return positions;
}

}  // namespace fixdim::bilevel
