/// Lower bounds on the plans that make each item critical, from linear programs with two rows (F. Della Croce and
/// R. Scatamacchia, "An exact approach for the bilevel knapsack problem with interdiction constraints and extensions",
/// 2020).
///
/// An item is *critical* if it is the first that is left to the follower and does not fit after those before it. The
/// follower makes at least the profit left before it, and the share of it that fits if items can be split. The weight
/// left before it is too much for it to fit. Any multipliers of that row and the budget bound all items at once.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "whole/game.hpp"

namespace fixdim::bilevel::whole {

class CriticalBounds {
 public:
  explicit CriticalBounds(const Game& game);

  /// Infinite for an item that is never critical or is closed.
  double operator[](std::size_t critical) const { return bounds_[critical]; }

  /// The item with the lowest bound. The game must have one.
  std::size_t lowest() const;

  /// Those of the item's own program, once it is solved.
  const std::optional<Multipliers>& multipliers(std::size_t critical) const { return multipliers_[critical]; }

  /// Solves the item's program and raises every bound by its multipliers. Returns its plan, rounded down.
  Plan tighten(std::size_t critical, const Limits& limits);

  void close(std::size_t critical) { bounds_[critical] = infinity; }

 private:
  /// What the critical item can add to the weight before it, and what the follower gains by that.
  Item last_share(std::size_t critical) const;

  void raise_all(const Multipliers& multipliers);

  const Game& game_;
  std::vector<double> bounds_;
  std::vector<std::optional<Multipliers>> multipliers_;
};

}  // namespace fixdim::bilevel::whole
