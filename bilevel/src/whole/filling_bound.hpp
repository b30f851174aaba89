/// A lower bound for games in which each profit is the weight, so that the follower solves a subset sum.
///
/// There the alternating game is weak: the leader sees the room that is left and blocks just what would fill it. So
/// this follower puts off every choice. Two items, of which one will be packed, are a *step* as long as their
/// difference, on top of a *base* that is the lighter one. A step and an item make a step in the same way, and an item
/// is a step by itself. If some steps can fill each room up to their *reach*, a step of at most `reach + 1` extends the
/// reach by its length. Once that holds of the heaviest item, all the items join, and every room from the base to the
/// weight that is left, less the base, can be filled.
///
/// The players move in turn on each item, and the follower holds one step that is still too long. A table gives the
/// least budget with which the leader keeps the reach short.
#pragma once

#include <cstdint>

#include "whole/game.hpp"

namespace fixdim::bilevel::whole {

/// The cells of the table for one item. It holds those of two items at a time.
double filling_cells(const Game& game);

/// No affordable plan leaves the follower less than the result, which is at most `target`. Each such plan must leave
/// items that weigh `weight_left` or more in all. The target must be at most that, and at most the capacity.
std::int64_t filling_bound(const Game& game, std::int64_t weight_left, std::int64_t target, const Interrupt& interrupt);

}  // namespace fixdim::bilevel::whole
