/// The library's functions on an instance in order, written once for doubles and rationals, with their memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "follower/instance_checks.hpp"
#include "follower/order.hpp"
#include "follower/reply.hpp"
#include "search/search.hpp"
#include "subproblem/feasible_positions.hpp"
#include "subproblem/spending.hpp"

namespace fixdim::bilevel {

template <class Number>
class Workspace {
 public:
  Workspace() = default;
  Workspace(const BasicInstance<Number>& instance, const Options& options) { open(instance, options); }

  /// Takes an order as given.
  Workspace(const BasicInstance<Number>& instance, Order order) : instance_(instance), order_(std::move(order)) {}

  /// Checks the instance and puts its items in order. The other functions work on the instance last opened.
  void open(const BasicInstance<Number>& instance, const Options& options) {
    require_valid_instance(instance);
    instance_ = instance;
    put_in_order(instance, options, scratch(), order_);
  }

  void set_budget(const Number& budget) { instance_.budget = budget; }

  const BasicInstance<Number>& instance() const { return instance_; }
  const Order& order() const { return order_; }
  const Search<Number>& search() const { return search_; }

  /// Fills in all of the solution but its outcome. If a limit comes before any plan, nothing is interdicted.
  /// Returns whether the plan keeps to the budget with no rounding at all.
  bool find_plan(const Options& options, const Interrupt& interrupt, BasicSolution<Number>& solution) {
    const bool relaxes = options.method == Method::enumerate && is_plain(instance_);
    // The solution's prices would lie idle until the end, so the search borrows their memory.
    std::vector<Number>& plan = search_.best().plan;
    plan.swap(solution.item_prices);
    plan.clear();
    explore(relaxes ? Form::relaxed : Form::three_row, options, interrupt, {});
    bool affordable = true;
    if constexpr (!is_exact<Number>) affordable = keep_to_budget(core_, plan);
    unsort(plan, options.threads, solution.x);
    plan.swap(solution.item_prices);
    search_.report(instance_, solution);
    return affordable;
  }

  /// Returns the objective with the size of its terms.
  Sum<Number> play_out(std::span<const Number> x, BasicOutcome<Number>& outcome) const {
    pack_reply(instance_, order_, x, outcome);
    return appraise(instance_, x, outcome);
  }

  BasicOutcome<Number> evaluate(std::span<const Number> x) const {
    require_valid_plan(x, order_.items.size());
    BasicOutcome<Number> outcome;
    play_out(x, outcome);
    return outcome;
  }

  std::vector<std::size_t> follower_order() const { return {order_.items.begin(), order_.items.end()}; }

  BasicSubproblem<Number> solve_subproblem(std::optional<std::size_t> critical_item, Form form,
                                           const Options& options) {
    const Interrupt interrupt(options.time_limit, options.stop);
    const std::size_t position = position_of(critical_item);
    require_form(form);
    try {
      line_up(instance_, order_, options.threads, interrupt, scratch(), core_);
      const Solved<Number> solved = search_.subproblems().solve(core_, position, form, options, interrupt);
      BasicSubproblem<Number> subproblem{critical_item, solved.status, solved.value.value};
      if (solved.status == Status::optimal) unsort(solved.x, options.threads, subproblem.x);
      return subproblem;
    } catch (const Interrupted& interrupted) {
      return {critical_item, interrupted.status};
    }
  }

  std::vector<BasicSubproblem<Number>> profile(Form form, const Options& options) {
    const Interrupt interrupt(options.time_limit, options.stop);
    require_form(form);
    std::vector<BasicSubproblem<Number>> subproblems(all_positions().size(), {.status = Status::infeasible});
    for (std::size_t k = 0; k + 1 < subproblems.size(); ++k) {
      subproblems[k].critical_item = order_.items[order_.begin + k];
    }
    explore(form, options, interrupt, subproblems);
    return subproblems;
  }

 private:
  void explore(Form form, const Options& options, const Interrupt& interrupt,
               std::span<BasicSubproblem<Number>> profile) {
    const Positions all = all_positions();
    search_.start(form, options, interrupt, profile);
    FeasiblePositions<Number> feasible{all};
    try {
      line_up(instance_, order_, options.threads, interrupt, scratch(), core_);
      if (options.method == Method::enumerate) return search_.enumerate(core_);
      if (form == Form::three_row) feasible = find_feasible_positions(core_, interrupt);
    } catch (const Interrupted& interrupted) {
      return search_.leave_open(all, std::nullopt, interrupted.status);
    }
    search_.proof().rule_out_around(feasible, all);
    core_.drop_idle_tail(core_.index_of(std::min(feasible.positions.next, core_.no_critical_item)));
    search_.run(core_, {.open = feasible.positions});
    search_.report_progress(core_);
  }

  Positions all_positions() const { return {0, order_.end - order_.begin + 1}; }
  std::span<Number> scratch() { return search_.subproblems().scratch(instance_.profit.size()); }

  /// The plan may end early: the remaining items are left alone.
  void unsort(std::span<const Number> plan, unsigned threads, std::vector<Number>& x) const {
    x.clear();
    resize_for_overwrite(x, order_.items.size());
    parallel_slices(plan.size(), threads, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) x[order_.items[i]] = plan[i];
    });
  }

  std::size_t position_of(std::optional<std::size_t> critical_item) const {
    if (!critical_item) return order_.end - order_.begin;
    const auto index = static_cast<std::size_t>(std::ranges::find(order_.items, *critical_item) - order_.items.begin());
    if (index >= order_.begin && index < order_.end) return index - order_.begin;
    const char* cause = index == order_.items.size() ? " does not exist"
                        : index < order_.begin       ? " has no weight"
                                                     : " is never packed";
    throw InvalidInput("critical_item: item " + std::to_string(*critical_item) + cause);
  }

  void require_form(Form form) const {
    if (form == Form::relaxed && !is_plain(instance_)) {
      throw InvalidInput("form: the relaxed form needs the plain objective, with no leader_x or leader_y of its own");
    }
  }

  BasicInstance<Number> instance_;
  Order order_;
  Core<Number> core_;
  Search<Number> search_;
};

}  // namespace fixdim::bilevel
