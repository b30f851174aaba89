/// The continuous bilevel knapsack with interdiction (Carvalho, Lodi and Marcotte, 2018), with any linear leader
/// objective.
///
/// This header is all that a user of doubles needs. `fixdim/bilevel/exact.hpp` adds rationals. Every function throws
/// `InvalidInput` for unequal lengths, NaN, infinity, or a negative weight, cost, capacity or budget.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "fixdim/error.hpp"
#include "fixdim/verdict.hpp"

namespace fixdim::bilevel {

Solution solve(const Instance& instance, const Options& options = {});

/// The follower's reply to any `x` in [0, 1]ⁿ, within budget or not.
Outcome evaluate(const Instance& instance, std::span<const double> x, const Options& options = {});

/// Every item: first the wanted ones with no weight, then those packed by falling profit per weight, and last those
/// that the follower never packs.
std::vector<std::size_t> follower_order(const Instance& instance, const Options& options = {});

/// The leader's best among the plans that make this item critical, or none. The item must be wanted and have weight.
Subproblem solve_subproblem(const Instance& instance, std::optional<std::size_t> critical_item,
                            Form form = Form::three_row, const Options& options = {});

/// Every subproblem's value, in the follower's order; the last has no critical item.
std::vector<Subproblem> profile(const Instance& instance, Form form = Form::three_row, const Options& options = {});

/// Solves the instance for each of the budgets, in parallel. The time limit covers the whole sweep.
std::vector<SweepPoint> sweep(const Instance& instance, std::span<const double> budgets, const Options& options = {});

/// Checks a solution and its certificate against the instance in rational arithmetic, with no solver code.
Verdict verify(const Instance& instance, const Solution& solution, double tolerance = default_verify_tolerance);

/// Keeps its memory between solves, and owns the solution until the next one. One thread may use it at a time.
class Solver {
 public:
  explicit Solver(Options options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  const Solution& solve(const Instance& instance);

  /// The options of the solves to come.
  Options& options();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace fixdim::bilevel
