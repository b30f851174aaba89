#include "whole/branching.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "whole/state_table.hpp"

namespace fixdim::bilevel::whole {
namespace {

/// The ways in which the follower can have used the items left so far.
struct Positions {
  std::optional<Position> greedy{};
  std::vector<Position> others{};  ///< By falling room and falling missing profit, so that none dominates another.
};

class Branching {
 public:
  Branching(std::int64_t target, const LagrangianTable& lagrangian, const Effort& effort, const Limits& limits)
      : game_(lagrangian.game()),
        lagrangian_(lagrangian),
        interrupt_(limits.interrupt),
        target_(target),
        least_margin_(lagrangian.bound() - real(target - 1) - effort.slack),
        most_positions_(std::max<std::size_t>(effort.positions / (game_.size() + 1), 1)),
        most_steps_(effort.steps),
        states_(lagrangian, target, least_margin_, effort.states, limits.interrupt),
        nodes_(game_.size() + 1),
        plan_(game_.size()) {
    nodes_[0].after_leaving.greedy = Position{game_.capacity, target, true};
  }

  Finding search(Incumbent& incumbent) {
    std::size_t level = 0;
    open(0, nodes_[0].after_leaving, game_.budget);
    for (std::size_t turn = 1; steps_ < most_steps_; ++turn) {
      if (turn % 64 == 0) interrupt_.check();
      Node& node = nodes_[level];
      if (level == game_.size()) {
        const Reply reply = incumbent.offer(plan_);
        if (reply.profit.units < target_) return Finding::plan;
        // The same reply beats every plan that agrees with this one up to the reply's last item.
        while (reply.packed[--level] == 0) {
        }
        steps_ += 8 * game_.size();
      } else if (std::max(node.spare_if_blocked, node.spare_if_left) >= 0) {
        const bool blocks = node.spare_if_blocked >= node.spare_if_left;
        (blocks ? node.spare_if_blocked : node.spare_if_left) = -1;
        plan_[level] = blocks;
        const std::int64_t budget = node.budget - (blocks ? game_.items[level].cost : 0);
        ++level;
        open(level, blocks ? *node.positions : nodes_[level].after_leaving, budget);
      } else if (level-- == 0) {
        return Finding::no_plan;
      }
    }
    return Finding::undecided;
  }

 private:
  /// The leader's choice on one item. A branch's spare is the budget beyond the least that it needs, and is negative
  /// once the branch is closed or taken.
  struct Node {
    const Positions* positions = nullptr;
    std::int64_t budget = 0;
    std::int64_t spare_if_blocked = -1;
    std::int64_t spare_if_left = -1;
    Positions after_leaving{};  ///< The positions here if the item before is left.
  };

  void open(std::size_t level, const Positions& positions, std::int64_t budget) {
    if (level == game_.size()) return;
    Node& node = nodes_[level];
    node.positions = &positions;
    node.budget = budget;
    node.spare_if_blocked = spare(level + 1, positions, budget - game_.items[level].cost);
    if (node.spare_if_blocked >= 0 && better_item_is_left(level)) node.spare_if_blocked = -1;
    Positions& next = nodes_[level + 1].after_leaving;
    node.spare_if_left = leave(level, positions, budget, next) ? spare(level + 1, next, budget) : -1;
  }

  std::int64_t spare(std::size_t level, const Positions& positions, std::int64_t budget) {
    std::int64_t needed = positions.greedy ? states_.least_budget(level, *positions.greedy) : 0;
    ++steps_;
    for (const Position& position : positions.others) {
      if (needed > budget) break;
      needed = std::max(needed, states_.least_budget(level, position));
      ++steps_;
    }
    return budget - needed;
  }

  /// Such an item always comes earlier in the follower's order.
  bool better_item_is_left(std::size_t level) const {
    const Item& item = game_.items[level];
    for (std::size_t i = level; i-- > 0;) {
      const Item& other = game_.items[i];
      if (other.cost <= item.cost && other.weight <= item.weight && other.profit >= item.profit && !plan_[i])
        return true;
    }
    return false;
  }

  /// One step of the follower's knapsack. Returns false if that already shows the leader to lose.
  bool leave(std::size_t level, const Positions& positions, std::int64_t budget, Positions& next) {
    const Item& item = game_.items[level];
    moved_.assign(positions.others.begin(), positions.others.end());
    const auto roomier = [](const Position& a, const Position& b) {
      return a.room != b.room ? a.room > b.room : a.missing < b.missing;
    };
    next.greedy.reset();
    if (positions.greedy) {
      const auto [packed, skipped] = lagrangian_.replies(level, *positions.greedy);
      if (packed.missing <= 0) return false;
      if (packed.greedy) next.greedy = packed;
      moved_.insert(std::ranges::lower_bound(moved_, skipped, roomier), skipped);
    }
    packed_.clear();
    for (const Position& position : positions.others) {
      if (item.weight <= position.room) packed_.push_back(lagrangian_.replies(level, position)[0]);
    }
    merged_.resize(moved_.size() + packed_.size());
    std::ranges::merge(moved_, packed_, merged_.begin(), roomier);
    steps_ += merged_.size() / 4;
    return select(level + 1, budget, next);
  }

  /// Keeps the most promising of the merged positions. Returns false if the follower wins from one.
  bool select(std::size_t level, std::int64_t budget, Positions& next) {
    next.others.clear();
    margins_.clear();
    std::size_t kept = 0;
    for (const Position& position : merged_) {
      if (kept > 0 && position.missing >= merged_[kept - 1].missing) continue;
      if (position.missing > 0 && lagrangian_.is_lost(level, position)) continue;
      margins_.push_back(lagrangian_.margin(level, position, budget));
      if (margins_.back() > 0) return false;
      merged_[kept++] = position;
    }
    if (kept == 0) return true;
    double least = next.greedy ? least_margin_ : std::min(least_margin_, std::ranges::max(margins_));
    if (kept > most_positions_) {
      ranked_ = margins_;
      const auto last = ranked_.begin() + static_cast<std::ptrdiff_t>(most_positions_ - 1);
      std::ranges::nth_element(ranked_, last, std::greater());
      least = std::max(least, *last);
    }
    for (std::size_t at = 0; at < kept && next.others.size() < most_positions_; ++at) {
      if (margins_[at] >= least) next.others.push_back(merged_[at]);
    }
    return true;
  }

  const Game& game_;
  const LagrangianTable& lagrangian_;
  const Interrupt& interrupt_;
  std::int64_t target_;
  double least_margin_;
  std::size_t most_positions_;
  std::size_t most_steps_;
  std::size_t steps_ = 0;
  StateTable states_;
  std::vector<Node> nodes_;
  Plan plan_;
  std::vector<Position> moved_;
  std::vector<Position> packed_;
  std::vector<Position> merged_;
  std::vector<double> margins_;
  std::vector<double> ranked_;
};

}  // namespace

Finding find_plan_below(std::int64_t target, const LagrangianTable& lagrangian, const Effort& effort,
                        const Limits& limits, Incumbent& incumbent) {
  return Branching(target, lagrangian, effort, limits).search(incumbent);
}

}  // namespace fixdim::bilevel::whole
