#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "presolve/curve.hpp"
#include "presolve/layout.hpp"

namespace fixdim::lp::presolve {

/// A column t and its rows `t ≥ slope × r + intercept`, as a cost of the linear form r that the rows share.
///
/// The cost is that of the lines' upper envelope, with walls where it passes t's upper bound. A column that its rows
/// bound from above is negated first. Two rows with unlike forms f and g need no shared one, because
/// `max(f, g) = f + max(0, g − f)`.
template <class Number>
class Epigraph {
 public:
  Epigraph(const Model<Number>& model, const Layout<Number>& layout, Arithmetic<Number>& arithmetic)
      : model_(model), layout_(layout), shared_arithmetic_(arithmetic) {
    term_.form.resize(layout.core().size());
  }

  void load(Index column) {
    column_ = column;
    side_ = layout_.open_side(column);
    cost_ = model_.minimised(model_.cost[column]) * side_;
    arithmetic_ = {};
    read_rows();
    find_envelope();
    trace_curve();
    shared_arithmetic_.include(arithmetic_);
  }

  const Term<Number>& term() const { return term_; }

  /// Adds the cost at a kink.
  void add_cost(std::size_t kink, Total<Number>& total) { total.add(cost_, height_at(kink, shared_arithmetic_)); }

  /// The layout has found any column that runs away by itself.
  static bool runs_away(std::vector<Number>& /*direction*/) { return false; }

  /// Writes t. It is taken from the rows themselves, so that it meets them whatever rounding did to the curve.
  void write_x(const Place<Number>& place, const Number& /*r*/, std::vector<Number>& x) const {
    for (const Line* line : tight_lines(place)) {
      if (line->row != none) continue;
      x[column_] = line->intercept * side_ + 0;
      return;
    }
    Number least = least_above_rows(x, 1);
    // At a kink, rounding may put both rows below it.
    if (!is_exact<Number> && place.at_kink && term_.linear_form.empty())
      least = std::max(least, height_at(place.piece));
    x[column_] = model_.clamped(column_, least * side_ + 0);
  }

  /// Writes the rows' duals, and who is basic.
  void write_duals(const Place<Number>& place, Result<Number>& result) const {
    const auto write = [&](const Line& line, const Number& weight) {
      if (line.row != none) result.multipliers[line.row] = model_.minimised(weight / line.scale + 0);
    };
    if (place.at_kink) {
      const auto [left, right] = lines_at(place);
      const auto [left_weight, right_weight] = weights(left->slope, right->slope, place.slope);
      write(*left, left_weight);
      write(*right, right_weight);
    } else {
      write(pieces_[place.piece], cost_);
    }
    result.basic[column_] = 1;
    for (const Line* line : tight_lines(place)) {
      if (line->row == none) {
        result.basic[column_] = 0;
      } else {
        result.tight[line->row] = 1;
      }
    }
  }

  /// Writes how t follows a direction of the core.
  void write_direction(const Number& /*rate*/, std::vector<Number>& direction) const {
    direction[column_] = model_.clamped_direction(column_, least_above_rows(direction, 0) * side_);
  }

  /// Adds the Farkas multiplier that this much of a wall's z stands for.
  void add_farkas(std::size_t kink, const Number& z, std::vector<Number>& ray) const {
    if (!term_.curve.is_wall(kink) && !term_.curve.is_wall(kink + 1)) return;
    const Line& line = pieces_[term_.curve.is_wall(kink) ? kink + 1 : kink];
    ray[line.row] += z / line.slope / line.scale;
  }

 private:
  using Bound = BoundOf<Number>;

  struct Line {
    Index row;     ///< `none` for a bound of t.
    Number scale;  ///< t's coefficient in the row.
    Number slope, intercept;
  };

  const Bound& bound_of(const Line& line) const { return model_.row_bound(line.row, line.scale > 0 ? -1 : 1); }

