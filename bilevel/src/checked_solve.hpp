/// A solve in doubles that says `optimal` only of what `verify` accepts.
#pragma once

#include "base/interrupt.hpp"
#include "fixdim/bilevel.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {

/// The best subproblem as a search saw it, before its plan was written in doubles.
struct Optimum {
  double value = 0;
  double budget_price = 0;
};

class CheckedSolver {
 public:
  /// The instance is checked by the first solve. All solves of it have the same follower and tie rule.
  void open(const Instance& instance);

  void solve(double budget, const Options& options, const Interrupt& interrupt, Solution& solution);

  /// How often this solver has turned to rationals.
  std::size_t exact_solves() const { return exact_solves_; }

 private:
  bool is_evident(const Sum<double>& objective, const Solution& solution) const;
  bool settle(const Optimum& optimum, Solution& solution) const;
  bool settle_at_zero(Solution& solution) const;
  Sum<double> round_well(double optimum, Solution& solution) const;
  void keep_better_parts(Solution earlier, Solution& solution) const;

  Instance instance_;
  bool ordered_ = false;
  Workspace<double> workspace_;
  std::size_t exact_solves_ = 0;
};

/// Finds the plan and the certificate for an instance of doubles in rationals, with the order that doubles gave it,
/// and rounds them. Leaves the outcome alone.
Optimum find_plan_exactly(const Instance& instance, const Order& order, Options options, const Interrupt& interrupt,
                          Solution& solution);

}  // namespace fixdim::bilevel
