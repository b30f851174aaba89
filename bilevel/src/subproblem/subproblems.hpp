/// One subproblem at a time, in either form.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/buffer.hpp"
#include "base/interrupt.hpp"
#include "base/number.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "fixdim/knapsack.hpp"
#include "fixdim/lp.hpp"
#include "follower/item_kernels.hpp"
#include "subproblem/bounds.hpp"
#include "subproblem/core.hpp"

namespace fixdim::bilevel {

/// A subproblem's optimum in a core or, if it is infeasible there, the multipliers that prove so.
template <class Number>
struct Solved {
  Status status = Status::numerical_trouble;  ///< Or `optimal`, or `infeasible`.
  Multipliers<Number> multipliers{};
  Sum<Number> value{};
  std::span<const Number> x{};  ///< For the core's items. It holds until the scratch memory is next used.
};

/// The solvers below us, behind the same calls for either number type. `exact_engines.hpp` has the one for rationals.
template <class Number>
class Engines {
 public:
  using Bound = double;

  const lp::Solution& solve(const lp::Problem& problem, const lp::Options& options, bool warm) {
    lp_.options() = options;
    const lp::Solution* const start = std::exchange(last_, nullptr);
    last_ = warm && start != nullptr ? &lp_.solve(problem, *start) : &lp_.solve(problem);
    return *last_;
  }
  const knapsack::Solution& solve(const knapsack::Instance& instance) { return knapsack_.solve(instance); }

 private:
  lp::Solver lp_;
  knapsack::Solver knapsack_;
  const lp::Solution* last_ = nullptr;
};

template <class Number>
class Subproblems {
 public:
  /// Four numbers for each item. It is the LP's memory, and idle between solves.
  std::span<Number> scratch(std::size_t items) {
    stride_ = padded(items + 1);
    if (arrays_.size() < row_count * stride_) resize_for_overwrite(arrays_, row_count * stride_);
    return arrays_;
  }

  /// Says that cores have changed, so that the next solve does not start from the last one's basis.
  void forget_basis() { last_core_ = nullptr; }

  /// Throws `Interrupted` at a limit.
  Solved<Number> solve(const Core<Number>& core, std::size_t position, Form form, const Options& options,
                       const Interrupt& interrupt) {
    interrupt.check();
    scratch(core.size());
    try {
      Solved<Number> solved =
          form == Form::relaxed ? solve_relaxed(core, position) : solve_three_row(core, position, options, interrupt);
      if constexpr (!is_exact<Number>) {
        if (solved.status != Status::optimal) return solved;
        if (dwarf(core.weight, core.capacity.value())) lean(solved.multipliers.capacity);
        if (dwarf(core.interdiction_cost, core.budget.value())) lean(solved.multipliers.budget);
      }
      return solved;
    } catch (const InvalidInput&) {
      // The instance is valid, so a number derived from it has left the range of doubles.
      return {};
    }
  }

 private:
  using Bound = typename Engines<Number>::Bound;

  /// The limits of the LP's budget and capacity rows.
  struct Limits {
    Number budget, capacity;
  };

  /// The LP in x and the critical item's packed share, y:
  ///
  ///     budget:    interdiction_cost·x ≤ budget
  ///     capacity:  Σ weight_i (1 − x_i) + weight_c y = capacity, over the items i before c
  ///     share:     x_c + y ≤ 1
  ///
  /// With no critical item there is no y, and the capacity need not be filled.
  Solved<Number> solve_three_row(const Core<Number>& core, std::size_t position, const Options& options,
                                 const Interrupt& interrupt) {
    // The last basis helps the simplex method. A larger LP finds a better start by sampling.
    const bool warm = std::exchange(last_core_, &core) == &core && core.size() < 2000;
    const Limits limits = write_lp(core, position);
    Solved<Number> solved = solve_lp(core, position, limits, {}, options, interrupt, warm);
    if (solved.status != Status::infeasible || core.box || is_exact<Number>) return solved;

    // A subproblem that misses its limits by rounding alone has no proof of that, so it counts as feasible.
    const Limits slack{core.budget.value() * Number(tolerance::drift),
                       core.capacity.value() * Number(tolerance::drift)};
    if (proves_infeasible(core, solved.multipliers, position)) return solved;
    const Solved<Number> eased = solve_lp(core, position, limits, slack, options, interrupt, false);
    const bool unproven = eased.status == Status::infeasible && !proves_infeasible(core, eased.multipliers, position);
    return unproven ? Solved<Number>{} : eased;
  }

