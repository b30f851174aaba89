#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "presolve/definitions.hpp"

namespace fixdim::lp::presolve {

/// Replaces defined columns by their definitions, in the cost and in all other rows.
///
/// Rows and columns keep their numbers. A defined column is left empty and fixed at zero, and its row carries what were
/// its bounds.
template <class Number>
class Substitution {
 public:
  Substitution(const Model<Number>& model, std::vector<Definition> definitions, Work<Number>& work)
      : model_(model),
        work_(work),
        definitions_(std::move(definitions)),
        place_(model.columns(), none),
        substituted_(model) {
    for (Index k = 0; k < definitions_.size(); ++k) place_[column(definitions_[k])] = k;
    substitute_in_cost();
    substitute_in_rows();
  }

  const Model<Number>& model() const { return substituted_; }

  void restore(Result<Number>& result) const {
    if (result.status != Status::unbounded) restore_multipliers(result);
    if (result.status == Status::unbounded) restore_values(result.direction, 0, result);
    if (result.status != Status::infeasible) restore_values(result.x, 1, result);
    if (result.status != Status::optimal) return;
    for (const Definition& definition : definitions_) {
      result.basic[column(definition)] = result.tight[definition.row] == 0;
      result.tight[definition.row] = 1;
    }
  }

 private:
  using Bound = BoundOf<Number>;

  /// `factor × value` is a part of a new entry.
  struct Part {
    Index column;
    Index entry;
    Number factor;
  };

  Index column(const Definition& definition) const { return model_.matrix.column[definition.entry]; }
  const Number& pivot(const Definition& definition) const { return model_.matrix.value[definition.entry]; }
  Number target(const Definition& definition) const {
    return model_.value(model_.row_bound(definition.row, definition.side));
  }

  /// Calls `add(entry, factor)` for the terms that stand for `coefficient × column`. Returns the factor of the target.
  template <class Add>
  Number expand(const Definition& definition, const Number& coefficient, const Add& add) {
    Number share = work_.arithmetic.divide(coefficient, pivot(definition));
    for (const Index e : model_.matrix.entries(definition.row)) {
      if (e != definition.entry) add(e, Number(-share));
    }
    return share;
  }

  void substitute_in_cost() {
    const auto costs = [&](const Definition& definition) { return model_.cost[column(definition)] != 0; };
    if (std::ranges::none_of(definitions_, costs)) return;
    auto totals = zeros<Total<Number>>(model_.columns());
    Total<Number> offset;
    offset.add(model_.offset);
    work_.pass(definitions_.size(), [&](Index k) {
      const auto add = [&](Index e, const Number& factor) {
        totals[model_.matrix.column[e]].add(factor, model_.matrix.value[e]);
      };
      offset.add(expand(definitions_[k], model_.cost[column(definitions_[k])], add), target(definitions_[k]));
    });
    Buffer<Number> cost(model_.columns());
    work_.pass(model_.columns(), [&](Index j) {
      if (place_[j] == none) totals[j].add(model_.cost[j]);
      cost[j] = work_.arithmetic.value(totals[j]);
    });
    substituted_.cost = std::move(cost);
    substituted_.offset = work_.arithmetic.value(offset);
  }

  void substitute_in_rows() {
    Buffer<Bound> lower(model_.columns());
    Buffer<Bound> upper(model_.columns());
    work_.pass(model_.columns(), [&](Index j) {
      lower[j] = place_[j] == none ? model_.lower[j] : Bound();
      upper[j] = place_[j] == none ? model_.upper[j] : Bound();
    });
    substituted_.lower = std::move(lower);
    substituted_.upper = std::move(upper);

    Buffer<Index> starts(1, 0);
    Buffer<Bound> row_lower(model_.rows(), Bound(-infinity));
    Buffer<Bound> row_upper(model_.rows(), Bound(infinity));
    starts.reserve(model_.matrix.starts.size());
    columns_.reserve(2 * model_.matrix.value.size());
    values_.reserve(2 * model_.matrix.value.size());
    auto next = definitions_.begin();
    work_.pass(model_.rows(), [&](Index i) {
      if (next != definitions_.end() && next->row == i) {
        write_defining_row(*next++, row_lower[i], row_upper[i]);
      } else if (model_.is_live(i)) {
        write_row(i, row_lower[i], row_upper[i]);
      }
      starts.push_back(static_cast<Index>(columns_.size()));
    });
    substituted_.matrix = {std::move(starts), std::move(columns_), std::move(values_), model_.columns()};
    substituted_.row_lower = std::move(row_lower);
    substituted_.row_upper = std::move(row_upper);
  }

