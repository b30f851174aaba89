/// The alternating game with its true budget, on just the positions that the Lagrangian table leaves open.
///
/// The question is whether the follower can be held below a target profit. A forward pass lists the positions that the
/// leader can reach without surely losing. A backward pass finds the least budget that each of them needs. A position
/// that is not listed takes the Lagrangian bound, so any part of the list may be dropped to save memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "whole/lagrangian_table.hpp"

namespace fixdim::bilevel::whole {

class StateTable {
 public:
  struct State {
    std::int64_t room = 0;
    std::int64_t missing = 0;
    std::int64_t budget = 0;  ///< Forward, the most that the leader has here. Backward, the least that it needs.
  };

  /// By rising room, and then rising missing profit.
  using States = std::vector<State>;

  /// A follower's second-best move is tried only if its margin is at least `least_margin`.
  StateTable(const LagrangianTable& lagrangian, std::int64_t target, double least_margin, std::size_t most_states,
             const Interrupt& interrupt);

  const LagrangianTable& lagrangian() const { return lagrangian_; }

  /// With a smaller budget, the leader loses from this position before item `level`.
  std::int64_t least_budget(std::size_t level, const Position& position) const;

 private:
  struct Layer {
    States any{};
    States greedy{};

    const States& of(bool is_greedy) const { return is_greedy ? greedy : any; }
  };

  /// The positions that one layer's states lead to, each list in order.
  struct Successors {
    States blocked{};
    States packed{};
    States skipped{};
  };

  void list_successors(std::size_t level, bool greedy, Successors& successors) const;
  void list_layer(std::size_t level, std::size_t most_states);
  void settle(std::size_t level, bool greedy);

  const LagrangianTable& lagrangian_;
  double least_margin_;
  std::vector<Layer> layers_;
  Successors of_any_;
  Successors of_greedy_;
  States merged_;
  States scratch_;
};

}  // namespace fixdim::bilevel::whole
