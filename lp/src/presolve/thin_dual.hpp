#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "presolve/dual_lp.hpp"
#include "presolve/epigraph.hpp"
#include "presolve/slack_row.hpp"

namespace fixdim::lp::presolve {

/// Solves a model through a `DualLp` that has the kinks of all its terms.
///
/// No term is stored: postsolve traces each again.
template <class Number>
class ThinDual {
 public:
  ThinDual(const Model<Number>& model, const Layout<Number>& layout, Work<Number>& work)
      : model_(model), layout_(layout), work_(work), core_(layout.core()), dual_(model, core_, layout.live_rows()) {}

  Result<Number> solve() && {
    BasicSolution<Number> dual = solve_dual();
    if (dual.status == Status::optimal) return optimum(dual);
    if (dual.status == Status::unbounded) return farkas(dual.ray);
    if (direction_.empty()) follow(dual.ray);
    // An improving direction makes the model unbounded only if it is feasible.
    Model<Number> costless = model_;
    costless.cost = zeros<Number>(model_.columns());
    Result<Number> result = ThinDual(costless, layout_, work_).find_a_point();
    if (result.status == Status::infeasible) return result;
    return {.status = Status::unbounded, .x = std::move(result.x), .direction = std::move(direction_)};
  }

 private:
  Result<Number> find_a_point() && {
    const BasicSolution<Number> dual = solve_dual();
    if (dual.status == Status::infeasible) throw Interrupted{Status::numerical_trouble};
    return dual.status == Status::optimal ? optimum(dual) : farkas(dual.ray);
  }

  /// Calls `visit(part, first)` for the `SlackRow` or `Epigraph` of each term, whose kinks are the dual's columns from
  /// `first`. The column for a linear form follows them.
  template <class Visit>
  void for_each_term(const Visit& visit) {
    SlackRow<Number> slack_row(model_, layout_, work_.arithmetic);
    Epigraph<Number> epigraph(model_, layout_, work_.arithmetic);
    std::size_t first = dual_.core_walls();
    const auto take = [&](auto& part, Index index) {
      part.load(index);
      visit(part, first);
      first += part.term().curve.kinks() + (part.term().linear_form.empty() ? 0 : 1);
    };
    work_.pass(model_.rows(), [&](Index i) {
      if (!model_.is_live(i)) return;
      if (const Index owner = layout_.owner(i); owner == none) {
        take(slack_row, i);
      } else if (layout_.first_row(owner) == i) {
        take(epigraph, owner);
      }
    });
  }

  /// Ends as `infeasible` with `direction_` written, if that needs no solve.
  BasicSolution<Number> solve_dual() {
    if (const auto [column, side] = layout_.runaway(); column != none && model_.cost[column] != 0) {
      direction_ = zeros<Number>(model_.columns());
      direction_[column] = side;
      return {.status = Status::infeasible};
    }
    const Number constant = add_terms();
    if (!direction_.empty()) return {.status = Status::infeasible};
    return dual_.solve(constant, work_);
  }

  /// Returns the objective's constant part.
  Number add_terms() {
    Total<Number> constant;
    constant.add(model_.minimised(model_.offset));
    work_.pass(model_.columns(), [&](Index j) {
      if (layout_.is_settled(j)) constant.add(model_.minimised(model_.cost[j]), layout_.settled_value(j));
    });
    for_each_term([&](auto& part, std::size_t /*first*/) {
      if (!direction_.empty() || part.runs_away(direction_)) return;
      const Term<Number>& term = part.term();
      const std::size_t anchor = term.curve.anchor();
      part.add_cost(anchor, constant);
      for (std::size_t k = 0; k < term.curve.kinks(); ++k) {
        dual_.add(term.form, term.curve.positions[k], term.curve.range(k, anchor, work_.arithmetic));
      }
      if (!term.linear_form.empty()) dual_.add(term.linear_form, 0, {term.linear_cost, term.linear_cost});
    });
    return work_.arithmetic.value(constant);
  }

  Result<Number> optimum(const BasicSolution<Number>& dual) {
    Result<Number> result = dual_.core_optimum(dual);
    work_.pass(model_.columns(), [&](Index j) {
      if (layout_.is_settled(j)) result.x[j] = layout_.settled_value(j);
    });
    const std::vector<Number> point = dual_.core_values(result.x);
    auto basic = std::ranges::lower_bound(dual.basis.columns, dual_.core_walls());
    for_each_term([&](const auto& part, std::size_t first) {
      const Curve<Number>& curve = part.term().curve;
      const bool pinned = basic != dual.basis.columns.end() && *basic < first + curve.kinks();
      const Number r = dot(part.term().form, point);
      const Place<Number> place =
          curve.locate({dual.x.data() + first, curve.kinks()}, pinned ? *basic++ - first : none, r);
      part.write_x(place, r, result.x);
      part.write_duals(place, result);
    });
    return result;
  }

  Result<Number> farkas(const std::vector<Number>& ray) {
    auto result = Result<Number>::blank(Status::infeasible, model_.rows(), model_.columns());
    for_each_term([&](const auto& part, std::size_t first) {
      for (std::size_t k = 0; k < part.term().curve.kinks(); ++k) {
        if (ray[first + k] != 0) part.add_farkas(k, ray[first + k], result.multipliers);
      }
    });
    return result;
  }

  /// Extends a direction of the core to all columns.
  void follow(std::vector<Number>& ray) {
    direction_ = zeros<Number>(model_.columns());
    for (Index k = 0; k < core_.size(); ++k) direction_[core_[k]] = ray[k] = model_.clamped_direction(core_[k], ray[k]);
    for_each_term(
        [&](const auto& part, std::size_t /*first*/) { part.write_direction(dot(part.term().form, ray), direction_); });
  }

  static Number dot(const std::vector<Number>& form, const std::vector<Number>& point) {
    Sum<Number> sum;
    for (std::size_t k = 0; k < form.size(); ++k) sum.add(form[k], point[k]);
    return sum.value;
  }

  const Model<Number>& model_;
  const Layout<Number>& layout_;
  Work<Number>& work_;
  const std::vector<Index>& core_;
  DualLp<Number> dual_;
  std::vector<Number> direction_;  ///< An improving one, once it is known.
};

}  // namespace fixdim::lp::presolve
