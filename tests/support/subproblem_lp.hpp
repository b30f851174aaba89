#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "fixdim/bilevel.hpp"
#include "support/lp_data.hpp"

namespace fixdim::testing {

/// The three-row LP of the plans that make `wanted[critical]` critical, or no item if that is past the end, for
/// another solver to solve. `wanted` lists the items that the follower wants, in its order.
inline LpData subproblem_lp(const bilevel::Instance& instance, std::span<const std::size_t> wanted,
                            std::size_t critical) {
  const std::span<const double> leader_y = instance.leader_y.empty() ? instance.profit : instance.leader_y;
  const bool has_critical = critical < wanted.size();
  const double filling_rate = has_critical ? leader_y[wanted[critical]] / instance.weight[wanted[critical]] : 0;

  LpData data{.rows = 3, .columns = instance.profit.size(), .upper = {1.0}, .column_major = true};
  std::ranges::copy(instance.leader_x, data.cost.begin());
  for (std::size_t i = 0; i < data.columns; ++i) data.at(0, i) = instance.interdiction_cost[i];

  // What the items before the critical one weigh beyond the capacity, and so what the leader must take off them.
  double excess = -instance.capacity;
  for (const std::size_t i : wanted.first(critical)) {
    data.at(1, i) = data.at(2, i) = instance.weight[i];
    data.cost[i] -= leader_y[i] - filling_rate * instance.weight[i];
    data.offset += leader_y[i];
    excess += instance.weight[i];
  }
  data.offset -= filling_rate * excess;
  data.row_lower = {-lp::infinity, excess, -lp::infinity};
  data.row_upper = {instance.budget, lp::infinity, lp::infinity};
  if (has_critical) {
    data.at(2, wanted[critical]) = instance.weight[wanted[critical]];
    data.row_upper[2] = excess + instance.weight[wanted[critical]];
  }
  return data;
}

}  // namespace fixdim::testing
