/// The search for a whole leader against a follower who splits items.
///
/// By duality that follower makes the least, over all prices z of the capacity, of `z × capacity` plus the sum of
/// `max(profit − z × weight, 0)` over the items left. The best price is 0 or the critical item's profit per weight. At
/// each price the leader faces a 0/1 knapsack, and the continuous bounds rule out all but a few prices.
#pragma once

#include "whole/game.hpp"
#include "whole/incumbent.hpp"

namespace fixdim::bilevel::whole {

/// Returns once the incumbent is optimal. Throws `Interrupted`, and `InvalidInput` if the knapsacks would overflow.
void search_prices(const Game& game, const Limits& limits, Incumbent& incumbent);

}  // namespace fixdim::bilevel::whole
