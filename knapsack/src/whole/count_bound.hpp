/// An upper bound on the 0/1 knapsack from the number of items in a good packing (S. Martello and P. Toth, "Upper
/// bounds and algorithms for hard 0-1 knapsack problems", 1997).
///
/// When profits are weights plus a constant, the continuous bound counts a share of that constant that no packing gets,
/// and so closes nothing. Charging a fee for each item, and refunding it for as many as can fit, takes that share out.
/// A negative fee does the same with the fewest items that can be worth enough.
#pragma once

#include <cstdint>
#include <span>

#include "whole/expanding_core.hpp"

namespace fixdim::knapsack {

/// No packing is worth more than both the result and `known`, the profit of some packing. The items are as for
/// `ExpandingCore`. Throws `Interrupted`.
std::int64_t count_bound(std::span<const WholeItem> items, std::int64_t capacity, std::int64_t known,
                         const Interrupt& interrupt);

}  // namespace fixdim::knapsack