  void write_row(Index row, Bound& lower, Bound& upper) {
    const Rows<Number>& matrix = model_.matrix;
    const auto add = [&](Index e, const Number& factor) { parts_.push_back({matrix.column[e], e, factor}); };
    parts_.clear();
    Total<Number> shift;
    for (const Index e : matrix.entries(row)) {
      if (const Index k = place_[matrix.column[e]]; k == none) {
        add(e, 1);
      } else {
        shift.add(-expand(definitions_[k], matrix.value[e], add), target(definitions_[k]));
      }
    }
    std::ranges::sort(parts_, {}, [](const Part& part) { return std::pair(part.column, part.entry); });
    for (auto part = parts_.begin(); part != parts_.end();) {
      const Index j = part->column;
      Total<Number> total;
      for (; part != parts_.end() && part->column == j; ++part) total.add(part->factor, matrix.value[part->entry]);
      if (Number value = work_.arithmetic.value(total); value != 0) {
        columns_.push_back(j);
        values_.push_back(std::move(value));
      }
    }
    for (const int side : {-1, 1}) {
      if (!model_.finite(model_.row_bound(row, side))) continue;
      Total<Number> bound = shift;
      bound.add(model_.value(model_.row_bound(row, side)));
      (side > 0 ? upper : lower) = work_.arithmetic.value(bound);
    }
  }

  /// The rest of the row is the target less the defined column's part, so that column's bounds become the row's.
  void write_defining_row(const Definition& definition, Bound& lower, Bound& upper) {
    for (const int side : {-1, 1}) {
      const Bound& own = model_.bound(column(definition), -side * sign_of(pivot(definition)));
      if (!model_.finite(own)) continue;
      Number bound = work_.arithmetic.add(target(definition), -pivot(definition), model_.value(own));
      if (!is_implied(definition, side, bound)) (side > 0 ? upper : lower) = std::move(bound);
    }
    if (!model_.finite(lower) && !model_.finite(upper)) return;
    for (const Index e : model_.matrix.entries(definition.row)) {
      if (e == definition.entry) continue;
      columns_.push_back(model_.matrix.column[e]);
      values_.push_back(model_.matrix.value[e]);
    }
  }

  /// Whether the other columns' bounds keep the rest of the row from passing this bound.
  bool is_implied(const Definition& definition, int side, const Number& bound) {
    Total<Number> excess;
    excess.add(-bound);
    for (const Index e : model_.matrix.entries(definition.row)) {
      if (e == definition.entry) continue;
      const Bound& furthest = model_.bound(model_.matrix.column[e], side * sign_of(model_.matrix.value[e]));
      if (!model_.finite(furthest)) return false;
      excess.add(model_.matrix.value[e], model_.value(furthest));
    }
    return sign_of(excess.value()) != side;
  }

  /// A defining row takes up what the other rows leave of its column's cost.
  void restore_multipliers(Result<Number>& result) const {
    std::vector<Number> own(definitions_.size());
    for (Index k = 0; k < own.size(); ++k) own[k] = std::exchange(result.multipliers[definitions_[k].row], Number(0));
    std::vector<Sum<Number>> reduced = reduced_costs(model_, result, work_);
    work_.pass(own.size(), [&](Index k) {
      Sum<Number>& left = reduced[column(definitions_[k])];
      left.add(own[k], pivot(definitions_[k]));
      result.multipliers[definitions_[k].row] = left.snapped() / pivot(definitions_[k]) + 0;
    });
  }

