#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "presolve/epigraph.hpp"
#include "presolve/slack_row.hpp"

namespace fixdim::lp::presolve {

/// Solves a model through its dual, which has a row for each core column and a column for each kink of each term.
///
/// The model is to minimise `cost·x + Σ curve(form·x)` over the core. With each curve written by its kinks, the dual
/// is to minimise `Σ position × z` subject to `Σ z × form = −cost`. Its duals are x, and its optimum is minus the
/// model's. No term is stored: postsolve traces each again, which costs less than reading it back from memory.
template <class Number>
class ThinDual {
 public:
  ThinDual(const Model<Number>& model, const Layout<Number>& layout, Work<Number>& work)
      : model_(model), layout_(layout), work_(work), core_(layout.core()) {}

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
  using Bound = BoundOf<Number>;

  /// The dual's columns.
  struct Columns {
    Buffer<Number> entries, cost;
    Buffer<Bound> lower, upper;

    void reserve(std::size_t count, std::size_t rows) {
      entries.reserve(count * rows);
      cost.reserve(count);
      lower.reserve(count);
      upper.reserve(count);
    }

    void add(const std::vector<Number>& form, const Number& position, std::pair<Bound, Bound> range) {
      for (const Number& entry : form) entries.push_back(entry);
      cost.push_back(position);
      lower.push_back(std::move(range.first));
      upper.push_back(std::move(range.second));
    }
  };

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
    std::size_t first = core_walls_.size();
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
    Columns columns;
    columns.reserve(layout_.live_rows() + 2 * core_.size(), core_.size());
    std::vector<Bound> row_lower;
    std::vector<Bound> row_upper;
    for (Index k = 0; k < core_.size(); ++k) {
      row_upper.push_back(bound_core(k, -1, columns));
      row_lower.push_back(bound_core(k, 1, columns));
    }
    const Number constant = add_terms(columns);
    if (!direction_.empty()) return {.status = Status::infeasible};
    // As a wide LP, the dual never takes a fixed column into its basis. Such a column is no constraint of the model.
    while (columns.cost.size() < core_.size()) columns.add(std::vector<Number>(core_.size()), 0, {});
    return work_.solve_thin({columns.cost,
                             BasicMatrix<Number>::column_major(columns.entries, core_.size(), columns.cost.size()),
                             row_lower, row_upper, columns.lower, columns.upper, Sense::minimise, -constant});
  }

  /// Returns the bound of the dual's row that answers to this bound of a core column. A bound of zero makes the row an
  /// inequality, and any other is a wall.
  Bound bound_core(Index k, int side, Columns& columns) {
    const Bound& bound = model_.bound(core_[k], side);
    if (model_.finite(bound) && model_.value(bound) == 0) return -side * infinity;
    if (model_.finite(bound)) {
      std::vector<Number> unit(core_.size());
      unit[k] = 1;
      columns.add(unit, model_.value(bound), {side > 0 ? 0 : -infinity, side > 0 ? infinity : 0});
      core_walls_.emplace_back(core_[k], side);
    }
    return Number(-model_.minimised(model_.cost[core_[k]]));
  }

  /// Returns the objective's constant part.
  Number add_terms(Columns& columns) {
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
        columns.add(term.form, term.curve.positions[k], term.curve.range(k, anchor, work_.arithmetic));
      }
      if (!term.linear_form.empty()) columns.add(term.linear_form, 0, {term.linear_cost, term.linear_cost});
    });
    return work_.arithmetic.value(constant);
  }

  Result<Number> optimum(const BasicSolution<Number>& dual) {
    auto result = Result<Number>::blank(Status::optimal, model_.rows(), model_.columns());
    result.objective = model_.minimised(0 - dual.objective);
    work_.pass(model_.columns(), [&](Index j) {
      if (layout_.is_settled(j)) result.x[j] = layout_.settled_value(j);
    });
    for (Index k = 0; k < core_.size(); ++k) result.x[core_[k]] = model_.clamped(core_[k], dual.duals[k]);
    for (const std::size_t k : dual.basis.rows) result.basic[core_[k]] = 1;
    auto basic = dual.basis.columns.begin();
    for (; basic != dual.basis.columns.end() && *basic < core_walls_.size(); ++basic) {
      const auto [column, side] = core_walls_[*basic];
      result.x[column] = model_.value(model_.bound(column, side));
      result.basic[column] = 0;
    }

    std::vector<Number> point;
    for (const Index j : core_) point.push_back(result.x[j]);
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
  std::vector<std::pair<Index, int>> core_walls_;  ///< The column and the side of the dual's first columns.
  std::vector<Number> direction_;                  ///< An improving one, once it is known.
};

}  // namespace fixdim::lp::presolve
