#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Joins the two rows that modelling tools write for `low ≤ a·x + slacks ≤ high`, so that the slacks are in one row.
///
/// Rows keep their numbers. The first of a pair takes both bounds, and the second is left free.
template <class Number>
class JoinedRanges {
 public:
  JoinedRanges(const Model<Number>& model, const Work<Number>& work) : model_(model), joined_(model) {
    find_pairs(work);
    if (pairs_.empty()) return;
    Buffer<Bound> lower(model.rows());
    Buffer<Bound> upper(model.rows());
    work.pass(model.rows(), [&](Index i) {
      lower[i] = model.row_lower[i];
      upper[i] = model.row_upper[i];
    });
    for (const Pair& pair : pairs_) {
      (side_of(pair.first) > 0 ? lower : upper)[pair.first] = second_bound(pair);
      lower[pair.second] = -infinity;
      upper[pair.second] = infinity;
    }
    joined_.row_lower = std::move(lower);
    joined_.row_upper = std::move(upper);
  }

  bool any() const { return !pairs_.empty(); }
  const Model<Number>& model() const { return joined_; }

  /// Where a joined row leans on the second row's bound, hands its multiplier to that row.
  void restore(Result<Number>& result) const {
    if (result.status == Status::unbounded) return;
    const bool optimal = result.status == Status::optimal;
    for (const Pair& pair : pairs_) {
      Number& multiplier = result.multipliers[pair.first];
      int side = -sign_of(optimal ? model_.minimised(multiplier) : multiplier);
      if (side == 0 && optimal && result.tight[pair.first] != 0) side = nearer_side(pair.first, result.x);
      if (side != -side_of(pair.first)) continue;
      result.multipliers[pair.second] = std::exchange(multiplier, Number(0)) * pair.sign + 0;
      if (optimal) std::swap(result.tight[pair.first], result.tight[pair.second]);
    }
  }

 private:
  using Bound = BoundOf<Number>;

  struct Pair {
    Index first, second;
    int sign;  ///< The second row's entries are the first's times this.
  };

  /// The side of a live row's one bound; 0 for any other row.
  int side_of(Index row) const {
    if (!model_.is_live(row)) return 0;
    return static_cast<int>(model_.finite(model_.row_upper[row])) -
           static_cast<int>(model_.finite(model_.row_lower[row]));
  }

  Number second_bound(const Pair& pair) const {
    return model_.value(model_.row_bound(pair.second, side_of(pair.second))) * pair.sign;
  }

  int nearer_side(Index row, const std::vector<Number>& x) const {
    const Number activity = model_.activity(row, x).value;
    return activity - model_.value(joined_.row_lower[row]) > model_.value(joined_.row_upper[row]) - activity ? 1 : -1;
  }

  /// A row is compared with just one other: the earliest in which one of its columns was last seen. A slack leads
  /// there.
  void find_pairs(const Work<Number>& work) {
    std::vector<Index> last_seen(model_.columns(), none);
    std::vector<bool> taken(model_.rows());
    work.pass(model_.rows(), [&](Index i) {
      if (side_of(i) == 0) return;
      Index first = none;
      for (const Index e : model_.matrix.entries(i))
        first = std::min(first, std::exchange(last_seen[model_.matrix.column[e]], i));
      if (first == none || taken[first]) return;
      const Pair pair{first, i, -side_of(first) * side_of(i)};
      if (!is_range(pair)) return;
      taken[first] = taken[i] = true;
      pairs_.push_back(pair);
    });
  }

  bool is_range(const Pair& pair) const {
    const Rows<Number>& matrix = model_.matrix;
    if (matrix.length(pair.first) != matrix.length(pair.second)) return false;
    Index f = matrix.starts[pair.first];
    for (const Index e : matrix.entries(pair.second)) {
      if (matrix.column[e] != matrix.column[f] || matrix.value[e] != matrix.value[f] * pair.sign) return false;
      ++f;
    }
    const int side = side_of(pair.first);
    return sign_of(Number(second_bound(pair) - model_.value(model_.row_bound(pair.first, side)))) != side;
  }

  const Model<Number>& model_;
  Model<Number> joined_;
  std::vector<Pair> pairs_;
};

}  // namespace fixdim::lp::presolve