  void read_rows() {
    lines_.clear();
    std::ranges::fill(term_.form, Number(0));
    for (Index i = layout_.first_row(column_); i != none; i = layout_.next_row(i)) {
      Line line{i, 0, 0, 0};
      Total<Number> room;
      for (const Index e : model_.matrix.entries(i)) {
        const Index j = model_.matrix.column[e];
        if (const Index role = layout_.role(j); role < on_lower) {
          if (lines_.empty()) term_.form[role] = model_.matrix.value[e];
        } else if (j == column_) {
          line.scale = model_.matrix.value[e] * side_;
        } else {
          room.add(-model_.matrix.value[e], layout_.settled_value(j));
        }
      }
      room.add(model_.value(bound_of(line)));
      line.intercept = arithmetic_.divide(arithmetic_.value(room), line.scale);
      if (layout_.role(column_) == epigraph) line.slope = arithmetic_.divide(-layout_.multiple(i), line.scale);
      lines_.push_back(std::move(line));
    }
    term_.linear_form.clear();
    if (layout_.role(column_) == skew_pair) split_skew_pair();
    if (const Bound& floor = model_.bound(column_, -side_); model_.finite(floor)) {
      lines_.push_back({none, 1, 0, model_.value(floor) * side_});
    }
  }

  void split_skew_pair() {
    for (Number& entry : term_.form) {
      entry = arithmetic_.divide(entry, lines_[0].scale);
      term_.linear_form.push_back(-entry);
    }
    term_.linear_cost = cost_;
    for (const Index e : model_.matrix.entries(lines_[1].row)) {
      const Index role = layout_.role(model_.matrix.column[e]);
      if (role >= on_lower) continue;
      Number& entry = term_.form[role];
      const Number other = arithmetic_.divide(model_.matrix.value[e], lines_[1].scale);
      entry = arithmetic_.merge(entry, other) ? Number(0) : arithmetic_.subtract(entry, other);
    }
    lines_[1].slope = 1;
  }

  Number crossing(const Line& left, const Line& right) {
    return arithmetic_.divide(arithmetic_.subtract(left.intercept, right.intercept),
                              arithmetic_.subtract(right.slope, left.slope));
  }

  /// Leaves the envelope's lines in `pieces_`, and their crossings in the curve.
  void find_envelope() {
    std::ranges::sort(lines_, {}, [](const Line& line) { return std::tie(line.slope, line.intercept, line.row); });
    std::vector<Number>& positions = term_.curve.positions;
    positions.clear();
    pieces_.clear();
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      if (k + 1 < lines_.size() && lines_[k + 1].slope == lines_[k].slope) continue;
      while (!pieces_.empty()) {
        Number position = crossing(pieces_.back(), lines_[k]);
        const bool hides_last =
            !positions.empty() &&
            (position <= positions.back() || (arithmetic_.rounded() && arithmetic_.merge(position, positions.back())));
        if (!hides_last) {
          positions.push_back(std::move(position));
          break;
        }
        positions.pop_back();
        pieces_.pop_back();
      }
      pieces_.push_back(lines_[k]);
    }
  }

  /// Cuts the envelope off where it passes t's upper bound. If it is never below, the two walls leave no room.
  void add_walls(const Line& ceiling) {
    std::vector<Number>& positions = term_.curve.positions;
    while (pieces_.size() > 1 && pieces_.end()[-2].slope > 0 && crossing(ceiling, pieces_.back()) <= positions.back()) {
      pieces_.pop_back();
      positions.pop_back();
    }
    std::ptrdiff_t cut = 0;
    while (cut < std::ssize(positions) && pieces_.begin()[cut + 1].slope < 0 &&
           crossing(pieces_.begin()[cut], ceiling) >= positions.begin()[cut]) {
      ++cut;
    }
    pieces_.erase(pieces_.begin(), pieces_.begin() + cut);
    positions.erase(positions.begin(), positions.begin() + cut);
    if (pieces_.back().slope > 0) {
      positions.push_back(crossing(ceiling, pieces_.back()));
      pieces_.push_back(ceiling);
    }
    if (pieces_.front().slope < 0) {
      positions.insert(positions.begin(), crossing(pieces_.front(), ceiling));
      pieces_.insert(pieces_.begin(), ceiling);
    }
  }

