/// The 0/1 knapsack by dynamic programming over an expanding core (D. Pisinger, "A minimal algorithm for the 0-1
/// knapsack problem", 1997).
///
/// The greedy packing takes every item before the critical one. A best packing differs from it in a few items, mostly
/// near the critical one. The *core* is the range of items that may differ so far, and a *state* is a packing that
/// differs only there. The core grows to both sides in turn, until no state can beat the best packing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/decimal.hpp"
#include "base/interrupt.hpp"

namespace fixdim::knapsack {

struct WholeItem {
  std::int64_t profit = 0;
  std::int64_t weight = 0;
  std::size_t index = 0;  ///< In the caller's arrays.
};

/// Whether `a` has more profit per weight.
inline constexpr auto is_denser = [](const WholeItem& a, const WholeItem& b) {
  return Wide{a.profit} * b.weight > Wide{b.profit} * a.weight;
};

class ExpandingCore {
 public:
  /// The items come by falling profit per weight, with positive profits and weights, and do not all fit.
  ExpandingCore(std::span<const WholeItem> items, std::int64_t capacity, std::size_t memory_limit);

  /// Throws `Interrupted`, after which `packing` is still the best found.
  void search(const Interrupt& interrupt);

  /// For each item, whether the best packing has it.
  std::vector<bool> packing() const;

  /// No packing is worth more.
  std::int64_t bound() const { return bound_; }

 private:
  /// Which of up to 64 successive core items a state flips, and where the record of the 64 before them is.
  struct Trail {
    std::uint64_t flips = 0;
    std::size_t earlier = 0;
  };

  struct State {
    std::int64_t weight = 0;
    std::int64_t profit = 0;
    Trail trail{};
  };

  /// The state with an item from outside the core put in or taken out. The trail is the caller's to mark.
  State flipped(State state, std::size_t item) const;

  /// By how much the state would beat the best packing if its spare or missing room traded at this item's profit per
  /// weight, times the item's weight. Negative if it would not.
  Wide lead(const State& state, const WholeItem& rate) const;

  bool promising(const State& state) const;
  bool has_memory_to_expand() const;
  void expand(std::size_t item);
  void archive_trails();

  /// Keeps the best state that fits with this much more weight and profit from outside the core, if it beats the best
  /// packing. Returns whether it did. The caller then lists those flips.
  bool complete(std::int64_t weight, std::int64_t profit);

  /// For a search that drags on: tries each item outside the core with its best state, and lowers the bound. On
  /// correlated data the two then often meet (Martello, Pisinger and Toth, 1999).
  void take_shortcuts(const Interrupt& interrupt);

  /// What takes over when memory is full: depth-first search outside the core, with the states as its last level.
  void branch_outside(const Interrupt& interrupt);

  void count_work(std::size_t steps, const Interrupt& interrupt);

  std::span<const WholeItem> items_;
  std::int64_t capacity_;
  std::size_t memory_limit_;
  std::size_t critical_ = 0;
  State greedy_;

  std::size_t core_begin_ = 0;
  std::size_t core_end_ = 0;
  std::vector<std::size_t> expanded_;  ///< The core items that some state may flip, in the order of the trails' bits.
  std::vector<State> states_;          ///< By rising weight and rising profit.
  std::vector<State> merged_;
  std::vector<std::vector<Trail>> archive_;
  std::size_t archive_bytes_ = 0;

  std::int64_t bound_ = 0;
  State best_;
  std::size_t best_archive_size_ = 0;
  std::vector<std::size_t> best_flips_outside_;
  std::size_t unchecked_work_ = 0;
};

}  // namespace fixdim::knapsack
