#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "presolve/curve.hpp"
#include "presolve/layout.hpp"

namespace fixdim::lp::presolve {

/// One row with its slack columns, if it has any, as a cost of its activity r in the core.
///
/// The slacks and the row's own activity are its *members*, and `r = Σ scale × member`. Meeting a given r at the least
/// cost is a continuous knapsack: as r grows, the members move from their low ends to their high ends, in the order of
/// their cost for a unit of r. Each move is a piece of the curve.
template <class Number>
class SlackRow {
 public:
  SlackRow(const Model<Number>& model, const Layout<Number>& layout, Arithmetic<Number>& arithmetic)
      : model_(model), layout_(layout), arithmetic_(arithmetic) {
    term_.form.resize(layout.core().size());
  }

  void load(Index row) {
    row_ = row;
    read_row();
    order_members();
    trace_curve();
  }

  const Term<Number>& term() const { return term_; }

  /// Adds the cost at a kink.
  void add_cost(std::size_t kink, Total<Number>& total) const {
    for (const Member& member : members_) total.add(member.cost, end(member, member.kink <= kink ? 1 : -1));
  }

  /// If two slacks can offset each other for ever at a gain, writes that direction.
  bool runs_away(std::vector<Number>& direction) const {
    if (!runs_away_) return false;
    direction = zeros<Number>(model_.columns());
    const Member& falling = members_[pieces_.front()];
    const Member& rising = members_[pieces_.back()];
    if (falling.column != none) direction[falling.column] = magnitude_of(rising.scale) * -sign_of(falling.scale);
    if (rising.column != none) direction[rising.column] = magnitude_of(falling.scale) * sign_of(rising.scale);
    return true;
  }

  /// Writes the slacks' values.
  void write_x(const Place<Number>& place, const Number& r, std::vector<Number>& x) const {
    const Member* const moving = place.at_kink ? nullptr : &members_[pieces_[place.piece]];
    Total<Number> others = settled_;
    for (const Member& member : members_) {
      if (&member == moving) continue;
      const Number value = end(member, member.kink <= place.piece ? 1 : -1);
      others.add(member.scale, value);
      if (member.column != none) x[member.column] = value;
    }
    if (moving == nullptr || moving->column == none) return;
    x[moving->column] = model_.clamped(moving->column, (r - others.value()) / moving->scale + 0);
  }

  /// Writes the row's dual, and who is basic.
  void write_duals(const Place<Number>& place, Result<Number>& result) const {
    result.multipliers[row_] = model_.minimised(0 - place.slope);
    const Index moving = pieces_[term_.curve.basic_piece(place)];
    const Index basic = moving == none ? none : members_[moving].column;
    result.tight[row_] = place.pinned || basic != none;
    if (!place.pinned && basic != none) result.basic[basic] = 1;
  }

  /// Writes how the slacks follow a direction of the core that changes r at this rate.
  void write_direction(const Number& rate, std::vector<Number>& direction) const {
    const Index moving = rate > 0 ? pieces_.back() : pieces_.front();
    if (moving == none || members_[moving].column == none) return;
    direction[members_[moving].column] = rate / members_[moving].scale;
  }

  /// Adds the Farkas multiplier that this much of a wall's z stands for.
  void add_farkas(std::size_t /*kink*/, const Number& z, std::vector<Number>& ray) const { ray[row_] -= z; }

 private:
  using Bound = BoundOf<Number>;

  struct Member {
    Index column;  ///< `none` for the row's activity.
    Index kink;    ///< The first kink that finds it at its high end, or `none`.
    const Bound* low;
    const Bound* high;
    Number scale, cost, slope;
  };

  /// The value at the high or the low end of its part of r. A free member rests at zero.
  Number end(const Member& member, int side) const {
    const Bound& bound = side > 0 ? *member.high : *member.low;
    return model_.finite(bound) ? Number(model_.value(bound)) : Number(0);
  }