  /// Whether the variable of an item before the critical one is the share that is left, 1 − x, and not x.
  ///
  /// A variable at 0 has its item take one of the two limits, and each item takes the limit of which it needs the
  /// smaller share. If the subproblem is feasible, those shares add up to at most 2. So neither row's limit is a
  /// difference of sums much larger than itself, however far the items' sizes spread.
  static bool counts_what_is_left(const Core<Number>& core, std::size_t i, const Limits& whole) {
    if constexpr (is_exact<Number>) {
      return false;
    } else {
      return core.weight[i] * whole.budget >= core.interdiction_cost[i] * whole.capacity;
    }
  }

  static Limits limits_of(const Core<Number>& core) { return {core.budget.value(), core.capacity.value()}; }

  Limits write_lp(const Core<Number>& core, std::size_t position) {
    const std::size_t index = core.index_of(position);
    const std::size_t y = core.size();
    const Limits whole = limits_of(core);
    Tally<Number> budget = core.budget;
    Tally<Number> capacity = core.capacity;
    for (std::size_t i = 0; i < index; ++i) {
      const bool left = counts_what_is_left(core, i, whole);
      const auto signed_as = [left](const Number& entry) -> Number {
        if constexpr (is_exact<Number>) {
          return entry;
        } else {
          return (1 - only_if(left, 2.0)) * entry;
        }
      };
      row(cost_row)[i] = signed_as(core.leader_x[i] - core.leader_y[i]);
      row(budget_row)[i] = signed_as(core.interdiction_cost[i]);
      row(capacity_row)[i] = signed_as(-core.weight[i]);
      budget.add(-only_if(left, core.interdiction_cost[i]));
      capacity.add(-only_if(!left, core.weight[i]));
    }
    std::copy(core.leader_x.data() + index, core.leader_x.data() + y, row(cost_row) + index);
    std::copy(core.interdiction_cost.data() + index, core.interdiction_cost.data() + y, row(budget_row) + index);
    std::fill(row(capacity_row) + index, row(capacity_row) + y, Number(0));
    std::fill_n(row(share_row), y, Number(0));

    const bool critical = position < core.no_critical_item;
    row(share_row)[index] = row(share_row)[y] = critical ? 1 : 0;
    row(cost_row)[y] = critical ? core.leader_y[index] : Number(0);
    row(budget_row)[y] = 0;
    row(capacity_row)[y] = critical ? core.weight[index] : Number(0);
    return {budget.value(), capacity.value()};
  }

