/// One subproblem at a time, in either form.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/interrupt.hpp"
#include "base/number.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "fixdim/knapsack.hpp"
#include "fixdim/lp.hpp"
#include "follower/ordered_items.hpp"

namespace fixdim::bilevel {

/// A subproblem's optimal plan and multipliers or, if it is infeasible, the multipliers that prove so.
template <class Number>
struct Solved {
  bool feasible = false;
  Multipliers<Number> multipliers{};
  std::span<const Number> x{};  ///< By position. It holds until the next solve.
  Number critical_share{};      ///< What is packed of the critical item, in the three-row form.
};

/// The solvers below us, behind the same calls for either number type. `exact_engines.hpp` has the one for rationals.
template <class Number>
class Engines {
 public:
  using Bound = double;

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

  Engines<Number>& engines() { return engines_; }

  /// Turns to ordered items, which must stay as they are while their subproblems are solved.
  void load(const OrderedItems<Number>& ordered) {
    ordered_ = &ordered;
    written_ = false;
  }

  /// Throws `Interrupted` at a limit.
  Solved<Number> solve(std::size_t position, Form form, const Options& options, const Interrupt& interrupt) {
    interrupt.check();
    return form == Form::relaxed ? solve_relaxed(position) : solve_three_row(position, options, interrupt);
  }

  /// The value of the subproblem just solved, from its plan.
  Number objective(std::size_t position, Form form, const Solved<Number>& solved) const {
    const OrderedItems<Number>& ordered = *ordered_;
    const Multipliers<Number> prices = form == Form::relaxed ? solved.multipliers : Multipliers<Number>{};
    Number sum = -prices.capacity * ordered.capacity;
    for (std::size_t i = 0; i < ordered.size(); ++i) sum += ordered.leader_x[i] * solved.x[i];
    for (std::size_t i = 0; i < position; ++i) sum += ordered.packed(i, prices) * (1 - solved.x[i]);
    if (position < ordered.end) sum += ordered.leader_y[position] * solved.critical_share;
    return sum;
  }

 private:
  /// The LP in x and the critical item's packed share, y:
  ///
  ///     budget:    interdiction_cost·x ≤ budget
  ///     capacity:  Σ weight_i (1 − x_i) + weight_c y = capacity, over the positions i before c
  ///     share:     x_c + y ≤ 1
  ///
  /// With no critical item there is no y, and the capacity need not be filled.
  Solved<Number> solve_three_row(std::size_t position, const Options& options, const Interrupt& interrupt) {
    const OrderedItems<Number>& ordered = *ordered_;
    const bool follows_another = std::exchange(written_, true);
    if (!follows_another) write_arrays();
    move_to(position);
    // The last basis helps the simplex method. A larger LP finds a better start by sampling.
    const bool warm = follows_another && ordered.size() < 2000;
    const lp::Options lp_options{options.engine, options.threads, interrupt.remaining(), options.stop};

    Sum<Number> room;
    room.add(tame(ordered.capacity));
    room.add(Number(-std::reduce(ordered.weight.data(), ordered.weight.data() + position)));
    Solved<Number> solved = solve_lp(position, room.value, room.value, lp_options, warm);
    const Number doubt = room.noise(tolerance::drift);
    if (solved.feasible || doubt == 0) return solved;
    // The room is a rounded difference. Only a proof that survives its error holds for the data.
    return solve_lp(position, room.value - doubt, room.value + doubt, lp_options, false);
  }

  Solved<Number> solve_lp(std::size_t position, const Number& least_room, const Number& most_room,
                          const lp::Options& options, bool warm) {
    using Bound = typename Engines<Number>::Bound;
    const bool critical = position < ordered_->end;
    const std::array<Bound, 3> row_lower{-lp::infinity, critical ? Bound(least_room) : Bound(-lp::infinity),
                                         -lp::infinity};
    const std::array<Bound, 3> row_upper{tame(ordered_->budget), most_room, 1.0};
    const std::size_t columns = ordered_->size() + 1;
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
    return {true, multipliers, {solution.x.data(), ordered_->size()}, solution.x.back()};
  }

  /// For the plain problem: with the capacity priced at the critical item's ratio, the leader spends the budget on the
  /// largest surpluses. That is a continuous knapsack (Theorem 2 of the paper).
  Solved<Number> solve_relaxed(std::size_t position) {
    const OrderedItems<Number>& ordered = *ordered_;
    Multipliers<Number> multipliers;
    if (position < ordered.end) multipliers.capacity = -ordered.leader_y[position] / ordered.weight[position];
    surplus_.resize(position);
    for (std::size_t i = 0; i < position; ++i) surplus_[i] = ordered.packed(i, multipliers);
    const auto& packing = engines_.solve(knapsack::BasicInstance<Number>{
        .profit = surplus_, .weight = {ordered.interdiction_cost.data(), position}, .capacity = ordered.budget});
    multipliers.budget = packing.price;
    relaxed_x_ = packing.packing;
    relaxed_x_.resize(ordered.size());
    return {true, multipliers, relaxed_x_};
  }

  enum Row : std::uint8_t { cost_row, budget_row, capacity_row, share_row, row_count };

  Number* row(Row which) { return &arrays_[which * stride_]; }

  void reserve(std::size_t items) {
    stride_ = padded(items + 1);
    if (arrays_.size() < row_count * stride_) resize_for_overwrite(arrays_, row_count * stride_);
  }

  /// Writes the LP for position 0.
  void write_arrays() {
    const OrderedItems<Number>& ordered = *ordered_;
    reserve(ordered.size());
    std::ranges::copy(ordered.leader_x, row(cost_row));
    std::ranges::copy(ordered.interdiction_cost, row(budget_row));
    std::fill_n(row(capacity_row), 2 * stride_, Number(0));
    row(budget_row)[ordered.size()] = 0;
    position_ = 0;
  }

  /// Far above any total of valid doubles, a limit is as good as infinite, and the LP's sums stay in range.
  static Number tame(const Number& limit) {
    if constexpr (is_exact<Number>) {
      return limit;
    } else {
      return std::min(limit, 1e120);
    }
  }

  /// Rewrites only the columns between the last critical position and this one.
  void move_to(std::size_t position) {
    const OrderedItems<Number>& ordered = *ordered_;
    for (std::size_t i = position_; i < position; ++i) {
      row(cost_row)[i] = ordered.leader_x[i] - ordered.leader_y[i];
      row(capacity_row)[i] = -ordered.weight[i];
    }
    for (std::size_t i = position; i < position_; ++i) {
      row(cost_row)[i] = ordered.leader_x[i];
      row(capacity_row)[i] = 0;
    }
    const std::size_t y = ordered.size();
    const bool critical = position < ordered.end;
    row(share_row)[std::exchange(position_, position)] = 0;
    row(share_row)[position] = row(share_row)[y] = critical ? 1 : 0;
    row(cost_row)[y] = critical ? ordered.leader_y[position] : Number(0);
    row(capacity_row)[y] = critical ? ordered.weight[position] : Number(0);
  }

  const OrderedItems<Number>* ordered_ = nullptr;
  Buffer<Number> arrays_;
  std::size_t stride_ = 0;
  std::size_t position_ = 0;
  bool written_ = false;
  std::vector<Number> surplus_, relaxed_x_;
  Engines<Number> engines_;
};

}  // namespace fixdim::bilevel
