#include "whole/branching.hpp"

#include <algorithm>
#include <vector>

#include "whole/nogoods.hpp"
#include "whole/positions.hpp"
#include "whole/state_table.hpp"

namespace fixdim::bilevel::whole {
namespace {

/// A node takes about as long as looking up this many positions.
constexpr std::size_t steps_per_node = 32;

/// One of the leader's two choices at a node.
struct Branch {
  std::int64_t Nogoods::Needs::* need = nullptr;
  std::int64_t needed = 0;    ///< The leader loses with any smaller budget.
  std::uint32_t hardest = 0;  ///< The position that shows so, until the branch is taken.
  bool taken = false;
};

struct Node {
  const Positions* positions = nullptr;
  std::int64_t budget = 0;
  std::vector<Nogoods::Needs> needs{};
  Branch blocking{};
  Branch leaving{};
  Refutation refutation{};    ///< Grows as the branches close.
  bool explained = true;      ///< False if a leaf below was closed by a reply that the positions lack.
  Positions after_leaving{};  ///< The positions here if the item before is left.
};

class Branching {
 public:
  Branching(std::int64_t target, const LagrangianTable& lagrangian, const Effort& effort, const Limits& limits)
      : game_(lagrangian.game()),
        interrupt_(limits.interrupt),
        target_(target),
        effort_(effort),
        least_margin_(lagrangian.bound() - real(target - 1) - effort.slack),
        states_(lagrangian, target, least_margin_, effort.states, limits.interrupt),
        lister_(lagrangian, least_margin_, std::max<std::size_t>(effort.positions / (game_.size() + 1), 2)),
        plan_(game_.size()) {}

  Finding search(Incumbent& incumbent) {
    const Position start{game_.capacity, target_, true};
    if (states_.least_budget(0, start) > game_.budget) return Finding::no_plan;
    forget();
    nodes_.resize(game_.size() + 1);
    nodes_[0].after_leaving.list = {start};
    if (!open(0, nodes_[0].after_leaving, game_.budget)) return Finding::no_plan;
    for (std::size_t level = 0; steps_ < effort_.steps;) {
      if (level == game_.size()) {
        const Reply reply = incumbent.offer(plan_);
        if (reply.profit.units < target_) return Finding::plan;
        level = retreat_from(reply);
      } else if (Branch* const branch = next_branch(nodes_[level])) {
        if (take(level, *branch)) ++level;
      } else if (level == 0) {
        return Finding::no_plan;
      } else {
        close(level--);
      }
    }
    return Finding::undecided;
  }

 private:
  /// Returns false if the node is closed at once, and then holds its refutation.
  bool open(std::size_t level, const Positions& positions, std::int64_t budget) {
    Node& node = nodes_[level];
    node.positions = &positions;
    node.budget = budget;
    node.explained = true;
    node.refutation.members.clear();
    if (level == game_.size()) return true;
    if (++opened_ % 64 == 0) interrupt_.check();
    steps_ += steps_per_node;
    if (effort_.intervals != nullptr && effort_.intervals->refutes(level, positions.list, budget, node.refutation)) {
      return false;
    }
    const auto look_up = [&](Nogoods& nogoods) {
      return nogoods.look_up(positions.list, budget, node.needs, node.refutation);
    };
    if (with_nogoods(level, look_up)) return false;
    node.blocking = {&Nogoods::Needs::if_blocked, game_.items[level].cost};
    node.leaving = {&Nogoods::Needs::if_left};
    for (Branch* const branch : {&node.blocking, &node.leaving}) {
      if (node.needs.empty()) break;
      const auto hardest = std::ranges::max_element(node.needs, {}, branch->need);
      branch->needed = (*hardest).*branch->need;
      branch->hardest = static_cast<std::uint32_t>(hardest - node.needs.begin());
    }
    return true;
  }

  /// The open branch that leaves the most budget to spare.
  static Branch* next_branch(Node& node) {
    Branch* best = nullptr;
    for (Branch* const branch : {&node.blocking, &node.leaving}) {
      if (branch->taken || branch->needed > node.budget) continue;
      if (best == nullptr || branch->needed < best->needed) best = branch;
    }
    return best;
  }

