/// The positions at which an item can be critical form an interval. This finds its ends, with a proof for each.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "fixdim/knapsack.hpp"
#include "subproblem/core.hpp"
#include "subproblem/poll.hpp"

namespace fixdim::bilevel {

/// Some positions that hold all the feasible ones.
template <class Number>
struct FeasiblePositions {
  Positions positions{};
  Number late_price{};  ///< With 1 for the capacity, this multiplier for the budget proves the later ones infeasible.
};

/// Of `count` loads, how many add up to no more than the limit.
///
/// Rounding may hide that. `doubt` is −1 to get the fewest that it could be, and 1 for the most. Loads that fill the
/// limit exactly count only for the most.
template <class Number, class Load>
std::size_t loads_within(std::size_t count, Number limit, int doubt, const Interrupt& interrupt, const Load& load) {
  if constexpr (!is_exact<Number>) limit *= 1 + doubt * tolerance::rounding;
  const auto past = [&](const Number& sum) { return doubt < 0 ? sum >= limit : sum > limit; };
  // A tree sums a group more quickly than a chain, and with less error.
  constexpr std::size_t group = 8;
  Tally<Number> sum;
  std::size_t k = 0;
  for (; k + group <= count; k += group) {
    poll<Number>(interrupt, k + group - 1);
    const auto pair = [&](std::size_t i) -> Number { return load(k + i) + load(k + i + 1); };
    Tally<Number> through = sum;
    through.add((pair(0) + pair(2)) + (pair(4) + pair(6)));
    if (past(through.value())) break;
    sum = through;
  }
  for (; k < count; ++k) {
    sum.add(load(k));
    if (past(sum.value())) break;
  }
  return k;
}

/// Items in the follower's order, and the limits that they meet.
template <class Number>
struct Loads {
  std::span<const Number> weight, interdiction_cost;
  Number capacity, budget;

  /// How many items the follower gets past unopposed.
  std::size_t unopposed(const Interrupt& interrupt) const {
    return loads_within(weight.size(), capacity, -1, interrupt, [&](std::size_t i) { return weight[i]; });
  }

  /// How many items, each paid for in weight or at this price in budget, fit both limits together.
  std::size_t affordable(const Number& price, const Interrupt& interrupt) const {
    return loads_within(weight.size(), Number(capacity + price * budget), 1, interrupt, [&](std::size_t i) -> Number {
      return std::min(weight[i], Number(price * interdiction_cost[i]));
    });
  }
};

/// The item whose weight per cost is the price that rules out the most positions. None if no price rules out any.
///
/// A late position is feasible if the budget can remove enough weight before it. That is a knapsack, and its price
/// rules out later positions too. Going to the last position left, over and over, is Newton's method.
inline std::optional<std::size_t> marginal_item(const Loads<double>& loads, const Interrupt& interrupt) {
  knapsack::Solver solver;
  std::optional<std::size_t> item;
  for (std::size_t last = loads.weight.size(); last > 0;) {
    interrupt.check();
    const knapsack::Solution& removal = solver.solve(
        {.profit = loads.weight.first(last), .weight = loads.interdiction_cost.first(last), .capacity = loads.budget});
    const std::size_t next = removal.critical_item ? loads.affordable(removal.price, interrupt) : last;
    if (next >= last) break;
    last = next;
    item = removal.critical_item;
  }
  return item;
}

/// Any price gives a valid proof, so doubles choose it for rationals too.
template <class Number>
std::optional<std::size_t> marginal_item(const Loads<Number>& loads, const Interrupt& interrupt) {
  const auto estimate = [](const Number& number) {
    const double value = static_cast<double>(numerator(number)) / static_cast<double>(denominator(number));
    return std::isfinite(value) ? value : std::numeric_limits<double>::max();
  };
  std::vector<double> weight(loads.weight.size());
  std::vector<double> cost(weight.size());
  std::ranges::transform(loads.weight, weight.begin(), estimate);
  std::ranges::transform(loads.interdiction_cost, cost.begin(), estimate);
  const auto item =
      marginal_item(Loads<double>{weight, cost, estimate(loads.capacity), estimate(loads.budget)}, interrupt);
  return item && loads.interdiction_cost[*item] > 0 ? item : std::nullopt;
}

/// The core holds every item.
template <class Number>
FeasiblePositions<Number> find_feasible_positions(const Core<Number>& core, const Interrupt& interrupt) {
  const std::size_t count = core.no_critical_item;
  const Loads<Number> loads{std::span(core.weight).subspan(core.items_before, count),
                            std::span(core.interdiction_cost).subspan(core.items_before, count), core.capacity.value(),
                            core.budget.value()};
  FeasiblePositions<Number> feasible{{loads.unopposed(interrupt), count + 1}};
  try {
    if (const auto item = marginal_item(loads, interrupt)) {
      feasible.late_price = loads.weight[*item] / loads.interdiction_cost[*item];
      feasible.positions.next = loads.affordable(feasible.late_price, interrupt) + 1;
    }
  } catch (const InvalidInput&) {
    // The knapsack is beyond the range of doubles. The subproblems themselves will tell which are infeasible.
    return feasible;
  }
  return feasible;
}

}  // namespace fixdim::bilevel
