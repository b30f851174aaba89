/// One subproblem at a time, in either form.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "common/buffer.hpp"
#include "common/interrupt.hpp"
#include "common/number.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "fixdim/knapsack.hpp"
#include "fixdim/lp.hpp"
#include "lineup.hpp"

namespace fixdim::bilevel {

/// A subproblem's optimal plan and multipliers or, if it is infeasible, the multipliers that prove so.
template <class Number>
struct Solved {
  bool feasible = false;
  Multipliers<Number> multipliers{};
  std::span<const Number> x{};  ///< By place. It holds until the next solve.
  Number critical_share{};      ///< What is packed of the critical item, in the three-row form.
};

/// The solvers below us, behind the same calls for either number type. `exact_engines.hpp` has the one for rationals.
template <class Number>
class Engines {
 public:
  const lp::Solution& solve(const lp::Problem& problem, const lp::Options& options, bool warm) {
    lp_.options() = options;
    last_ = warm && last_ != nullptr ? &lp_.solve(problem, *last_) : &lp_.solve(problem);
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
  /// The LP's memory, which has four numbers for each item and is idle until the next `load`.
  Buffer<Number>& scratch(std::size_t items) {
    reserve(items);
    return arrays_;
  }

  /// Turns to a lineup, which must stay as it is while its subproblems are solved.
  void load(const Lineup<Number>& lineup) {
    lineup_ = &lineup;
    written_ = false;
  }

  /// Throws `Interrupted` at a limit.
  Solved<Number> solve(std::size_t place, Form form, const Options& options, const Interrupt& interrupt) {
    interrupt.check();
    return form == Form::relaxed ? solve_relaxed(place) : solve_three_row(place, options, interrupt);
  }

  /// The value of the subproblem just solved, from its plan.
  Number objective(std::size_t place, Form form, const Solved<Number>& solved) const {
    const Lineup<Number>& lineup = *lineup_;
    const Multipliers<Number> prices = form == Form::relaxed ? solved.multipliers : Multipliers<Number>{};
    Number sum = -prices.capacity * lineup.capacity;
    for (std::size_t i = 0; i < lineup.size(); ++i) sum += lineup.leader_x[i] * solved.x[i];
    for (std::size_t i = 0; i < place; ++i) sum += lineup.packed(i, prices) * (1 - solved.x[i]);
    if (place < lineup.end) sum += lineup.leader_y[place] * solved.critical_share;
    return sum;
  }

 private:
  /// The LP in x and the critical item's packed share, y:
  ///
  ///     budget:    interdiction_cost·x ≤ budget
  ///     capacity:  Σ weight_i (1 − x_i) + weight_c y = capacity, over the places i before c
  ///     share:     x_c + y ≤ 1
  ///
  /// With no critical item there is no y, and the capacity need not be filled.
  Solved<Number> solve_three_row(std::size_t place, const Options& options, const Interrupt& interrupt) {
    const Lineup<Number>& lineup = *lineup_;
    const bool follows_another = std::exchange(written_, true);
    if (!follows_another) write_arrays();
    move_to(place);
    // The last basis helps the simplex method. A larger LP finds a better start by sampling.
    const bool warm = follows_another && lineup.size() < 2000;
    const lp::Options lp_options{options.engine, options.threads, interrupt.remaining(), options.stop};

    Sum<Number> room;
    room.add(tame(lineup.capacity));
    room.add(Number(-std::reduce(lineup.weight.data(), lineup.weight.data() + place)));
    Solved<Number> solved = solve_lp(place, room.value, room.value, lp_options, warm);
    const Number doubt = room.noise(tolerance::drift);
    if (solved.feasible || doubt == 0) return solved;
    // The room is a rounded difference. Only a proof that survives its error holds for the data.
    return solve_lp(place, room.value - doubt, room.value + doubt, lp_options, false);
  }

  Solved<Number> solve_lp(std::size_t place, const Number& least_room, const Number& most_room,
                          const lp::Options& options, bool warm) {
    using Bound = BoundOf<Number>;
    const bool critical = place < lineup_->end;
    const std::array<Bound, 3> row_lower{-lp::infinity, critical ? Bound(least_room) : Bound(-lp::infinity),
                                         -lp::infinity};
    const std::array<Bound, 3> row_upper{tame(lineup_->budget), most_room, 1.0};
    const std::size_t columns = lineup_->size() + 1;
    const auto matrix =
        lp::BasicMatrix<Number>::strided(row(budget_row), 3, columns, static_cast<std::ptrdiff_t>(stride_), 1);
    const lp::BasicSolution<Number>& solution =
        engines_.solve({{row(cost_row), columns}, matrix, row_lower, row_upper, 0.0, 1.0}, options, warm);
    if (solution.status != Status::optimal && solution.status != Status::infeasible) throw Interrupted{solution.status};

    const bool feasible = solution.status == Status::optimal;
    const std::vector<Number>& duals = feasible ? solution.duals : solution.ray;
    Multipliers<Number> multipliers{Number(0) - duals[1], std::max(Number(0), Number(-duals[0]))};
    if (!critical) multipliers.capacity = std::max(Number(0), multipliers.capacity);
    if (!feasible) return {false, multipliers};
    return {true, multipliers, {solution.x.data(), lineup_->size()}, solution.x.back()};
  }

  /// For the plain problem: with the capacity priced at the critical item's ratio, the leader spends the budget on the
  /// largest surpluses. That is a continuous knapsack (Theorem 2 of the paper).
  Solved<Number> solve_relaxed(std::size_t place) {
    const Lineup<Number>& lineup = *lineup_;
    Multipliers<Number> multipliers;
    if (place < lineup.end) multipliers.capacity = -lineup.leader_y[place] / lineup.weight[place];
    surplus_.resize(place);
    for (std::size_t i = 0; i < place; ++i) surplus_[i] = lineup.packed(i, multipliers);
    const auto& packing = engines_.solve(knapsack::BasicInstance<Number>{
        .profit = surplus_, .weight = {lineup.interdiction_cost.data(), place}, .capacity = lineup.budget});
    multipliers.budget = packing.price;
    relaxed_x_ = packing.packing;
    relaxed_x_.resize(lineup.size());
    return {true, multipliers, relaxed_x_};
  }

  enum Row : std::uint8_t { cost_row, budget_row, capacity_row, share_row, row_count };

  Number* row(Row which) { return &arrays_[which * stride_]; }

  void reserve(std::size_t items) {
    stride_ = padded(items + 1);
    if (arrays_.size() < row_count * stride_) resize_for_overwrite(arrays_, row_count * stride_);
  }

  /// Writes the LP for place 0.
  void write_arrays() {
    const Lineup<Number>& lineup = *lineup_;
    reserve(lineup.size());
    std::ranges::copy(lineup.leader_x, row(cost_row));
    std::ranges::copy(lineup.interdiction_cost, row(budget_row));
    std::fill_n(row(capacity_row), 2 * stride_, Number(0));
    row(budget_row)[lineup.size()] = 0;
    place_ = 0;
  }

  /// Far above any total of valid doubles, a limit is as good as infinite, and the LP's sums stay in range.
  static Number tame(const Number& limit) {
    if constexpr (is_exact<Number>) {
      return limit;
    } else {
      return std::min(limit, 1e120);
    }
  }

  /// Rewrites only the columns between the last critical place and this one.
  void move_to(std::size_t place) {
    const Lineup<Number>& lineup = *lineup_;
    for (std::size_t i = place_; i < place; ++i) {
      row(cost_row)[i] = lineup.leader_x[i] - lineup.leader_y[i];
      row(capacity_row)[i] = -lineup.weight[i];
    }
    for (std::size_t i = place; i < place_; ++i) {
      row(cost_row)[i] = lineup.leader_x[i];
      row(capacity_row)[i] = 0;
    }
    const std::size_t y = lineup.size();
    const bool critical = place < lineup.end;
    row(share_row)[std::exchange(place_, place)] = 0;
    row(share_row)[place] = row(share_row)[y] = critical ? 1 : 0;
    row(cost_row)[y] = critical ? lineup.leader_y[place] : Number(0);
    row(capacity_row)[y] = critical ? lineup.weight[place] : Number(0);
  }

  const Lineup<Number>* lineup_ = nullptr;
  Buffer<Number> arrays_;
  std::size_t stride_ = 0;
  std::size_t place_ = 0;
  bool written_ = false;
  std::vector<Number> surplus_, relaxed_x_;
  Engines<Number> engines_;
};

}  // namespace fixdim::bilevel
