/// The library's functions, written once for doubles and rationals, with the memory that they work in.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "follower/instance_checks.hpp"
#include "follower/order.hpp"
#include "follower/reply.hpp"
#include "search/search.hpp"

namespace fixdim::bilevel {

template <class Number>
class Workspace {
 public:
  Workspace() = default;
  Workspace(const BasicInstance<Number>& instance, const Options& options) { open(instance, options); }

  /// Checks the instance and puts its items in order. The other functions work on the instance last opened.
  void open(const BasicInstance<Number>& instance, const Options& options) {
    require_valid_instance(instance);
    instance_ = instance;
    put_in_order(instance, options, search_.subproblems().scratch(instance.profit.size()), order_);
  }

  /// Takes an order as given.
  void open(const BasicInstance<Number>& instance, const Order& order) {
    instance_ = instance;
    order_ = order;
  }

  const BasicInstance<Number>& instance() const { return instance_; }
  const Order& order() const { return order_; }

  /// Returns the objective with the size of its terms.
  Sum<Number> solve(const Options& options, const Interrupt& interrupt, BasicSolution<Number>& solution) {
    // The solution's arrays would lie idle until the end, so the search borrows them.
    std::vector<Number>& plan = solution.item_prices;
    swap_arrays(solution);
    line_up(instance_, order_, options.threads, search_.subproblems().scratch(instance_.profit.size()), ordered_);
    const bool relaxes = options.method == Method::enumerate && is_plain(instance_);
    search_.run(ordered_, relaxes ? Form::relaxed : Form::three_row, options, interrupt, plan, solution);
    swap_arrays(solution);

    solution.certificate.follower = options.follower;
    solution.certificate.tie_ulps = is_exact<Number> ? 0 : options.tie_ulps;
    unsort(plan, options.threads, solution.x);
    pack_reply(
        order_, instance_.capacity, [&](std::size_t position) -> const Number& { return ordered_.weight[position]; },
        [&](std::size_t position) -> const Number& { return plan[position]; }, solution);
    return appraise<Number>(instance_, solution.x, solution);
  }

  BasicOutcome<Number> evaluate(std::span<const Number> x) const {
    require_valid_plan(x, order_.items.size());
    BasicOutcome<Number> outcome;
    pack_reply(
        order_, instance_.capacity, [&](std::size_t position) { return instance_.weight[order_.items[position]]; },
        [&](std::size_t position) { return x[order_.items[position]]; }, outcome);
    appraise(instance_, x, outcome);
    return outcome;
  }

  std::vector<std::size_t> follower_order() const { return {order_.items.begin(), order_.items.end()}; }

  BasicSubproblem<Number> solve_subproblem(std::optional<std::size_t> critical_item, Form form,
                                           const Options& options) {
    const std::size_t position = position_of(critical_item);
    prepare_subproblems(form, options);
    std::span<const Number> plan;
    BasicSubproblem<Number> subproblem = solve_at(position, form, options, {options.time_limit, options.stop}, plan);
    if (subproblem.status == Status::optimal) unsort(plan, options.threads, subproblem.x);
    return subproblem;
  }

  std::vector<BasicSubproblem<Number>> profile(Form form, const Options& options) {
    const Interrupt interrupt(options.time_limit, options.stop);
    prepare_subproblems(form, options);
    std::vector<BasicSubproblem<Number>> subproblems;
    for (std::size_t position = order_.begin; position <= order_.end; ++position) {
      std::span<const Number> plan;
      subproblems.push_back(solve_at(position, form, options, interrupt, plan));
      if (options.on_progress) options.on_progress({subproblems.size(), order_.end + 1 - order_.begin});
    }
    return subproblems;
  }

 private:
  void swap_arrays(BasicSolution<Number>& solution) {
    ordered_.leader_x.swap(solution.x);
    ordered_.leader_y.swap(solution.y);
  }

  void unsort(std::span<const Number> plan, unsigned threads, std::vector<Number>& x) const {
    resize_for_overwrite(x, plan.size());
    parallel_slices(plan.size(), threads, [&](std::size_t begin, std::size_t end) {
      for (std::size_t position = begin; position < end; ++position) x[order_.items[position]] = plan[position];
    });
  }

  std::size_t position_of(std::optional<std::size_t> critical_item) const {
    if (!critical_item) return order_.end;
    const auto position =
        static_cast<std::size_t>(std::ranges::find(order_.items, *critical_item) - order_.items.begin());
    if (position >= order_.begin && position < order_.end) return position;
    const char* cause = position == order_.items.size() ? " does not exist"
                        : position < order_.begin       ? " has no weight"
                                                        : " is never packed";
    throw InvalidInput("critical_item: item " + std::to_string(*critical_item) + cause);
  }

  void prepare_subproblems(Form form, const Options& options) {
    if (form == Form::relaxed && !is_plain(instance_)) {
      throw InvalidInput("form: the relaxed form needs the plain objective, with no leader_x or leader_y of its own");
    }
    line_up(instance_, order_, options.threads, search_.subproblems().scratch(instance_.profit.size()), ordered_);
    search_.subproblems().load(ordered_);
  }

  BasicSubproblem<Number> solve_at(std::size_t position, Form form, const Options& options, const Interrupt& interrupt,
                                   std::span<const Number>& plan) {
    BasicSubproblem<Number> subproblem;
    if (position < order_.end) subproblem.critical_item = order_.items[position];
    try {
      const Solved<Number> solved = search_.subproblems().solve(position, form, options, interrupt);
      subproblem.status = solved.feasible ? Status::optimal : Status::infeasible;
      if (solved.feasible) subproblem.objective = search_.subproblems().objective(position, form, solved);
      plan = solved.x;
    } catch (const Interrupted& interrupted) {
      subproblem.status = interrupted.status;
    }
    return subproblem;
  }

  BasicInstance<Number> instance_;
  Order order_;
  OrderedItems<Number> ordered_;
  Search<Number> search_;
};

}  // namespace fixdim::bilevel
