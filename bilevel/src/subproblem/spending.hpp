#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>

#include "subproblem/core.hpp"

namespace fixdim::bilevel {

/// Rounding may take a plan over the budget by a hair. Takes that off the share between 0 and 1 that frees the least
/// weight for it. Returns whether the plan is then within the budget.
inline bool keep_to_budget(const Core<double>& core, std::span<double> plan) {
  Tally<double> left = core.budget;
  std::optional<std::size_t> cheapest;
  for (std::size_t i = 0; i < plan.size(); ++i) {
    const double cost = core.interdiction_cost[i];
    if (plan[i] * (1 - plan[i]) == 0) {
      left.add(-cost * plan[i]);
      continue;
    }
    left.add(-cost, plan[i]);
    if (cost == 0) continue;
    if (!cheapest || core.weight[i] / cost < core.weight[*cheapest] / core.interdiction_cost[*cheapest]) cheapest = i;
  }
  if (left.value() >= 0 || !cheapest) return left.value() >= 0;

  const double cost = core.interdiction_cost[*cheapest];
  const double share = plan[*cheapest];
  double lowered = share + left.value() / cost;
  if ((share - lowered) * cost <= -left.value()) lowered = std::nextafter(lowered, -1.0);
  if (lowered >= 0) plan[*cheapest] = lowered;
  return lowered >= 0;
}

}  // namespace fixdim::bilevel
