/// The search when both players' items are whole.
///
/// The plans are divided by their critical item. One knapsack settles those that have none, and linear programs rule
/// out most other items. The rest form ranges, each with its own Lagrangian table. The range with the lowest bound is
/// searched with a limited effort, and is then closed, split, or put back to be searched with more.
#pragma once

#include "whole/game.hpp"
#include "whole/incumbent.hpp"

namespace fixdim::bilevel::whole {

/// Returns once the incumbent is optimal. Throws `Interrupted`.
void search_ranges(const Game& game, const Limits& limits, Incumbent& incumbent);

}  // namespace fixdim::bilevel::whole
