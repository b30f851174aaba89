/// Knapsack interdiction in integers, with the items in the follower's order. Every search for whole items works on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "base/decimal.hpp"
#include "base/interrupt.hpp"
#include "fixdim/bilevel/whole.hpp"

namespace fixdim::bilevel::whole {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double real(std::int64_t count) { return static_cast<double>(count); }

struct Item {
  std::int64_t profit = 0;  ///< Positive.
  std::int64_t weight = 0;
  std::int64_t cost = 0;  ///< Above the budget for an item that cannot be blocked; then only that fact is meant.
};

/// For each item of the game, whether the leader blocks it.
using Plan = std::vector<bool>;

/// Lagrange multipliers of the two limits. Neither is negative.
struct Multipliers {
  double capacity = 0;
  double budget = 0;
};

/// The profits, the weights and the affordable costs each add up to less than 2⁵³.
struct Game {
  Whole whole = Whole::both;

  /// By falling profit per weight. Ties go by falling weight, which leaves the light items to fill the last room, and
  /// then by rising cost. When the follower's items are whole, each fits on its own.
  std::vector<Item> items{};
  std::int64_t capacity = 0;
  std::int64_t budget = 0;

  std::size_t size() const { return items.size(); }

  /// Whether each profit is the weight.
  bool is_subset_sum() const;

  /// What blocking the item costs the leader, in profit.
  double toll(const Item& item, const Multipliers& multipliers) const {
    return item.cost > budget ? infinity : multipliers.budget * real(item.cost);
  }

  /// More than rounding can add to a Lagrangian bound that is summed item by item in doubles.
  double rounding_error(const Multipliers& multipliers) const;

  /// The plan without those of its later items that the budget does not reach.
  Plan cut_to_budget(Plan plan) const;
};

/// What a search may use.
struct Limits {
  Interrupt interrupt;
  StopToken stop;
  std::size_t memory;

  explicit Limits(const WholeOptions& options)
      : interrupt(options.time_limit, options.stop), stop(options.stop), memory(options.memory_limit) {}

  /// Knapsacks are solved while the search holds its tables, so they get only a share of the memory.
  knapsack::WholeOptions for_knapsack() const { return {memory / 4, interrupt.remaining(), stop}; }
};

/// An instance's game, and the way back to its items and units.
class Translation {
 public:
  /// Throws `InvalidInput` for an instance that is invalid or cannot be counted exactly.
  Translation(const Instance& instance, Whole whole);

  const Game& game() const { return game_; }

  /// The instance's index of an item of the game. Items that the follower would never pack are not in the game.
  std::size_t index_of(std::size_t item) const { return indices_[item]; }

  double profit_of(double count) const { return profit_.value_of(count * real(profit_unit_)); }

  /// Fills `budget_used` and `within_budget` for a plan on the instance's items.
  void add_up_costs(std::span<const double> x, WholeOutcome& outcome) const;

 private:
  std::span<const double> given_costs_;
  DecimalColumn profit_;
  DecimalColumn cost_;
  std::int64_t profit_unit_ = 1;
  std::vector<std::size_t> indices_;
  Game game_;
};

}  // namespace fixdim::bilevel::whole