  void read_row() {
    std::ranges::fill(term_.form, Number(0));
    settled_ = {};
    members_.clear();
    members_.push_back({none, 0, &model_.row_lower[row_], &model_.row_upper[row_], 1, 0, 0});
    for (const Index e : model_.matrix.entries(row_)) {
      const Index j = model_.matrix.column[e];
      const Number& value = model_.matrix.value[e];
      if (const Index role = layout_.role(j); role < on_lower) {
        term_.form[role] = value;
      } else if (role == slack) {
        const Number cost = model_.minimised(model_.cost[j]);
        const int side = value > 0 ? 1 : -1;
        members_.push_back(
            {j, 0, &model_.bound(j, side), &model_.bound(j, -side), -value, cost, arithmetic_.divide(cost, -value)});
      } else {
        settled_.add(-value, layout_.settled_value(j));
      }
    }
  }

  /// The first piece is the dearest member that has no low end, and the last the cheapest that has no high end. Of the
  /// others, only those with slopes between theirs ever move.
  void order_members() {
    Index first = none;
    Index last = none;
    for (Index m = 0; m < members_.size(); ++m) {
      const Member& member = members_[m];
      if (!model_.finite(*member.low) && (first == none || member.slope > members_[first].slope)) first = m;
      if (!model_.finite(*member.high) && (last == none || member.slope < members_[last].slope)) last = m;
    }
    runs_away_ = first != none && last != none && members_[first].slope > members_[last].slope;
    if (runs_away_ && arithmetic_.merge(members_[first].slope, members_[last].slope)) {
      runs_away_ = false;
      members_[last].slope = members_[first].slope;
    }
    pieces_.assign(1, first);
    for (Index m = 0; m < members_.size(); ++m) {
      Member& member = members_[m];
      if (!model_.finite(*member.low) || bounds_meet<Number>(*member.low, *member.high)) continue;
      if (!model_.finite(*member.high) || (last != none && member.slope >= members_[last].slope)) {
        member.kink = none;
      } else if (first == none || member.slope > members_[first].slope) {
        pieces_.push_back(m);
      }
    }
    if (pieces_.size() > 2) {
      std::ranges::stable_sort(pieces_.begin() + 1, pieces_.end(), {},
                               [&](Index m) -> const Number& { return members_[m].slope; });
    }
    for (Index piece = 1; piece < pieces_.size(); ++piece) members_[pieces_[piece]].kink = piece;
    pieces_.push_back(last);
  }

  /// A kink's position is summed from the members' ends, and not from the kink before: a bound of 10²⁰ would wipe out
  /// the digits of all that follow.
  void trace_curve() {
    Curve<Number>& curve = term_.curve;
    const std::size_t kinks = pieces_.size() - 1;
    curve.slopes.resize(kinks + 1);
    curve.positions.resize(kinks);
    for (std::size_t piece = 0; piece <= kinks; ++piece) {
      const Index m = pieces_[piece];
      curve.slopes[piece] = m != none ? Bound(members_[m].slope) : Bound(piece == 0 ? -infinity : infinity);
    }
    Total<Number> passed = settled_;
    for (const Member& member : members_) {
      if (member.kink == 0 || member.kink == none) passed.add(member.scale, end(member, member.kink == 0 ? 1 : -1));
    }
    if (kinks == 1) {
      curve.positions[0] = arithmetic_.value(passed);
      return;
    }
    totals_.assign(kinks, {});
    for (std::size_t k = kinks - 1; k > 0; --k) {
      totals_[k - 1] = totals_[k];
      totals_[k - 1].add(members_[pieces_[k]].scale, end(members_[pieces_[k]], -1));
    }
    for (std::size_t k = 0; k < kinks; ++k) {
      if (k > 0) passed.add(members_[pieces_[k]].scale, end(members_[pieces_[k]], 1));
      totals_[k].add(passed);
      curve.positions[k] = arithmetic_.value(totals_[k]);
    }
  }

  const Model<Number>& model_;
  const Layout<Number>& layout_;
  Arithmetic<Number>& arithmetic_;
  Index row_ = 0;
  Total<Number> settled_;  ///< What the settled columns add to the members' side of the equation.
  std::vector<Member> members_;
  std::vector<Index> pieces_;  ///< The member that moves in each, or `none` for a wall.
  std::vector<Total<Number>> totals_;
  bool runs_away_ = false;
  Term<Number> term_;
};

}  // namespace fixdim::lp::presolve
