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

#include "base/interrupt.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "search/core_stack.hpp"
#include "search/ledger.hpp"
#include "search/scout.hpp"
#include "subproblem/feasible_positions.hpp"
#include "subproblem/subproblems.hpp"

namespace fixdim::bilevel {

template <class Number>
class Search {
 public:
  /// Leaves the best plan in `plan`, by position. Fills in the solution's status, bound, count and ranges.
  void run(const OrderedItems<Number>& ordered, Form form, const Options& options, const Interrupt& interrupt,
           std::vector<Number>& plan, BasicSolution<Number>& solution) {
    options_ = &options;
    interrupt_ = &interrupt;
    best_.reset();
    marks_.clear();
    count_ = 0;
    cores_.reset(ordered, plan);
    subproblems_.load(ordered);
    const bool searches = options.method == Method::search;
    const bool scouted = searches && Scout<Number>::pays_off(ordered) && search_sample(ordered);
    const Number late_price = scouted ? scout_search_->ledger_.positions().too_late.budget : Number(0);
    ledger_.reset(cores_.view(), searches ? find_feasible_positions(ordered, late_price, subproblems_.engines())
                                          : FeasiblePositions<Number>{.first = ordered.begin, .last = ordered.end});
    solution.status = Status::optimal;
    try {
      if (scouted) start_from_scout();
      searches ? search(ordered) : enumerate(ordered, form);
    } catch (const Interrupted& interrupted) {
      solution.status = interrupted.status;
    }
    while (cores_.depth() > 0) cores_.widen();
    if (solution.status != Status::optimal) ledger_.raise(cores_.view(), {}, ledger_.first_open(), ledger_.last_open());

    if (solution.status == Status::optimal && !best_) solution.status = Status::numerical_trouble;
    solution.bound = ledger_.proven_bound().value_or(Number(0));
    solution.subproblems_solved = count_;
    solution.certificate.ranges.clear();
    if (solution.status == Status::optimal) ledger_.write_ranges(ordered, solution.certificate.ranges);
  }

  Subproblems<Number>& subproblems() { return subproblems_; }

 private:
  void search(const OrderedItems<Number>& ordered) {
    while (const std::optional<std::size_t> position = ledger_.next_open(cutoff())) {
      solve_among(*position, ledger_.first_open(), ledger_.last_open());
      report_progress(ordered, ledger_.last_open() - ledger_.first_open());
    }
    report_progress(ordered, 0);
  }

  /// Returns whether the scout found its sample's optimum.
  bool search_sample(const OrderedItems<Number>& ordered) {
    if (!scout_search_) scout_search_ = std::make_unique<Search>();
    Options quiet = *options_;
    quiet.on_progress = nullptr;
    scout_search_->run(scout_.draw(ordered), Form::three_row, quiet, *interrupt_, scout_plan_, scout_solution_);
    return scout_solution_.status == Status::optimal;
  }

  /// Bounds all positions with the scout's multipliers, and solves the position that it found best.
  void start_from_scout() {
    const std::size_t first = ledger_.first_open();
    const std::size_t last = ledger_.last_open();
    scout_.translate(scout_search_->marks_, scout_search_->best_position_, marks_);
    // Beyond its neighbours, a landmark's bounds are weaker than theirs.
    for (std::size_t k = 0; k < marks_.size(); ++k) {
      ledger_.raise(cores_.view(), marks_[k].prices, k == 0 ? first : std::clamp(marks_[k - 1].position, first, last),
                    k + 1 == marks_.size() ? last : std::clamp(marks_[k + 1].position, first, last));
    }
    const std::size_t position = std::clamp(scout_search_->best_position_ * Scout<Number>::gap, first, last);
    solve_among(position, position - std::min(position - first, scout_.reach()),
                std::min(last, position + scout_.reach()));
  }

  /// Solves a position in the smallest core that will do, and raises the bounds from `first` to `last`.
  void solve_among(std::size_t position, std::size_t first, std::size_t last) {
    while (!cores_.covers(first, last)) widen();
    if (marks_.size() >= 2 && cores_.try_to_narrow(focus_on(first, last, marks_))) {
      subproblems_.load(*cores_.view().ordered);
    }
    for (;; widen()) {
      const Solved<Number> solved =
          subproblems_.solve(position - cores_.view().shift, Form::three_row, *options_, *interrupt_);
      if (!solved.feasible && cores_.depth() > 0) continue;
      const View<Number>* view = cores_.view_to_trust(solved.multipliers, position);
      if (view != nullptr) return record(*view, position, solved, first, last);
    }
  }

  void widen() {
    cores_.widen();
    subproblems_.load(*cores_.view().ordered);
  }

  void enumerate(const OrderedItems<Number>& ordered, Form form) {
    for (std::size_t position = ordered.begin; position <= ordered.end; ++position) {
      record(cores_.view(), position, subproblems_.solve(position, form, *options_, *interrupt_), position, position);
      report_progress(ordered, ordered.end - position);
    }
  }

  /// Closes the position, and raises the bounds from `first` to `last` with its multipliers.
  void record(const View<Number>& view, std::size_t position, const Solved<Number>& solved, std::size_t first,
              std::size_t last) {
    ++count_;
    if (!solved.feasible) return ledger_.close_infeasible(position, solved.multipliers);
    ledger_.raise(view, solved.multipliers, first, last);
    add_landmark(marks_, {position, solved.multipliers});
    const Sum<Number> value = ledger_.close_solved(position);
    if (best_ && !(value.value < best_->value)) return;
    best_ = value;
    best_position_ = position;
    cores_.keep_plan(solved.x);
  }

  /// A bound this high leaves no room for a better plan, but for noise.
  std::optional<Number> cutoff() const {
    return best_ ? std::optional<Number>(best_->value - best_->noise()) : std::nullopt;
  }

  void report_progress(const OrderedItems<Number>& ordered, std::size_t left) const {
    const std::size_t total = ordered.end + 1 - ordered.begin;
    if (options_->on_progress) options_->on_progress({total - left, total});
  }

  const Options* options_ = nullptr;
  const Interrupt* interrupt_ = nullptr;
  std::optional<Sum<Number>> best_;
  std::size_t best_position_ = 0;
  std::vector<Landmark<Number>> marks_;
  std::size_t count_ = 0;

  Subproblems<Number> subproblems_;
  Ledger<Number> ledger_;
  CoreStack<Number> cores_;

  Scout<Number> scout_;
  std::unique_ptr<Search> scout_search_;
  std::vector<Number> scout_plan_;
  BasicSolution<Number> scout_solution_;
};

}  // namespace fixdim::bilevel