  void trace_curve() {
    Curve<Number>& curve = term_.curve;
    const Bound& ceiling = model_.bound(column_, side_);
    const bool capped = model_.finite(ceiling);
    const bool left_wall = capped && pieces_.front().slope < 0;
    const bool right_wall = capped && pieces_.back().slope > 0;
    if (capped) add_walls({none, 1, 0, model_.value(ceiling) * side_});
    if (pieces_.size() == 1) {
      pieces_.push_back(pieces_.front());
      curve.positions.emplace_back(0);
    }
    curve.slopes.clear();
    for (const Line& line : pieces_) curve.slopes.emplace_back(arithmetic_.multiply(line.slope, cost_));
    if (left_wall) curve.slopes.front() = -infinity;
    if (right_wall) curve.slopes.back() = infinity;
  }

  /// The lines whose constraints are non-basic. They may be one and the same.
  std::array<const Line*, 2> tight_lines(const Place<Number>& place) const {
    if (place.pinned) return lines_at(place);
    const Line* const line = place.at_kink && !term_.curve.is_wall(place.piece)
                                 ? lines_at(place)[0]
                                 : &pieces_[term_.curve.basic_piece(place)];
    return {line, line};
  }

  /// The shares of the cost that the two lines of a kink bear, for the curve to have this slope there.
  std::pair<Number, Number> weights(const Number& left, const Number& right, const Number& slope) const {
    const auto share = [&](const Number& own, const Number& other) {
      return std::max(Number(0), Number(add_snapped(slope, Number(-cost_), other) / (own - other)));
    };
    if (left == right) return {cost_, 0};
    return {share(left, right), share(right, left)};
  }

  /// The value of t at a kink, by the flatter of its lines.
  Number height_at(std::size_t kink, Arithmetic<Number>& arithmetic) const {
    const auto steepness = [&](std::size_t piece) { return magnitude_of(pieces_[piece].slope); };
    const Line& line = pieces_[steepness(kink) < steepness(kink + 1) ? kink : kink + 1];
    return arithmetic.add(line.intercept, line.slope, term_.curve.positions[kink]);
  }

  Number height_at(std::size_t kink) const {
    Arithmetic<Number> unrecorded;
    return height_at(kink, unrecorded);
  }

  /// The two lines that meet at the place's kink. Where t's lower bound passes between them, it stands in for one: two
  /// rows that are multiples up to rounding would not fix a vertex.
  std::array<const Line*, 2> lines_at(const Place<Number>& place) const {
    const Line& left = pieces_[place.piece];
    const Line& right = pieces_[place.piece + 1];
    const auto floor = std::ranges::find(lines_, none, &Line::row);
    if (floor == lines_.end() || left.slope >= 0 || right.slope <= 0 || height_at(place.piece) > floor->intercept)
      return {&left, &right};
    return place.slope > 0 ? std::array{&*floor, &right} : std::array{&left, &*floor};
  }

  /// The least t that the rows allow, with their bounds taken this many times.
  Number least_above_rows(const std::vector<Number>& x, int bounds) const {
    std::optional<Number> least;
    for (const Line& line : lines_) {
      if (line.row == none) continue;
      Sum<Number> excess = model_.activity(line.row, x, column_);
      excess.add(Number(-bounds), model_.value(bound_of(line)));
      Number needed = -excess.value / line.scale;
      // A loss that rounding has made negative would fit no residual that was substituted out.
      if (needed < 0 && excess.snapped(tolerance::rounding) == 0) needed = 0;
      if (!least || needed > *least) least = std::move(needed);
    }
    return *least;
  }

  const Model<Number>& model_;
  const Layout<Number>& layout_;
  Arithmetic<Number>& shared_arithmetic_;
  Arithmetic<Number> arithmetic_;  ///< Of this column alone, so that its curve is the same each time that it is loaded.
  Index column_ = 0;
  int side_ = 1;  ///< t is the column times this.
  Number cost_{};
  std::vector<Line> lines_, pieces_;
  Term<Number> term_;
};

}  // namespace fixdim::lp::presolve
