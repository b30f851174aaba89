#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Bounds that take no memory while they are all one double.
template <class Number>
class BoundList {
 public:
  using Bound = BoundOf<Number>;

  const Bound& operator[](std::size_t k) const { return each_.empty() ? common_ : each_[k]; }

  /// `room` is the number of bounds that there may come to be.
  void set(std::size_t k, Bound bound, std::size_t room) {
    if constexpr (!is_exact<Number>) {
      if (std::exchange(unset_, false)) common_ = bound;
      if (each_.empty() && bound == common_) return;
    }
    each_.resize(room, common_);
    each_[k] = std::move(bound);
  }

  BasicBounds<Bound> view(std::size_t count) const {
    return each_.empty() ? BasicBounds<Bound>(common_) : BasicBounds<Bound>(std::span<const Bound>(each_).first(count));
  }

 private:
  bool unset_ = true;
  Bound common_{};
  Buffer<Bound> each_;
};

/// The wide LP that presolve ends in, with a row for each core column and a column z for each kink.
///
/// The model is to minimise `cost·x + Σ max z (form·x − position)` over the core, with each z in a range. The dual is
/// to minimise `Σ position × z` subject to `Σ z × form = −cost`. Its duals are x, and its optimum is minus the model's.
template <class Number, class Entries = Rows<Number>>
class DualLp {
 public:
  using Bound = BoundOf<Number>;

  /// Starts with the kinks for the core's own bounds.
  DualLp(const Model<Number, Entries>& model, const std::vector<Index>& core, std::size_t expected_kinks)
      : model_(model), core_(core) {
    make_room(expected_kinks + 2 * core.size());
    for (Index k = 0; k < core.size(); ++k) {
      row_upper_.push_back(bound_core(k, -1));
      row_lower_.push_back(bound_core(k, 1));
    }
  }

  std::size_t kinks() const { return kinks_; }
  std::size_t core_walls() const { return walls_.size(); }
  const Number& entry(std::size_t k, std::size_t kink) const { return entries_[k * room_ + kink]; }
  const Number& position(std::size_t kink) const { return positions_[kink]; }
  const Bound& lower(std::size_t kink) const { return lower_[kink]; }
  const Bound& upper(std::size_t kink) const { return upper_[kink]; }

  void add(std::span<const Number> form, const Number& position, std::pair<Bound, Bound> range) {
    const std::size_t kink = add_blank();
    set_hyperplane(kink, form, position);
    set_range(kink, std::move(range));
  }

  /// The kink needs its hyperplane and its range before the solve.
  std::size_t add_blank() {
    if (kinks_ == room_) make_room(2 * room_ + 1);
    return kinks_++;
  }

  void set_hyperplane(std::size_t kink, std::span<const Number> form, const Number& position) {
    for (std::size_t k = 0; k < form.size(); ++k) entries_[k * room_ + kink] = form[k];
    positions_[kink] = position;
  }

  void set_range(std::size_t kink, std::pair<Bound, Bound> range) {
    lower_.set(kink, std::move(range.first), room_);
    upper_.set(kink, std::move(range.second), room_);
  }

  /// `constant` is the part of the minimised objective that no column changes.
  BasicSolution<Number> solve(const Number& constant, Work<Number>& work) {
    // As a wide LP, the dual never takes a fixed column into its basis. Such a column is no constraint of the model.
    while (kinks_ < core_.size()) add(std::vector<Number>(core_.size()), 0, {});
    const auto stride = static_cast<std::ptrdiff_t>(room_);
    return work.solve_thin({std::span<const Number>(positions_).first(kinks_),
                            BasicMatrix<Number>::strided(entries_.data(), core_.size(), kinks_, stride, 1), row_lower_,
                            row_upper_, lower_.view(kinks_), upper_.view(kinks_), Sense::minimise, -constant});
  }

  /// The model's optimum as far as the core goes. The rest is zero.
  Result<Number> core_optimum(const BasicSolution<Number>& dual) const {
    auto result = Result<Number>::blank(Status::optimal, model_.rows(), model_.columns());
    result.objective = model_.minimised(0 - dual.objective);
    for (Index k = 0; k < core_.size(); ++k) result.x[core_[k]] = model_.clamped(core_[k], dual.duals[k]);
    for (const std::size_t k : dual.basis.rows) result.basic[core_[k]] = 1;
    for (const std::size_t kink : dual.basis.columns) {
      if (kink >= walls_.size()) break;
      const auto [column, side] = walls_[kink];
      result.x[column] = model_.value(model_.bound(column, side));
      result.basic[column] = 0;
    }
    return result;
  }

  std::vector<Number> core_values(const std::vector<Number>& x) const {
    std::vector<Number> values(core_.size());
    std::ranges::transform(core_, values.begin(), [&](Index j) { return x[j]; });
    return values;
  }

 private:
  /// The rows lie one after another, which is the order that the engine reads fastest.
  void make_room(std::size_t room) {
    Buffer<Number> entries(core_.size() * room);
    for (std::size_t k = 0; k < core_.size(); ++k) {
      std::move(entries_.data() + k * room_, entries_.data() + k * room_ + kinks_, entries.data() + k * room);
    }
    entries_ = std::move(entries);
    positions_.resize(room_ = room);
  }

  /// Returns the bound of the dual's row that answers to this bound of a core column. A bound of zero makes the row an
  /// inequality, and any other is a wall. So is a second bound of zero: a free row could be non-basic at any value.
  Bound bound_core(Index k, int side) {
    const Bound& bound = model_.bound(core_[k], side);
    if (model_.finite(bound) && model_.value(bound) == 0 && (side < 0 || !model_.is_fixed(core_[k])))
      return -side * infinity;
    if (model_.finite(bound)) {
      std::vector<Number> unit(core_.size());
      unit[k] = 1;
      add(unit, model_.value(bound), {side > 0 ? 0 : -infinity, side > 0 ? infinity : 0});
      walls_.emplace_back(core_[k], side);
    }
    return Number(-model_.minimised(model_.cost[core_[k]]));
  }

  const Model<Number, Entries>& model_;
  const std::vector<Index>& core_;
  std::vector<std::pair<Index, int>> walls_;  ///< The column and the side of the first kinks.
  std::vector<Bound> row_lower_, row_upper_;
  std::size_t kinks_ = 0;
  std::size_t room_ = 0;
  Buffer<Number> entries_, positions_;
  BoundList<Number> lower_, upper_;
};

}  // namespace fixdim::lp::presolve
