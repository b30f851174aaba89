/// The long-step ratio test (Kirillova, Gabasov and Kostyukova, 1979): walk along a line while the dual objective
/// rises, and flip each column crossed on the way to its other bound. The step is a weighted selection, not a sort.
///
/// At a *degenerate* point, where more hyperplanes meet than the basis holds, the step may be zero. Then each tied
/// column gets a second reduced cost, its *nudge*, as if its hyperplane had been pushed a little away, and the test
/// runs on those (Wolfe, 1963). The nudges last until the point moves.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "base/scatter.hpp"
#include "base/select.hpp"
#include "canonical/block.hpp"
#include "simplex/scales.hpp"
#include "simplex/simplex_kernels.hpp"
#include "simplex/vertex.hpp"

namespace fixdim::lp {

template <class Number>
class RatioTest {
 public:
  struct Stop {
    ColumnIndex column;
    Number step;
  };

  /// The scales must last as long as the steps.
  void reset(std::size_t columns, const Scales<Number>& scales) {
    row_sizes_ = scales.rows().data();
    column_units_ = scales.column_units();
    const std::size_t room = padded(columns);
    if (crossed_.size() < room) {
      for (Buffer<Number>* array : {&rate_, &step_, &drop_, &nudge_, &keys_, &weights_}) {
        resize_for_overwrite(*array, room);
      }
      resize_for_overwrite(crossed_, room);
      resize_for_overwrite(passed_, room);
    }
    nudged_ = false;
  }

  /// The first column in the way, and the lowest-numbered of several: Bland's choice. Flips nothing.
  std::optional<Stop> short_step(const Block<Number>& block, const Vertex<Number>& vertex, const Number* direction) {
    nudged_ = false;
    flips_ = 0;
    const std::span<ColumnIndex> crossed = crossings(block, vertex, direction, Number(0));
    if (crossed.empty()) return std::nullopt;
    return Stop{crossed.front(), step_[crossed.front()]};
  }

  /// The column at which `slope` is used up; none if it never is. The columns before it are to flip.
  std::optional<Stop> long_step(const Block<Number>& block, const Vertex<Number>& vertex, const Number* direction,
                                Number slope) {
    flips_ = 0;
    std::span<ColumnIndex> open = crossings(block, vertex, direction, slope);
    const std::optional<Number> step = pass_crossings(open, slope);
    if (!step) return std::nullopt;
    if (*step > 0) {
      nudged_ = false;
    } else {
      step_by_nudges(block, vertex, open, slope);
    }
    // What is still open ties for the stop.
    for (; open.size() > 1 && drop_[open.front()] < slope; open = open.subspan(1)) {
      passed_[flips_++] = open.front();
      slope -= drop_[open.front()];
    }
    return Stop{open.front(), *step};
  }

  /// Tells which column left the basis in the last step, and whether for its upper bound.
  void note_leaving(ColumnIndex column, bool to_upper) {
    if (nudged_) nudge_[column] = to_upper ? Number(-nudge_step_) : nudge_step_;
  }

  /// Calls `move(column, bound)` for each column that the last step passed.
  template <class Move>
  void flip(const Block<Number>& block, const Move& move) const {
    for (const ColumnIndex column : std::span(passed_.data(), flips_)) {
      move(column, BoundTraits<Number>::value((rate_[column] > 0 ? block.upper : block.lower)[column]));
    }
  }

 private:
  std::span<ColumnIndex> crossings(const Block<Number>& block, const Vertex<Number>& vertex, const Number* direction,
                                   const Number& slope) {
    const Line<Number> line{vertex.point().data(), direction,       slope,      rate_.data(), step_.data(),
                            drop_.data(),          crossed_.data(), row_sizes_, column_units_};
    return {crossed_.data(), find_crossings(block, vertex.nonbasic(), line)};
  }

  /// Finds the step at which the slope is used up, notes the columns before it, and leaves open those at it.
  std::optional<Number> pass_crossings(std::span<ColumnIndex>& open, Number& slope) {
    if (open.size() == 1 && drop_[open.front()] >= slope) return step_[open.front()];
    for (std::size_t k = 0; k < open.size(); ++k) {
      keys_[k] = step_[open[k]];
      weights_[k] = drop_[open[k]];
    }
    const auto threshold =
        weighted_select<Number>({keys_.data(), open.size()}, {weights_.data(), open.size()}, slope, Reach::at_least);
    if (!threshold) return std::nullopt;
    // Two passes with no branch on the steps, which follow no pattern.
    std::size_t passed = flips_;
    std::size_t tied = 0;
    for (const ColumnIndex column : open) {
      passed_[passed] = open[tied] = column;
      passed += static_cast<std::size_t>(step_[column] < threshold->key);
      tied += static_cast<std::size_t>(step_[column] == threshold->key);
    }
    flips_ = passed;
    slope -= threshold->weight_below;
    open = open.first(tied);
    return threshold->key;
  }

  void step_by_nudges(const Block<Number>& block, const Vertex<Number>& vertex, std::span<ColumnIndex>& open,
                      Number& slope) {
    if (!nudged_) draw_nudges(block, vertex);
    for (const ColumnIndex column : open) step_[column] = std::max(Number(0), Number(nudge_[column] / rate_[column]));
    nudge_step_ = pass_crossings(open, slope).value_or(Number(0));
    for (std::size_t j = 0; j < block.count; ++j) nudge_[j] -= nudge_step_ * rate_[j];
  }

  void draw_nudges(const Block<Number>& block, const Vertex<Number>& vertex) {
    using Bounds = BoundTraits<Number>;
    std::fill_n(nudge_.begin(), block.count, Number(0));
    for (std::size_t i = 0; i < block.rows; ++i) {
      const Number unit = 1 / row_sizes_[i];
      for (std::size_t j = 0; j < block.count; ++j) nudge_[j] += magnitude_of(block.row(i)[j]) * unit;
    }
    for (std::size_t j = 0; j < block.count; ++j) {
      const bool on_upper = Bounds::finite(block.upper[j]) && block.x[j] == Bounds::value(block.upper[j]);
      // Whole numbers keep exact fractions short.
      const int size = vertex.nonbasic()[j] == 0 ? 0 : 1 + static_cast<int>(spread(j) * 0x1p20);
      nudge_[j] *= Number(on_upper ? -size : size);
    }
    nudged_ = true;
  }

  const Number* row_sizes_ = nullptr;
  const double* column_units_ = nullptr;
  Buffer<Number> rate_, step_, drop_, nudge_, keys_, weights_;
  Buffer<ColumnIndex> crossed_, passed_;
  Number nudge_step_{};
  bool nudged_ = false;
  std::size_t flips_ = 0;  ///< How many of `passed_` the last step passed.
};

}  // namespace fixdim::lp
