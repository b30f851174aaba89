/// The best of the subproblems, with a proof.
///
/// The multipliers of one subproblem bound all the others. So `search` solves the one with the lowest bound, raises
/// every bound, and stops when none is below the best value. `enumerate` solves them all, as the paper does.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "common/interrupt.hpp"
#include "core_stack.hpp"
#include "feasible_places.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "ledger.hpp"
#include "scout.hpp"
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
    marks_.clear();
    count_ = 0;
    cores_.reset(lineup, plan);
    subproblems_.load(lineup);
    const bool searches = options.method == Method::search;
    const bool scouted = searches && Scout<Number>::pays_off(lineup) && search_sample(lineup);
    const Number late_price = scouted ? scout_search_->ledger_.places().too_late.budget : Number(0);
    ledger_.reset(cores_.view(), searches ? find_feasible_places(lineup, late_price, thresholds_)
                                          : FeasiblePlaces<Number>{.first = lineup.begin, .last = lineup.end});
    solution.status = Status::optimal;
    try {
      if (scouted) start_from_scout();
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
  void search(const Lineup<Number>& lineup) {
    while (const std::optional<std::size_t> place = ledger_.next_open(cutoff())) {
      solve_among(*place, ledger_.first_open(), ledger_.last_open());
      report_progress(lineup, ledger_.last_open() - ledger_.first_open());
    }
    report_progress(lineup, 0);
  }

  /// Returns whether the scout found its sample's optimum.
  bool search_sample(const Lineup<Number>& lineup) {
    if (!scout_search_) scout_search_ = std::make_unique<Search>();
    Options quiet = *options_;
    quiet.on_progress = nullptr;
    scout_search_->run(scout_.draw(lineup), Form::three_row, quiet, *interrupt_, scout_plan_, scout_solution_);
    return scout_solution_.status == Status::optimal;
  }

  /// Bounds all places with the scout's multipliers, and solves the place that it found best.
  void start_from_scout() {
    const std::size_t first = ledger_.first_open();
    const std::size_t last = ledger_.last_open();
    scout_.translate(scout_search_->marks_, scout_search_->best_place_, marks_);
    // Beyond its neighbours, a landmark's bounds are weaker than theirs.
    for (std::size_t k = 0; k < marks_.size(); ++k) {
      ledger_.raise(cores_.view(), marks_[k].prices, k == 0 ? first : std::clamp(marks_[k - 1].place, first, last),
                    k + 1 == marks_.size() ? last : std::clamp(marks_[k + 1].place, first, last));
    }
    const std::size_t place = std::clamp(scout_search_->best_place_ * Scout<Number>::gap, first, last);
    solve_among(place, place - std::min(place - first, scout_.reach()), std::min(last, place + scout_.reach()));
  }

  /// Solves a place in the smallest core that will do, and raises the bounds from `first` to `last`.
  void solve_among(std::size_t place, std::size_t first, std::size_t last) {
    while (!cores_.covers(first, last)) widen();
    if (marks_.size() >= 2 && cores_.try_to_narrow(focus_on(first, last, marks_))) {
      subproblems_.load(*cores_.view().lineup);
    }
    for (;; widen()) {
      const Solved<Number> solved =
          subproblems_.solve(place - cores_.view().shift, Form::three_row, *options_, *interrupt_);
      if (!solved.feasible && cores_.depth() > 0) continue;
      const View<Number>* view = cores_.view_to_trust(solved.multipliers, place);
      if (view != nullptr) return record(*view, place, solved, first, last);
    }
  }

  void widen() {
    cores_.widen();
    subproblems_.load(*cores_.view().lineup);
  }

  void enumerate(const Lineup<Number>& lineup, Form form) {
    for (std::size_t place = lineup.begin; place <= lineup.end; ++place) {
      record(cores_.view(), place, subproblems_.solve(place, form, *options_, *interrupt_), place, place);
      report_progress(lineup, lineup.end - place);
    }
  }

  /// Closes the place, and raises the bounds from `first` to `last` with its multipliers.
  void record(const View<Number>& view, std::size_t place, const Solved<Number>& solved, std::size_t first,
              std::size_t last) {
    ++count_;
    if (!solved.feasible) return ledger_.close_infeasible(place, solved.multipliers);
    ledger_.raise(view, solved.multipliers, first, last);
    add_landmark(marks_, {place, solved.multipliers});
    const Sum<Number> value = ledger_.close_solved(place);
    if (best_ && !(value.value < best_->value)) return;
    best_ = value;
    best_place_ = place;
    cores_.keep_plan(solved.x);
  }

  /// A bound this high leaves no room for a better plan, but for noise.
  std::optional<Number> cutoff() const {
    return best_ ? std::optional<Number>(best_->value - best_->noise()) : std::nullopt;
  }

  void report_progress(const Lineup<Number>& lineup, std::size_t left) const {
    const std::size_t total = lineup.end + 1 - lineup.begin;
    if (options_->on_progress) options_->on_progress({total - left, total});
  }

  const Options* options_ = nullptr;
  const Interrupt* interrupt_ = nullptr;
  std::optional<Sum<Number>> best_;
  std::size_t best_place_ = 0;
  std::vector<Landmark<Number>> marks_;
  std::size_t count_ = 0;

  knapsack::ThresholdSearch<Number> thresholds_;
  Subproblems<Number> subproblems_;
  Ledger<Number> ledger_;
  CoreStack<Number> cores_;

  Scout<Number> scout_;
  std::unique_ptr<Search> scout_search_;
  std::vector<Number> scout_plan_;
  BasicSolution<Number> scout_solution_;
};

}  // namespace fixdim::bilevel
