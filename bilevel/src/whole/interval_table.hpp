/// The alternating game when each profit is the weight, so that the follower solves a subset sum.
///
/// From one position the follower wins by packing a weight between the missing profit and the room. Positions whose
/// intervals touch are one wider interval, and so are packing and skipping an item that is no longer than the interval.
/// The follower then need not choose, and the leader has no choice to react to.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "whole/nogoods.hpp"

namespace fixdim::bilevel::whole {

class IntervalTable {
 public:
  /// The cells that the game's table would have.
  static double cells_for(const Game& game);

  /// The game must be a subset sum.
  IntervalTable(const Game& game, const Interrupt& interrupt);

  /// With a smaller budget, the follower can pack from `least` to `least + width` of the items from `level` on.
  /// `least` is from 1 to the capacity.
  std::int64_t least_budget(std::size_t level, std::int64_t least, std::int64_t width) const {
    return cells_[row(level, width) + static_cast<std::size_t>(least)];
  }

  /// Whether a run of the positions, ordered as in `Positions`, makes an interval from which the follower wins. If so,
  /// fills the empty `refutation`.
  bool refutes(std::size_t level, std::span<const Position> positions, std::int64_t budget,
               Refutation& refutation) const;

 private:
  /// No item from `level` on can jump over an interval this wide, so a wider one is no better.
  std::int64_t widest(std::size_t level) const { return level < game_.size() ? game_.items[level].weight - 1 : 0; }

  std::size_t row(std::size_t level, std::int64_t width) const;
  void fill_row(std::size_t level, std::int64_t width);

  const Game& game_;
  std::vector<std::size_t> first_rows_;  ///< For each level.
  Buffer<std::int32_t> cells_;
};

}  // namespace fixdim::bilevel::whole
