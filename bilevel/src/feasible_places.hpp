/// The places at which an item can be critical form an interval. This finds its ends, with a proof for each.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

#include "lineup.hpp"
#include "threshold_search.hpp"

namespace fixdim::bilevel {

template <class Number>
struct FeasiblePlaces {
  std::size_t first = 0;
  std::size_t last = 0;
  Multipliers<Number> too_early{Number(-1), Number(0)};  ///< Proves the places before `first` infeasible.
  Multipliers<Number> too_late{};                        ///< Proves those after `last` infeasible.
};

/// The first place at which the sum of `load(place)` passes the limit; `end` if it never does.
///
/// Rounding may hide where that is. `doubt` is −1 to get the earliest place that it could be, and 1 for the latest.
template <class Number, class Load>
std::size_t place_past(const Lineup<Number>& lineup, Number limit, int doubt, const Load& load) {
  // Summing by blocks is quicker, and its error is far below that of a running sum.
  constexpr std::size_t block = 256;
  if constexpr (!is_exact<Number>) {
    const std::size_t additions = block + lineup.size() / block;
    limit *= 1 + doubt * static_cast<double>(additions) * std::numeric_limits<double>::epsilon();
  }
  const auto past = [&](const Number& sum) { return doubt < 0 ? sum >= limit : sum > limit; };
  Number sum{};
  std::size_t place = lineup.begin;
  for (; place + block <= lineup.end; place += block) {
    std::array<Number, 4> parts{};
    for (std::size_t i = place; i < place + block; i += parts.size()) {
      for (std::size_t k = 0; k < parts.size(); ++k) parts[k] += load(i + k);
    }
    const Number through = sum + ((parts[0] + parts[1]) + (parts[2] + parts[3]));
    if (past(through)) break;
    sum = through;
  }
  for (; place < lineup.end; ++place) {
    sum += load(place);
    if (past(sum)) break;
  }
  return place;
}

/// The first place that the follower does not get past unopposed.
template <class Number>
std::size_t first_feasible_place(const Lineup<Number>& lineup) {
  return place_past(lineup, lineup.capacity, -1, [&](std::size_t i) { return lineup.weight[i]; });
}

/// The last place before which the items, each paid for in weight or at this price in budget, fit both limits together.
template <class Number>
std::size_t last_affordable_place(const Lineup<Number>& lineup, const Number& price) {
  return place_past(lineup, Number(lineup.capacity + price * lineup.budget), 1, [&](std::size_t i) -> Number {
    return std::min(lineup.weight[i], Number(price * lineup.interdiction_cost[i]));
  });
}

/// A late place is feasible if the budget can remove enough weight before it. That is a knapsack, and its price rules
/// out later places too. Going to the last place left, over and over, is Newton's method.
///
/// A positive `guess` at the final price saves its first steps.
template <class Number>
FeasiblePlaces<Number> find_feasible_places(const Lineup<Number>& lineup, const Number& guess,
                                            knapsack::ThresholdSearch<Number>& search) {
  FeasiblePlaces<Number> places{.first = first_feasible_place(lineup), .last = lineup.end};
  const auto rules_out_more = [&](const Number& price) {
    const std::size_t last = last_affordable_place(lineup, price);
    if (last >= places.last) return false;
    places.last = last;
    places.too_late = {Number(1), price};
    return true;
  };
  if (guess > 0) rules_out_more(guess);
  while (places.last > places.first) {
    const auto threshold = search.find({.profit = {lineup.weight.data(), places.last},
                                        .weight = {lineup.interdiction_cost.data(), places.last},
                                        .capacity = lineup.budget});
    if (!threshold || !rules_out_more(-threshold->key)) break;
  }
  return places;
}

}  // namespace fixdim::bilevel
