#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "fixdim/bilevel/options.hpp"
#include "fixdim/status.hpp"

namespace fixdim::bilevel {

using fixdim::Status;

/// What comes of a plan: the follower's reply and both players' values. Arrays are in the instance's order.
template <class Number>
struct BasicOutcome {
  Number objective{};  ///< The leader's.
  Number follower_profit{};
  Number budget_used{};
  std::vector<Number> y{};

  /// The first item in the follower's order of which not all that is left fits. None when all that is wanted fits.
  std::optional<std::size_t> critical_item{};

  /// The follower's dual value of the capacity: the critical item's profit per weight, or 0.
  Number capacity_price{};

  /// The follower's dual values of `y ≤ 1 − x`: `max(profit − capacity_price × weight, 0)`.
  std::vector<Number> item_prices{};
};

/// Multipliers that rule out the subproblems at positions `first` to `last`, both included.
///
/// Positions count, from 0 and in the follower's order, the items that the follower wants and that have weight. One
/// position more stands for the subproblem with no critical item.
template <class Number>
struct BasicRange {
  std::size_t first = 0;
  std::size_t last = 0;
  Number capacity_multiplier{};
  Number budget_multiplier{};
  bool infeasible = false;  ///< They prove these subproblems infeasible, rather than no better than the solution.
};

/// The proof of a global optimum: the tie rule that fixes the order, and rising ranges that cover every position.
template <class Number>
struct BasicCertificate {
  Follower follower = Follower::optimistic;
  unsigned tie_ulps = 0;
  std::vector<BasicRange<Number>> ranges{};
};

/// A solve that a limit stops still holds its best plan, that plan's outcome and a bound, but no ranges.
template <class Number>
struct BasicSolution : BasicOutcome<Number> {
  Status status = Status::optimal;
  std::vector<Number> x{};
  Number bound{};  ///< No plan gives the leader less.
  std::size_t subproblems_solved = 0;
  BasicCertificate<Number> certificate{};
};

/// The two forms of a subproblem.
enum class Form : std::uint8_t {
  three_row,  ///< The LP over the plans that make this item critical.
  relaxed,    ///< The continuous knapsack without the capacity rows. For the plain problem only.
};

template <class Number>
struct BasicSubproblem {
  std::optional<std::size_t> critical_item{};
  Status status = Status::optimal;  ///< `optimal`, `infeasible`, or the limit that stopped it.
  Number objective{};
  std::vector<Number> x{};  ///< Left empty by `profile`.
};

/// One point of the curve that `sweep` traces.
struct SweepPoint {
  double budget = 0;
  Status status = Status::optimal;
  double objective = 0;
  double bound = 0;
  double follower_profit = 0;
  double budget_used = 0;
};

using Outcome = BasicOutcome<double>;
using Range = BasicRange<double>;
using Certificate = BasicCertificate<double>;
using Solution = BasicSolution<double>;
using Subproblem = BasicSubproblem<double>;

}  // namespace fixdim::bilevel
