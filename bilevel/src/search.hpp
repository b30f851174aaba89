/// The best of the subproblems, with a proof.
///
/// The multipliers of one subproblem bound all the others. So `search` solves the one with the lowest bound, raises
/// every bound, and stops when none is below the best value. `enumerate` solves them all, as the paper does.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "common/interrupt.hpp"
#include "core_stack.hpp"
#include "feasible_places.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "ledger.hpp"
#include "subproblems.hpp"

namespace fixdim::bilevel {

template <class Number>
class Search {
 public:
  /// Leaves the best plan in `plan`, by place. Fills in the solution's status, bound, count and ranges.
  void run(const Lineup<Number>& lineup, Form form, const Options& options, const Interrupt& interrupt,
           std::vector<Number>& plan, BasicSolution<Number>& solution) {
    options_ = &options;
    interrupt_ = &interrupt;
    best_.reset();
    solved_.clear();
    count_ = 0;
    cores_.reset(lineup, plan);
    subproblems_.load(lineup);
    const bool searches = options.method == Method::search;
    ledger_.reset(cores_.view(), searches ? find_feasible_places(lineup, thresholds_)
                                          : FeasiblePlaces<Number>{.first = lineup.begin, .last = lineup.end});
    solution.status = Status::optimal;
    try {
      searches ? search(lineup) : enumerate(lineup, form);
    } catch (const Interrupted& interrupted) {
      solution.status = interrupted.status;
    }
    while (cores_.depth() > 0) cores_.widen();
    if (solution.status != Status::optimal) ledger_.raise(cores_.view(), {}, ledger_.first_open(), ledger_.last_open());

    if (solution.status == Status::optimal && !best_) solution.status = Status::numerical_trouble;
    solution.bound = ledger_.proven_bound().value_or(Number(0));
    solution.subproblems_solved = count_;
    solution.certificate.ranges.clear();
    if (solution.status == Status::optimal) ledger_.write_ranges(lineup, solution.certificate.ranges);
  }

  Subproblems<Number>& subproblems() { return subproblems_; }

 private:
  struct SolvedPlace {
    std::size_t place;
    Multipliers<Number> prices;
  };

  void search(const Lineup<Number>& lineup) {
    while (const std::optional<std::size_t> place = ledger_.next_open(cutoff())) {
      if (solved_.size() >= 2 && cores_.try_to_narrow(focus())) subproblems_.load(*cores_.view().lineup);
      record(*place, solve_in_innermost_core(*place), ledger_.first_open(), ledger_.last_open());
      report_progress(lineup, ledger_.last_open() - ledger_.first_open());
    }
    report_progress(lineup, 0);
  }

  void enumerate(const Lineup<Number>& lineup, Form form) {
    for (std::size_t place = lineup.begin; place <= lineup.end; ++place) {
      record(place, subproblems_.solve(place, form, *options_, *interrupt_), place, place);
      ++count_;
      report_progress(lineup, lineup.end - place);
    }
  }

  /// Drops cores until one has guessed the multipliers right.
  Solved<Number> solve_in_innermost_core(std::size_t place) {
    while (true) {
      const Solved<Number> solved = subproblems_.solve(place - cores_.view().shift, Form::three_row, *options_, *interrupt_);
      if (cores_.depth() == 0 || (solved.feasible && cores_.trusts(solved.multipliers))) {
        ++count_;
        return solved;
      }
      cores_.widen();
      subproblems_.load(*cores_.view().lineup);
    }
  }

  /// Closes the place, and raises the bounds from `first` to `last` with its multipliers.
  void record(std::size_t place, const Solved<Number>& solved, std::size_t first, std::size_t last) {
    if (!solved.feasible) return ledger_.close_infeasible(place, solved.multipliers);
    ledger_.raise(cores_.view(), solved.multipliers, first, last);
    solved_.insert(std::ranges::upper_bound(solved_, place, {}, &SolvedPlace::place), {place, solved.multipliers});
    const Sum<Number> value = ledger_.close_solved(place);
    if (best_ && !(value.value < best_->value)) return;
    best_ = value;
    cores_.keep_plan(solved.x);
  }

  /// A bound this high leaves no room for a better plan, but for noise.
  std::optional<Number> cutoff() const {
    return best_ ? std::optional<Number>(best_->value - best_->noise()) : std::nullopt;
  }

  /// Multipliers change slowly from place to place. So those of the open places should lie near the line through those
  /// of the two solved places that are nearest, one from each side if there is one.
  Focus<Number> focus() const {
    Focus<Number> focus{.first = ledger_.first_open(), .last = ledger_.last_open()};
    auto after = std::ranges::lower_bound(solved_, focus.last, {}, &SolvedPlace::place);
    auto before = std::ranges::upper_bound(solved_, focus.first, {}, &SolvedPlace::place);
    after = std::clamp(after, solved_.begin() + 1, solved_.end() - 1);
    before = std::clamp(before, solved_.begin() + 1, after) - 1;

    const auto on_line = [&](std::size_t place) -> Multipliers<Number> {
      const Number share = (Number(place) - Number(before->place)) / Number(after->place - before->place);
      const Multipliers<Number>& from = before->prices;
      return {from.capacity + share * (after->prices.capacity - from.capacity),
              from.budget + share * (after->prices.budget - from.budget)};
    };
    focus.box = {on_line(focus.first), on_line(focus.first)};
    focus.box.take_in(on_line(focus.last));
    for (auto solved = before; solved <= after; ++solved) focus.box.take_in(solved->prices);
    focus.box.loosen();
    return focus;
  }

  void report_progress(const Lineup<Number>& lineup, std::size_t left) const {
    const std::size_t total = lineup.end + 1 - lineup.begin;
    if (options_->on_progress) options_->on_progress({total - left, total});
  }

  const Options* options_ = nullptr;
  const Interrupt* interrupt_ = nullptr;
  std::optional<Sum<Number>> best_;
  std::vector<SolvedPlace> solved_;  ///< The feasible ones, by rising place.
  std::size_t count_ = 0;

  knapsack::ThresholdSearch<Number> thresholds_;
  Subproblems<Number> subproblems_;
  Ledger<Number> ledger_;
  CoreStack<Number> cores_;
};

}  // namespace fixdim::bilevel