  /// Computes the defined columns of a point or, with the bounds taken 0 times, of a direction.
  void restore_values(std::vector<Number>& x, int bounds, const Result<Number>& result) const {
    std::vector<Number> doubt(is_exact<Number> ? 0 : definitions_.size());
    work_.pass(definitions_.size(), [&](Index k) {
      const Definition& definition = definitions_[k];
      const Index j = column(definition);
      Sum<Number> rest = model_.activity(definition.row, x, j);
      rest.add(Number(-bounds), target(definition));
      x[j] = rest.snapped(tolerance::rounding) / -pivot(definition) + 0;
      const bool on_bound = !result.tight.empty() && result.tight[definition.row] != 0;
      if (on_bound) x[j] = nearest(x[j], model_.lower[j], model_.upper[j], 1);
      if constexpr (!is_exact<Number>) doubt[k] = on_bound ? 0 : rest.magnitude / std::abs(pivot(definition));
    });
    if constexpr (!is_exact<Number>) work_.pass(model_.rows(), [&](Index i) { sharpen(i, x, bounds, result, doubt); });
    for (const Definition& definition : definitions_) {
      const Index j = column(definition);
      x[j] = bounds == 0 ? model_.clamped_direction(j, x[j]) : model_.clamped(j, x[j]);
    }
  }

  /// A residual is a difference of large terms. Its rounding error is nothing to its own row, but all there is to the
  /// row `t − residual ≥ 0`. So a row that is tight or passed, and has smaller terms, gives the value afresh.
  void sharpen(Index row, std::vector<double>& x, int bounds, const Result<double>& result,
               std::vector<double>& doubt) const
    requires(!is_exact<Number>)
  {
    if (!model_.is_live(row)) return;
    const Rows<double>& matrix = model_.matrix;
    Index entry = none;
    double worst = 0;
    for (const Index e : matrix.entries(row)) {
      const Index k = place_[matrix.column[e]];
      if (k == none) continue;
      if (definitions_[k].row == row) return;
      if (doubt[k] * std::abs(matrix.value[e]) <= worst) continue;
      worst = doubt[k] * std::abs(matrix.value[e]);
      entry = e;
    }
    if (entry == none) return;
    const Index j = matrix.column[entry];
    const Sum<double> rest = model_.activity(row, x, j);
    const double activity = rest.value + matrix.value[entry] * x[j];
    const double bound = nearest(activity, model_.row_lower[row], model_.row_upper[row], bounds);
    const auto passes = [&](int side) {
      return std::isfinite(model_.row_bound(row, side)) &&
             sign_of(activity - model_.row_bound(row, side) * bounds) == side;
    };
    if (!passes(-1) && !passes(1) && (result.tight.empty() || result.tight[row] == 0)) return;
    const double size = rest.magnitude + std::abs(bound);
    if (size >= worst) return;
    x[j] = (bound - rest.value) / matrix.value[entry] + 0;
    doubt[place_[j]] = size / std::abs(matrix.value[entry]);
  }

  /// Of two bounds, each taken this many times. One must be finite.
  Number nearest(const Number& value, const Bound& lower, const Bound& upper, int times) const {
    const bool up = !model_.finite(lower) ||
                    (model_.finite(upper) && model_.value(upper) * times - value < value - model_.value(lower) * times);
    return model_.value(up ? upper : lower) * times;
  }

  const Model<Number>& model_;
  Work<Number>& work_;
  std::vector<Definition> definitions_;  ///< By rising row.
  Buffer<Index> place_;                  ///< Of each column's definition, or `none`.
  Model<Number> substituted_;
  Buffer<Index> columns_;
  Buffer<Number> values_;
  std::vector<Part> parts_;
};

}  // namespace fixdim::lp::presolve
