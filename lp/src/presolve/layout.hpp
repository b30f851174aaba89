#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// What presolve makes of a column. Every smaller value is a place in the core.
enum Role : Index {
  on_lower = none - 7,  ///< It is fixed, or nothing draws it from this bound.
  on_upper,
  on_zero,    ///< It is free, and in no row.
  slack,      ///< It is in one row.
  epigraph,   ///< Its rows all bound it from one side, by multiples of one linear form of the core.
  skew_pair,  ///< It is free, and just two rows bound it from one side, by any two linear forms.
};

/// Sorts a model's columns into the *core*, which stays, and those whose best value follows from the core's.
template <class Number>
class Layout {
 public:
  Layout(const Model<Number>& model, Work<Number>& work) : model_(model), work_(work) {
    count_entries();
    Buffer<Index> undecided;
    work.pass(model.columns(), [&](Index j) {
      if (!decide(j)) undecided.push_back(j);
    });
    if (std::ranges::any_of(undecided, [&](Index j) { return open_side(j) != 0; })) find_epigraphs(undecided);
    for (const Index j : undecided) {
      if (role_[j] >= on_lower) continue;
      role_[j] = static_cast<Index>(core_.size());
      core_.push_back(j);
    }
  }

  const std::vector<Index>& core() const { return core_; }
  Index live_rows() const { return live_rows_; }
  Index role(Index column) const { return role_[column]; }
  bool is_settled(Index column) const { return role_[column] >= on_lower && role_[column] <= on_zero; }

  Number settled_value(Index column) const {
    if (role_[column] == on_zero) return Number(0);
    return model_.value(model_.bound(column, role_[column] == on_upper ? 1 : -1));
  }

  /// The direction in which no row holds the column back; 0 if rows block both.
  int open_side(Index column) const { return locks_[column] == both_locks ? 0 : locks_[column] == up_lock ? -1 : 1; }

  /// A column that improves the objective for ever by itself, and the direction; or `none`.
  std::pair<Index, int> runaway() const { return runaway_; }

  /// The epigraph column that the row belongs to, or `none`.
  Index owner(Index row) const {
    return owner_.empty() || owner_[row] == none || role_[owner_[row]] < epigraph ? none : owner_[row];
  }

  /// An epigraph column's rows form a list, which ends in `none`.
  Index first_row(Index column) const { return first_row_[column]; }
  Index next_row(Index row) const { return next_row_[row]; }

  /// The row's entries in the core, as a multiple of those of the first row in its list.
  const Number& multiple(Index row) const { return multiple_[row]; }

 private:
  static constexpr std::uint8_t down_lock = 1;
  static constexpr std::uint8_t up_lock = 2;
  static constexpr std::uint8_t both_locks = 3;

  /// Until a column has a role, `role_` counts its entries in live rows.
  void count_entries() {
    role_.assign(model_.columns(), 0);
    locks_.assign(model_.columns(), 0);
    work_.pass(model_.rows(), [&, degree = role_.data(), locks = locks_.data(), column = model_.matrix.column.data(),
                               value = model_.matrix.value.data()](Index i) {
      if (!model_.is_live(i)) return;
      ++live_rows_;
      const bool lower = model_.finite(model_.row_lower[i]);
      const bool ranged = lower && model_.finite(model_.row_upper[i]);
      for (const Index e : model_.matrix.entries(i)) {
        const Index j = column[e];
        ++degree[j];
        if (locks[j] != both_locks) locks[j] |= ranged ? both_locks : (value[e] > 0) == lower ? down_lock : up_lock;
      }
    });
  }

  bool decide(Index j) {
    if (role_[j] == 1) return assign(j, slack);
    if (model_.is_fixed(j)) return assign(j, on_lower);
    const int pull = -sign_of(model_.minimised(model_.cost[j]));
    const bool empty = role_[j] == 0;
    const int side = !empty ? open_side(j) : pull != 0 ? pull : model_.finite(model_.lower[j]) ? -1 : 1;
    if (side == 0 || pull == -side) return false;
    if (model_.finite(model_.bound(j, side))) return assign(j, side > 0 ? on_upper : on_lower);
    if (pull == side) runaway_ = {j, side};
    return empty && assign(j, model_.is_free(j) ? on_zero : side > 0 ? on_lower : on_upper);
  }