  /// Returns whether the child is open.
  bool take(std::size_t level, Branch& branch) {
    const Node& node = nodes_[level];
    branch.taken = true;
    plan_[level] = &branch == &node.blocking;
    Positions& left = nodes_[level + 1].after_leaving;
    if (!plan_[level]) {
      lister_.leave(level, node.positions->list, node.budget, left);
      steps_ += left.list.size();
    }
    const bool is_open = plan_[level] ? open(level + 1, *node.positions, node.budget - game_.items[level].cost)
                                      : open(level + 1, left, node.budget);
    if (!is_open) hand_up(level + 1);
    return is_open;
  }

  /// Completes the node's refutation with the branches that the table closed, and learns it.
  void close(std::size_t level) {
    Node& node = nodes_[level];
    if (!node.explained) return;
    std::vector<std::uint32_t>& members = node.refutation.members;
    for (Branch* const branch : {&node.leaving, &node.blocking}) {
      if (branch->taken) continue;
      std::int64_t needed = 0;
      for (const std::uint32_t member : members) needed = std::max(needed, node.needs[member].*branch->need);
      if (needed > node.budget) {
        branch->needed = needed;
      } else {
        members.push_back(branch->hardest);
      }
    }
    std::ranges::sort(members);
    members.erase(std::ranges::unique(members).begin(), members.end());
    node.refutation.needed = std::min(node.blocking.needed, node.leaving.needed);
    with_nogoods(level, [&](Nogoods& nogoods) {
      nogoods.learn(node.positions->list, node.refutation);
      return true;
    });
    hand_up(level);
  }

  /// Adds a closed node's refutation to its parent's.
  void hand_up(std::size_t level) {
    const Node& child = nodes_[level];
    Node& parent = nodes_[level - 1];
    const bool blocked = plan_[level - 1];
    (blocked ? parent.blocking : parent.leaving).needed = child.refutation.needed + (parent.budget - child.budget);
    for (const std::uint32_t member : child.refutation.members) {
      parent.refutation.members.push_back(blocked ? member : child.positions->parents[member]);
    }
  }

  /// The reply to a leaf beats every plan that agrees with it up to the reply's last item. Returns that item.
  std::size_t retreat_from(const Reply& reply) {
    for (Node& node : nodes_) node.explained = false;
    steps_ += 8 * game_.size();
    std::size_t level = game_.size() - 1;
    while (reply.packed[level] == 0) --level;
    return level;
  }

  /// Calls `use` on one level's nogoods, and keeps count of the steps and the memory that it takes.
  template <class Use>
  bool with_nogoods(std::size_t level, Use use) {
    if (bytes_ > effort_.nogood_bytes) forget();
    Nogoods& nogoods = nogoods_[level];
    steps_ -= nogoods.steps();
    bytes_ -= nogoods.bytes();
    const bool result = use(nogoods);
    steps_ += nogoods.steps();
    bytes_ += nogoods.bytes();
    return result;
  }

  void forget() {
    nogoods_.clear();
    for (std::size_t level = 0; level < game_.size(); ++level) nogoods_.emplace_back(states_, level);
    bytes_ = 0;
  }

  const Game& game_;
  const Interrupt& interrupt_;
  std::int64_t target_;
  Effort effort_;
  double least_margin_;
  StateTable states_;
  PositionLister lister_;
  Plan plan_;
  std::vector<Node> nodes_;
  std::vector<Nogoods> nogoods_;  ///< For each level.
  std::size_t bytes_ = 0;         ///< That the nogoods hold.
  std::size_t steps_ = 0;
  std::size_t opened_ = 0;
};

}  // namespace

Finding find_plan_below(std::int64_t target, const LagrangianTable& lagrangian, const Effort& effort,
                        const Limits& limits, Incumbent& incumbent) {
  return Branching(target, lagrangian, effort, limits).search(incumbent);
}

}  // namespace fixdim::bilevel::whole
