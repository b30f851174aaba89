/// Depth-first search over the leader's choices, item by item in the follower's order.
///
/// In the real game the follower moves last, and may use the items left so far in any way. So a node holds many
/// positions, the states of a knapsack on those items, and is closed if the follower wins the alternating game from
/// any one of them. A node that took branching to close is learnt as a nogood, with just the positions that were used.
/// A leaf is judged by its exact reply, so the positions may be any sample without harm to the answer.
#pragma once

#include <cstddef>
#include <cstdint>

#include "whole/incumbent.hpp"
#include "whole/interval_table.hpp"
#include "whole/lagrangian_table.hpp"

namespace fixdim::bilevel::whole {

/// What one search for a plan may spend.
struct Effort {
  std::size_t states = 0;                    ///< In the state table.
  std::size_t positions = 0;                 ///< On the path from the root, all nodes together.
  std::size_t nogood_bytes = 0;              ///< When they pass this, all are forgotten.
  std::size_t steps = 0;                     ///< Positions and nogoods looked at.
  double slack = 0;                          ///< How far below the root's margin a position is still kept.
  const IntervalTable* intervals = nullptr;  ///< For a subset sum, if it is affordable.
};

enum class Finding : std::uint8_t { plan, no_plan, undecided };

/// Looks in the table's range for a plan that holds the follower below `target`, and offers it to the incumbent.
Finding find_plan_below(std::int64_t target, const LagrangianTable& lagrangian, const Effort& effort,
                        const Limits& limits, Incumbent& incumbent);

}  // namespace fixdim::bilevel::whole
