/// Between the caller's LP and the canonical form.
///
/// A *wide* LP is canonical once each row has a slack column. The point is its duals.
///
/// A *tall* LP is the canonical form's dual. The point is its x, and each finite bound of a row or a column is a wall.
///
/// Either way the few extra columns come first and are pinned. Then come the wide LP's columns, or the walls of the
/// tall LP's upper row bounds followed by those of its lower row bounds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "canonical/answer.hpp"
#include "canonical/table.hpp"
#include "fixdim/lp/problem.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

template <class Number>
using ProblemOf = BasicProblem<Number, BoundOf<Number>>;

/// Which bound of which row or column a wall of a tall LP stands for.
struct Wall {
  bool of_row;
  std::size_t index;
  bool upper;
};

/// Whether the cost counts. Without it a solve only looks for a feasible x.
enum class Goal : bool { optimum, feasibility };

template <class Number>
class Translation {
 public:
  void set(const ProblemOf<Number>& problem, Goal goal) {
    problem_ = &problem;
    wide_ = problem.matrix.rows() <= problem.matrix.columns();
    cost_factor_ = goal == Goal::feasibility ? 0 : sense_sign();
    column_walls_.clear();
    if (wide_) return;
    const auto present = [](const BasicBounds<BoundOf<Number>>& bounds) {
      return bounds.uniform() ? Bounds::finite(bounds[0]) : std::ranges::any_of(bounds.each(), Bounds::finite);
    };
    upper_walls_ = present(problem.row_upper) ? problem.matrix.rows() : 0;
    lower_walls_ = present(problem.row_lower) ? problem.matrix.rows() : 0;
    for (std::size_t j = 0; j < rows(); ++j) {
      if (Bounds::finite(problem.lower[j])) column_walls_.push_back({false, j, false});
      if (Bounds::finite(problem.upper[j])) column_walls_.push_back({false, j, true});
    }
  }

  const ProblemOf<Number>& problem() const { return *problem_; }
  bool wide() const { return wide_; }
  int sense_sign() const { return problem_->sense == Sense::maximise ? -1 : 1; }
  int cost_factor() const { return cost_factor_; }

  /// The caller's objective is this sign times the sum of the canonical optimum and `offset()`.
  int objective_sign() const { return wide_ ? sense_sign() : -sense_sign(); }
  Number offset() const { return cost_factor_ == 0 ? Number(0) : Number(problem_->offset * objective_sign()); }

  std::size_t rows() const { return wide_ ? problem_->matrix.rows() : problem_->matrix.columns(); }
  std::size_t pinned() const { return wide_ ? rows() : column_walls_.size(); }
  std::size_t upper_walls() const { return upper_walls_; }
  std::size_t lower_walls() const { return lower_walls_; }
  std::size_t size() const { return pinned() + (wide_ ? problem_->matrix.columns() : upper_walls_ + lower_walls_); }

  Wall wall(ColumnIndex column) const {
    if (column < pinned()) return column_walls_[column];
    column -= pinned();
    return column < upper_walls_ ? Wall{true, column, true} : Wall{true, column - upper_walls_, false};
  }

  /// Where a tall LP's conflict holds both walls of one row or column, keeps only their difference. The caller sees
  /// nothing else, and the parts that cancel would hide its rounding error from the check.
  void net_opposite_walls(std::vector<typename Answer<Number>::Entry>& conflict) const {
    if (wide_) return;
    const auto owner = [&](const auto& entry) {
      return std::pair(wall(entry.column).of_row, wall(entry.column).index);
    };
    std::ranges::sort(conflict, {}, [&](const auto& entry) { return std::pair(owner(entry), entry.value < 0); });
    for (std::size_t k = 1; k < conflict.size(); ++k) {
      if (owner(conflict[k - 1]) != owner(conflict[k])) continue;
      const Number both = std::min(conflict[k - 1].value, Number(-conflict[k].value));
      conflict[k - 1].value -= both;
      conflict[k].value += both;
    }
  }

  /// Writes the right-hand side and the pinned columns alone.
  void write_pinned(Table<Number>& table) const { write_head(table, pinned()); }

  void write_all(Table<Number>& table) const {
    write_head(table, size());
    const ProblemOf<Number>& lp = *problem_;
    if (!wide_) {
      write_row_walls(table, pinned(), upper_walls_, true);
      write_row_walls(table, pinned() + upper_walls_, lower_walls_, false);
      return;
    }
    const std::size_t first = pinned();
    const std::size_t count = lp.matrix.columns();
    for (std::size_t i = 0; i < table.rows; ++i) {
      for (std::size_t j = 0; j < count; ++j) table.entry(i, first + j) = lp.matrix(i, j);
    }
    for (std::size_t j = 0; j < count; ++j) table.cost[first + j] = lp.cost[j] * cost_factor_;
    write_bounds(lp.lower, count, table.lower.data() + first);
    write_bounds(lp.upper, count, table.upper.data() + first);
  }

 private:
  using Bounds = BoundTraits<Number>;

  static void write_bounds(const BasicBounds<BoundOf<Number>>& bounds, std::size_t count, BoundOf<Number>* to) {
    if (bounds.uniform()) {
      std::fill_n(to, count, bounds[0]);
    } else {
      std::ranges::copy(bounds.each(), to);
    }
  }

  void write_head(Table<Number>& table, std::size_t size) const {
    const ProblemOf<Number>& lp = *problem_;
    table.reshape(rows(), size, pinned());
    for (std::size_t k = 0; k < table.pinned; ++k) {
      for (std::size_t i = 0; i < table.rows; ++i) table.entry(i, k) = 0;
      if (wide_) {
        table.entry(k, k) = -1;
        table.cost[k] = 0;
        table.lower[k] = lp.row_lower[k];
        table.upper[k] = lp.row_upper[k];
      } else {
        const Wall& wall = column_walls_[k];
        table.entry(wall.index, k) = 1;
        write_wall(table, k, (wall.upper ? lp.upper : lp.lower)[wall.index], wall.upper);
      }
    }
    for (std::size_t i = 0; !wide_ && i < table.rows; ++i) table.rhs[i].add(Number(lp.cost[i] * -cost_factor_));
  }

  void write_row_walls(Table<Number>& table, std::size_t first, std::size_t count, bool upper) const {
    const ProblemOf<Number>& lp = *problem_;
    for (std::size_t i = 0; i < table.rows; ++i) {
      for (std::size_t r = 0; r < count; ++r) table.entry(i, first + r) = lp.matrix(r, i);
    }
    const auto& bounds = upper ? lp.row_upper : lp.row_lower;
    for (std::size_t r = 0; r < count; ++r) write_wall(table, first + r, bounds[r], upper);
  }

  static void write_wall(Table<Number>& table, std::size_t column, const BoundOf<Number>& bound, bool upper) {
    if (!Bounds::finite(bound)) return table.disable(column);
    table.cost[column] = Bounds::value(bound);
    table.lower[column] = upper ? 0.0 : -infinity;
    table.upper[column] = upper ? infinity : 0.0;
  }

  const ProblemOf<Number>* problem_ = nullptr;
  bool wide_ = true;
  int cost_factor_ = 1;
  std::size_t upper_walls_ = 0;
  std::size_t lower_walls_ = 0;
  std::vector<Wall> column_walls_;
};

}  // namespace fixdim::lp
