/// What the branching has learnt about the follower's positions before one item.
///
/// A *nogood* is a set of positions and a budget: a leader with less cannot hold the follower off from all of them with
/// one plan. It closes every node that has those positions among its own. As in a SAT solver, a nogood is watched by
/// one of its members, and is looked at only when that one is present.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "whole/state_table.hpp"

namespace fixdim::bilevel::whole {

/// Why a node is closed.
struct Refutation {
  std::int64_t needed = 0;               ///< The leader loses with any smaller budget.
  std::vector<std::uint32_t> members{};  ///< The positions that it takes, as indices into the node's.
};

class Nogoods {
 public:
  /// The least budgets that the leader needs against one position, after each choice on the item.
  struct Needs {
    std::int64_t if_blocked = 0;  ///< With the item's cost.
    std::int64_t if_left = 0;
  };

  /// Its indices have 32 bits.
  static constexpr double most_bytes = 8e9;

  Nogoods(const StateTable& states, std::size_t level) : states_(&states), level_(level) {}

  /// Fills `needs` for each of the positions. Returns whether a nogood closes the node, and then fills `refutation`.
  bool look_up(std::span<const Position> positions, std::int64_t budget, std::vector<Needs>& needs,
               Refutation& refutation);

  void learn(std::span<const Position> positions, const Refutation& refutation);

  std::size_t bytes() const;

  /// Positions and nogoods looked at so far.
  std::size_t steps() const { return steps_; }

 private:
  struct Nogood {
    std::int64_t needed = 0;
    std::uint32_t first = 0;  ///< In `members_`.
    std::uint32_t size = 0;
  };

  struct Entry {
    Position position{};
    Needs needs{};
    std::vector<Nogood> watched{};
  };

  /// The position's index in `entries_`, where it is added if it is new.
  std::uint32_t entry_of(const Position& position);
  std::uint32_t& slot_of(const Position& position);

  /// Hands each of the entry's nogoods that could matter on to an absent member. Returns the first that has none.
  const Nogood* find_complete(std::uint32_t entry, std::int64_t budget);

  void watch(std::uint32_t entry, const Nogood& nogood);

  static constexpr std::uint32_t none = UINT32_MAX;

  const StateTable* states_;
  std::size_t level_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> slots_;    ///< A hash table of indices into `entries_`, at most half full.
  std::vector<std::uint32_t> present_;  ///< The entries of the node in hand.
  std::vector<std::uint32_t> place_;    ///< For each entry, its index in `present_`, or `none`.
  std::vector<std::uint32_t> members_;
  std::size_t watch_capacity_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace fixdim::bilevel::whole
