/// A lower bound for whole items that is exact in the follower's room and prices the leader's budget.
///
/// Let the players move in turn on each item, in the follower's order: the leader blocks it or not, then the follower
/// packs it or not. Seeing the follower's moves can only help the leader, so this *alternating game* bounds the real
/// one from below (N. Weninger and R. Fukasawa, "A fast combinatorial algorithm for the bilevel knapsack problem with
/// interdiction constraints", 2023). Charging a toll for each blocked item in place of the budget leaves a table over
/// items and rooms alone.
///
/// No one toll suits plans whose critical items are far apart, so a table serves one range of critical items. While the
/// follower has packed all that was left, the room shows which plans are in that range.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.hpp"
#include "whole/game.hpp"

namespace fixdim::bilevel::whole {

/// The plans whose critical item is from `first` to `last`, both included. Those items have weight.
struct CriticalRange {
  std::size_t first = 0;
  std::size_t last = 0;
};

/// Where the follower stands in the alternating game, on the way to a given profit.
struct Position {
  std::int64_t room = 0;
  std::int64_t missing = 0;  ///< The profit still to be made. The follower has won when it is not positive.
  bool greedy = false;       ///< Every item that was left so far is packed.

  bool operator==(const Position&) const = default;
};

class LagrangianTable {
 public:
  explicit LagrangianTable(const Game& game);

  /// Chooses the rows' lengths, and the finest grid of rooms that needs about this many cells at most.
  void lay_out(CriticalRange range, std::size_t most_cells);

  /// `toll_rate` is the budget's multiplier, and must be positive.
  void fill(double toll_rate, const Interrupt& interrupt);

  const Game& game() const { return game_; }
  CriticalRange range() const { return range_; }
  double toll_rate() const { return multipliers_.budget; }

  /// No plan in the range leaves the follower less.
  double bound() const { return value(0, game_.capacity, true) - (toll_rate() * real(game_.budget)); }

  /// The items that are blocked when both play by the table. They may cost more than the budget.
  Plan best_play() const;

  /// Positive if the follower surely wins from this position before item `level`, against a leader with this budget.
  double margin(std::size_t level, const Position& position, std::int64_t budget) const {
    if (position.missing <= 0) return infinity;
    return value(level, position.room, position.greedy) - real(position.missing - 1) - (toll_rate() * real(budget));
  }

  /// The follower wins against any smaller budget. It is at most one more than the game's.
  std::int64_t least_budget(std::size_t level, const Position& position) const {
    const double budget = std::clamp(margin(level, position, 0) / toll_rate(), 0.0, real(game_.budget + 1));
    const auto rounded_down = static_cast<std::int64_t>(budget);
    return rounded_down + (real(rounded_down) < budget ? 1 : 0);
  }

  /// Where packing and where skipping item `level` lead. An item that does not fit is skipped either way. A plan that
  /// leaves the range counts as the follower's win, as it is not this table's to find.
  std::array<Position, 2> replies(std::size_t level, const Position& position) const {
    const Item& item = game_.items[level];
    const Position skipped{position.room, position.missing, false};
    if (item.weight <= position.room) {
      return {Position{position.room - item.weight, position.missing - item.profit, position.greedy}, skipped};
    }
    return {position.greedy && level < range_.first ? Position{} : skipped, skipped};
  }

  /// Whether the items from `level` fall short even if all are packed, or if all were as good as the first.
  bool is_lost(std::size_t level, const Position& position) const {
    if (position.missing > profit_from_[level]) return true;
    if (level == game_.size()) return false;
    const Item& item = game_.items[level];
    return Wide{position.room} * item.profit < Wide{position.missing} * item.weight;
  }

 private:
  /// The cells before one item. A cell bounds the value less the price of the room for all the rooms that it covers,
  /// which changes far more slowly with the room than the value does. So a coarse grid loses little.
  struct Row {
    std::size_t reach = 0;   ///< The cells that are computed. A follower with more room ignores the rest.
    std::size_t length = 0;  ///< The cells that the row before reads.
    std::size_t any = 0;     ///< Where the cells for any follower start.
    std::size_t greedy = 0;  ///< Where those for a greedy one start, up to the row after the range.
  };

  /// At most the follower's profit plus the leader's tolls, from item `level` on.
  double value(std::size_t level, std::int64_t room, bool greedy) const {
    const Row& row = rows_[level];
    auto cell = static_cast<std::size_t>(room >> shift_);
    if (greedy && (level > range_.last || cell >= row.reach)) return infinity;
    if (cell >= row.reach) {
      cell = row.reach - 1;
      room = static_cast<std::int64_t>(cell) << shift_;
    }
    return cells_[(greedy ? row.greedy : row.any) + cell] + (multipliers_.capacity * real(room)) - rounding_error_;
  }

  void fill_row(std::size_t level);
  void extend_row(std::size_t level);

  const Game& game_;
  std::vector<std::int64_t> profit_from_;
  CriticalRange range_;
  Multipliers multipliers_;
  double rounding_error_ = 0;
  int shift_ = 0;  ///< A cell covers 2^shift rooms.
  std::vector<Row> rows_;
  Buffer<double> cells_;
};

}  // namespace fixdim::bilevel::whole
