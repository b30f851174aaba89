/// Knapsack interdiction with whole items, for the plain objective: the leader minimises the follower's profit.
///
/// The arithmetic is exact. Each number counts as the shortest decimal that reads back as it, so costs of 0.1 and 0.2
/// fit a budget of 0.3. Every function throws `InvalidInput` as those of `fixdim/bilevel.hpp` do, for a general leader
/// objective, and for numbers with too many digits to add up exactly.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fixdim/bilevel.hpp"
#include "fixdim/knapsack/whole.hpp"

namespace fixdim::bilevel {

/// Who must take each item whole or not at all.
enum class Whole : std::uint8_t {
  leader,  ///< The follower may still split an item.
  both,
};

/// The enumerator's own name.
std::string_view to_string(Whole whole);

/// The optimum lies between `bound` and `objective`. In a sweep they are those of the budget in hand.
struct WholeProgress {
  double objective = 0;
  double bound = 0;
  Progress budgets{};  ///< For `sweep_whole` only.
};

/// The search runs on the calling thread.
struct WholeOptions {
  /// Bytes for the search, beside a few arrays as long as the instance's. Less costs time, never the answer.
  std::size_t memory_limit = knapsack::default_memory_limit;
  std::optional<std::chrono::duration<double>> time_limit{};
  StopToken stop{};

  /// Called whenever the best plan or the bound improves.
  std::function<void(const WholeProgress&)> on_progress{};
};

/// What comes of a plan. Arrays are in the instance's order.
struct WholeOutcome {
  Status status = Status::optimal;  ///< Or the limit that ended the work.

  /// The most that the follower can get. It is `follower_profit`, unless a limit came before even one reply was
  /// proved best: then it is an upper bound, and `y` is the best reply found.
  double objective = 0;
  double follower_profit = 0;  ///< That of `y`.
  double budget_used = 0;
  bool within_budget = true;  ///< Decided exactly.
  std::vector<double> y{};
};

/// A solve that a limit stops still holds its best plan, that plan's outcome and a bound.
struct WholeSolution : WholeOutcome {
  std::vector<double> x{};  ///< 0 or 1.
  double bound = 0;         ///< No plan leaves the follower less.
};

/// An accepted result has a whole plan within the budget, the follower's best reply to it, and the right values.
/// No short proof that the plan is the leader's best is known, so `gap` is the objective's distance from 0.
struct WholeVerdict : Verdict {
  std::string unproved{};  ///< What an accepted result claims beyond that, in words. Empty if nothing.
};

WholeSolution solve_whole(const Instance& instance, Whole whole, const WholeOptions& options = {});

/// The follower's best reply to any `x` in {0, 1}ⁿ, within budget or not.
WholeOutcome evaluate_whole(const Instance& instance, Whole whole, std::span<const double> x,
                            const WholeOptions& options = {});

/// Solves the instance for each of the budgets. The time limit covers the whole sweep.
std::vector<SweepPoint> sweep_whole(const Instance& instance, Whole whole, std::span<const double> budgets,
                                    const WholeOptions& options = {});

/// Checks a solution's plan and reply with no code of the search. A reply that cannot be proved best
/// within the limits of `options` is not accepted.
WholeVerdict verify_whole(const Instance& instance, Whole whole, const WholeSolution& solution,
                          const WholeOptions& options = {});

}  // namespace fixdim::bilevel
