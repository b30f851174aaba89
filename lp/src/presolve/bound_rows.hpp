#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Turns each row with one entry into bounds on its column, and checks each row with none.
///
/// Such rows stay in the matrix, which is not copied. They are not live, so the later steps pass them over.
template <class Number>
class BoundRows {
 public:
  BoundRows(const Model<Number>& model, Work<Number>& work) : model_(model), work_(work), tightened_(model) {
    work.pass(model.rows(), [&](Index i) {
      if (model.matrix.length(i) > 1 || contradiction_) return;
      for (const int side : {-1, 1}) {
        if (!model.finite(model.row_bound(i, side))) continue;
        if (model.matrix.length(i) == 1) {
          tighten(i, side);
        } else if (sign_of(model.value(model.row_bound(i, side))) == -side) {
          contradict().multipliers[i] = -side;
        }
      }
    });
    if (sides_[0].source.empty()) return;
    tightened_.lower = std::move(sides_[0].bound);
    tightened_.upper = std::move(sides_[1].bound);
  }

  const Model<Number>& model() const { return tightened_; }

  /// The proof, if these rows alone make the LP infeasible.
  std::optional<Result<Number>>& contradiction() { return contradiction_; }

  /// Where a column leans on a bound that came from a row, hands its reduced cost to that row.
  void restore(Result<Number>& result) const {
    if (sides_[0].source.empty() || result.status == Status::unbounded) return;
    const bool optimal = result.status == Status::optimal;
    const std::vector<Sum<Number>> reduced = reduced_costs(model_, result, work_);
    work_.pass(model_.columns(), [&](Index j) {
      if (optimal && result.basic[j] != 0) return;
      const Number& cost = reduced[j].snapped();
      const int pull = -sign_of(optimal ? model_.minimised(cost) : cost);
      const int side = optimal ? resting_side(j, result.x[j], pull) : pull;
      const Index row = side == 0 ? none : sides_[side > 0].source[j];
      if (row == none) return;
      if (pull == side) result.multipliers[row] = cost / coefficient(row);
      if (optimal) result.basic[j] = result.tight[row] = 1;
    });
  }

 private:
  /// The columns' bounds on one side, and the row that each came from, if any.
  struct Side {
    Buffer<BoundOf<Number>> bound;
    Buffer<Index> source;
  };

  const Number& coefficient(Index row) const { return model_.matrix.value[model_.matrix.starts[row]]; }

  void copy_bounds() {
    for (const int side : {-1, 1}) {
      Side& copy = sides_[side > 0];
      copy.source.assign(model_.columns(), none);
      copy.bound.resize(model_.columns());
      work_.pass(model_.columns(), [&](Index j) { copy.bound[j] = model_.bound(j, side); });
    }
  }

  void tighten(Index row, int row_side) {
    if (sides_[0].source.empty()) copy_bounds();
    const Index j = model_.matrix.column[model_.matrix.starts[row]];
    const int side = row_side * sign_of(coefficient(row));
    Side& own = sides_[side > 0];
    const Side& opposite = sides_[side < 0];
    Number bound = work_.arithmetic.divide(model_.value(model_.row_bound(row, row_side)), coefficient(row));
    const auto passes = [&](const BoundOf<Number>& other) {
      return sign_of(Number(model_.value(other) - bound)) == side;
    };
    if (model_.finite(opposite.bound[j]) && passes(opposite.bound[j])) {
      if (!work_.arithmetic.merge(bound, model_.value(opposite.bound[j]))) {
        return contradict(row, row_side, opposite.source[j]);
      }
      bound = model_.value(opposite.bound[j]);
    }
    if (model_.finite(own.bound[j]) && !passes(own.bound[j])) return;
    own.bound[j] = std::move(bound);
    own.source[j] = row;
  }

  Result<Number>& contradict() {
    return contradiction_.emplace(Result<Number>::blank(Status::infeasible, model_.rows(), model_.columns()));
  }

  /// Each row is weighted with the other's coefficient, so that the column cancels without rounding.
  void contradict(Index row, int row_side, Index other) {
    std::vector<Number>& ray = contradict().multipliers;
    ray[row] = -row_side;
    if (other == none) return;
    ray[row] *= magnitude_of(coefficient(other));
    ray[other] = coefficient(row) * (row_side * sign_of(coefficient(other)));
  }

  /// The bound that the column is on, or 0. If it is on both, the one that it pulls towards.
  int resting_side(Index j, const Number& x, int pull) const {
    const int first = pull != 0 ? pull : -1;
    for (const int side : {first, -first}) {
      if (model_.finite(tightened_.bound(j, side)) && x == model_.value(tightened_.bound(j, side))) return side;
    }
    return 0;
  }

  const Model<Number>& model_;
  Work<Number>& work_;
  Model<Number> tightened_;
  std::array<Side, 2> sides_;  ///< Lower and upper. Empty until a row bounds a column.
  std::optional<Result<Number>> contradiction_;
};

}  // namespace fixdim::lp::presolve
