/// An instance of doubles in rationals, and the way back.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/exact_number.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "subproblem/bounds.hpp"
#include "subproblem/poll.hpp"

namespace fixdim::bilevel {

inline std::vector<Rational> exact_copy(std::span<const double> values, const Interrupt& interrupt) {
  std::vector<Rational> copy(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    poll<Rational>(interrupt, i);
    copy[i] = values[i];
  }
  return copy;
}

inline ExactInstance exact_copy(const Instance& instance, const Interrupt& interrupt) {
  return {exact_copy(instance.profit, interrupt),
          exact_copy(instance.weight, interrupt),
          exact_copy(instance.interdiction_cost, interrupt),
          Rational(instance.capacity),
          Rational(instance.budget),
          exact_copy(instance.leader_x, interrupt),
          exact_copy(instance.leader_y, interrupt)};
}

inline std::vector<Range> rounded_ranges(const Instance& instance, std::span<const BasicRange<Rational>> exact) {
  const bool heavy = has_heavy_item(instance.weight, instance.capacity);
  const bool costly = has_heavy_item(instance.interdiction_cost, instance.budget);
  std::vector<Range> ranges;
  for (const BasicRange<Rational>& range : exact) {
    // A proof of infeasibility may have no margin to lose. Its multipliers are in the ratio of one item's cost and
    // weight, so as whole numbers they are doubles.
    const Rational scale = range.infeasible ? Rational(denominator(range.budget_multiplier)) : Rational(1);
    ranges.push_back({range.first, range.last, rounded(Rational(scale * range.capacity_multiplier)),
                      rounded(Rational(scale * range.budget_multiplier)), range.infeasible});
    if (heavy && !range.infeasible) lean(ranges.back().capacity_multiplier);
    if (costly && !range.infeasible) lean(ranges.back().budget_multiplier);
  }
  return ranges;
}

}  // namespace fixdim::bilevel