  bool assign(Index column, Role role) {
    role_[column] = role;
    return true;
  }

  /// Gives each row without a slack to the likeliest of its columns. A column needs all its rows.
  void find_epigraphs(const Buffer<Index>& undecided) {
    owner_.assign(model_.rows(), none);
    first_row_.assign(model_.columns(), none);
    next_row_.resize(model_.rows());
    multiple_.resize(model_.rows());
    work_.pass(model_.rows(), [&](Index from_end) {
      const Index i = model_.rows() - 1 - from_end;
      if (!model_.is_live(i)) return;
      Index best = none;
      for (const Index e : model_.matrix.entries(i)) {
        const Index j = model_.matrix.column[e];
        if (role_[j] == slack) return;
        if (locks_[j] != both_locks && role_[j] < (best == none ? on_lower : role_[best])) best = j;
      }
      if (best == none) return;
      owner_[i] = best;
      next_row_[i] = std::exchange(first_row_[best], i);
    });
    work_.pass(undecided.size(), [&](Index k) {
      const Index j = undecided[k];
      Index rows = 0;
      for (Index i = first_row_[j]; i != none; i = next_row_[i]) ++rows;
      if (rows == role_[j]) try_epigraph(j, rows == 2 && model_.is_free(j));
    });
  }

  void try_epigraph(Index j, bool free_pair) {
    Arithmetic<Number> arithmetic;
    const Index first = first_row_[j];
    multiple_[first] = 1;
    Index i = next_row_[first];
    while (i != none && find_multiple(i, first, j, free_pair, arithmetic)) i = next_row_[i];
    if (i == none) {
      work_.arithmetic.include(arithmetic);
      assign(j, epigraph);
    } else if (free_pair) {
      assign(j, skew_pair);
    }
  }

  /// Whether the row is a multiple of the first, outside their owner and the settled columns.
  ///
  /// Files hold as few as twelve digits, so two multiples of one row agree no further. That excuses no pair that can
  /// be taken as it is, and no row that is the first but for its sign, since both would have been printed alike.
  bool find_multiple(Index row, Index first, Index owner, bool free_pair, Arithmetic<Number>& arithmetic) {
    constexpr double printing = 2e-11;
    const Rows<Number>& matrix = model_.matrix;
    const auto skip = [&](Index e, Index end) {
      while (e < end && (matrix.column[e] == owner || is_settled(matrix.column[e]))) ++e;
      return e;
    };
    const Index end = matrix.starts[row + 1];
    const Index first_end = matrix.starts[first + 1];
    Index e = skip(matrix.starts[row], end);
    Index f = skip(matrix.starts[first], first_end);
    if (e == end || f == first_end) return false;
    const bool negated = matrix.value[e] == -matrix.value[f];
    const Number& multiple = multiple_[row] =
        negated ? Number(-1) : arithmetic.divide(matrix.value[e], matrix.value[f]);
    const double share = free_pair || negated || multiple == 1 ? tolerance::rounding : printing;
    for (; e < end && f < first_end; e = skip(e + 1, end), f = skip(f + 1, first_end)) {
      if (matrix.column[e] != matrix.column[f]) return false;
      if (negated && matrix.value[e] == -matrix.value[f]) continue;
      if (!arithmetic.merge(matrix.value[e], arithmetic.multiply(multiple, matrix.value[f]), share)) return false;
    }
    return e == end && f == first_end;
  }

  const Model<Number>& model_;
  Work<Number>& work_;
  Buffer<Index> role_;
  Buffer<std::uint8_t> locks_;  ///< The directions in which some row holds each column back.
  std::vector<Index> core_;
  Index live_rows_ = 0;
  std::pair<Index, int> runaway_{none, 0};
  Buffer<Index> owner_, first_row_, next_row_;
  Buffer<Number> multiple_;
};

}  // namespace fixdim::lp::presolve