  Solved<Number> solve_lp(const Core<Number>& core, std::size_t position, const Limits& limits, const Limits& slack,
                          const Options& options, const Interrupt& interrupt, bool warm) {
    const bool critical = position < core.no_critical_item;
    const Bound least = critical ? Bound(Number(limits.capacity - slack.capacity)) : Bound(-lp::infinity);
    const std::array<Bound, 3> row_lower{-lp::infinity, least, -lp::infinity};
    const std::array<Bound, 3> row_upper{Number(limits.budget + slack.budget), Number(limits.capacity + slack.capacity),
                                         1.0};
    const std::size_t columns = core.size() + 1;
    const auto matrix =
        lp::BasicMatrix<Number>::strided(row(budget_row), 3, columns, static_cast<std::ptrdiff_t>(stride_), 1);
    const lp::BasicSolution<Number>& solution =
        engines_.solve({std::span<const Number>(row(cost_row), columns), matrix, row_lower, row_upper, 0.0, 1.0},
                       {options.engine, options.threads, interrupt.remaining(), options.stop}, warm);
    if (solution.status == Status::time_limit || solution.status == Status::stopped) throw Interrupted{solution.status};
    if (solution.status != Status::optimal && solution.status != Status::infeasible) return {};

    const std::vector<Number>& duals = solution.status == Status::optimal ? solution.duals : solution.ray;
    Solved<Number> solved{solution.status, {Number(0) - duals[1], std::max(Number(0), Number(-duals[0]))}};
    if (!critical) solved.multipliers.capacity = std::max(Number(0), solved.multipliers.capacity);
    if (solution.status == Status::optimal) read_plan(core, position, solution.x, solved);
    return solved;
  }

  /// Fills in the plan and its value from the LP's variables. Overwrites the LP.
  void read_plan(const Core<Number>& core, std::size_t position, std::span<const Number> variables,
                 Solved<Number>& solved) {
    const std::size_t index = core.index_of(position);
    const Limits whole = limits_of(core);
    Number* const x = row(cost_row);
    Number* const packed = row(budget_row);
    for (std::size_t i = 0; i < index; ++i) {
      const bool left = counts_what_is_left(core, i, whole);
      x[i] = magnitude_of(Number(only_if(left, Number(1)) - variables[i]));
      packed[i] = magnitude_of(Number(only_if(!left, Number(1)) - variables[i]));
    }
    std::ranges::copy(variables.subspan(index, core.size() - index), x + index);
    solved.x = {x, core.size()};
    solved.value = core.objective;
    solved.value.add(Number(1), dot(std::span<const Number>(core.leader_x), solved.x));
    solved.value.add(Number(1), dot(std::span<const Number>(packed, index), {core.leader_y.data(), index}));
    if (position < core.no_critical_item) solved.value.add(core.leader_y[index], variables.back());
  }

  /// For the plain problem: with the capacity priced at the critical item's ratio, the leader spends the budget on the
  /// largest surpluses. That is a continuous knapsack (Theorem 2 of the paper).
  Solved<Number> solve_relaxed(const Core<Number>& core, std::size_t position) {
    const std::size_t index = core.index_of(position);
    if (core.budget.value() < 0) return {Status::infeasible};
    Solved<Number> solved{Status::optimal};
    if (position < core.no_critical_item) solved.multipliers.capacity = -core.leader_y[index] / core.weight[index];
    const std::span<Number> surplus(row(budget_row), index);
    for (std::size_t i = 0; i < index; ++i) surplus[i] = core.packed(i, solved.multipliers);
    const auto& removal = engines_.solve(knapsack::BasicInstance<Number>{
        .profit = surplus, .weight = std::span(core.interdiction_cost).first(index), .capacity = core.budget.value()});
    solved.multipliers.budget = removal.price;

    const std::span<Number> x(row(cost_row), core.size());
    const std::span<Number> packed(row(capacity_row), index);
    std::fill(std::ranges::copy(removal.packing, x.begin()).out, x.end(), Number(0));
    for (std::size_t i = 0; i < index; ++i) packed[i] = 1 - x[i];
    solved.x = x;
    solved.value = core.objective;
    solved.value.add(Number(-solved.multipliers.capacity), core.capacity.value());
    solved.value.add(Number(1), dot(std::span<const Number>(surplus), std::span<const Number>(packed)));
    return solved;
  }

  enum Row : std::uint8_t { cost_row, budget_row, capacity_row, share_row, row_count };

  Number* row(Row which) { return &arrays_[which * stride_]; }

  Buffer<Number> arrays_;
  std::size_t stride_ = 0;
  const Core<Number>* last_core_ = nullptr;
  Engines<Number> engines_;
};

}  // namespace fixdim::bilevel
