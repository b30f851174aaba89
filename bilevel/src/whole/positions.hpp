/// The follower's knapsack on the items that the leader has left so far, one item at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "whole/lagrangian_table.hpp"

namespace fixdim::bilevel::whole {

/// The ways in which the follower can have used those items. The greedy one, if there is one, comes first. The others
/// go by falling room and falling missing profit, so that none dominates another.
struct Positions {
  std::vector<Position> list{};
  std::vector<std::uint32_t> parents{};  ///< For each, the index of the one that it came from, before the last item.
};

/// The index of the first position that is not greedy.
inline std::uint32_t after_greedy(std::span<const Position> list) { return !list.empty() && list[0].greedy ? 1 : 0; }

class PositionLister {
 public:
  /// Keeps the best position, and up to `most` in all of those whose margin is at least `least_margin`.
  PositionLister(const LagrangianTable& lagrangian, double least_margin, std::size_t most)
      : lagrangian_(lagrangian), least_margin_(least_margin), most_(most) {}

  /// Lists where the positions lead if item `level` is left. The follower must not win by it.
  void leave(std::size_t level, std::span<const Position> positions, std::int64_t budget, Positions& next);

 private:
  struct Move {
    Position position{};
    std::uint32_t parent = 0;
  };

  /// Adds the most promising of the merged moves.
  void select(std::size_t level, std::int64_t budget, Positions& next);

  const LagrangianTable& lagrangian_;
  double least_margin_;
  std::size_t most_;
  std::vector<Move> skipped_;
  std::vector<Move> packed_;
  std::vector<Move> merged_;
  std::vector<double> margins_;
  std::vector<double> ranked_;
};

}  // namespace fixdim::bilevel::whole
