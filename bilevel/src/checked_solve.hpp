/// A solve in doubles that says `optimal` only of what `verify` accepts.
#pragma once

#include "base/interrupt.hpp"
#include "fixdim/bilevel.hpp"
#include "survey/survey.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {

class CheckedSolver {
 public:
  /// The instance is checked by the first solve. All solves of it have the same follower and tie rule.
  void open(const Instance& instance);

  void solve(double budget, const Options& options, const Interrupt& interrupt, Solution& solution);

  /// How often this solver has had to sort all items, and to turn to rationals.
  std::size_t sorted_solves() const { return sorted_solves_; }
  std::size_t exact_solves() const { return exact_solves_; }

 private:
  bool climb(const Options& options, const Interrupt& interrupt, Partial& partial, Solution& solution);
  bool is_evident(const Sum<double>& objective, const Solution& solution) const;
  bool settle(double optimum, Solution& solution) const;
  bool settle_at_zero(Solution& solution) const;
  void round_well(double optimum, Solution& solution) const;
  void keep_better_parts(Partial& partial, Solution& solution) const;

  Instance instance_;
  bool ordered_ = false;
  Survey survey_;
  Workspace<double> workspace_;
  std::size_t sorted_solves_ = 0;
  std::size_t exact_solves_ = 0;
};

}  // namespace fixdim::bilevel
