/// Where the search is still looking, and which multipliers it expects to find there.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "follower/ordered_items.hpp"

namespace fixdim::bilevel {

/// All multipliers between `low` and `high`.
template <class Number>
struct Box {
  Multipliers<Number> low, high;

  bool holds(const Multipliers<Number>& prices) const {
    return low.capacity <= prices.capacity && prices.capacity <= high.capacity && low.budget <= prices.budget &&
           prices.budget <= high.budget;
  }

  void take_in(const Multipliers<Number>& prices) {
    low = {std::min(low.capacity, prices.capacity), std::min(low.budget, prices.budget)};
    high = {std::max(high.capacity, prices.capacity), std::max(high.budget, prices.budget)};
  }

  /// Grows on each side by a quarter of another box's width, and by a little even where that has none.
  void loosen(const Box& other) {
    const auto margin = [](const Number& from, const Number& to) -> Number {
      return (to - from) / 4 + (magnitude_of(from) + magnitude_of(to)) / 65536;
    };
    const Multipliers<Number> margins{margin(other.low.capacity, other.high.capacity),
                                      margin(other.low.budget, other.high.budget)};
    low = {low.capacity - margins.capacity, std::max(Number(0), Number(low.budget - margins.budget))};
    high = {high.capacity + margins.capacity, high.budget + margins.budget};
  }

  void keep_within(const Box& outer) {
    low = {std::max(low.capacity, outer.low.capacity), std::max(low.budget, outer.low.budget)};
    high = {std::min(high.capacity, outer.high.capacity), std::min(high.budget, outer.high.budget)};
  }
};

/// Some consecutive positions, and the multipliers that their subproblems are expected to have.
template <class Number>
struct Focus {
  std::size_t first = 0;
  std::size_t last = 0;
  Box<Number> box{};
};

/// A position, and its subproblem's multipliers or an estimate of them.
template <class Number>
struct Landmark {
  std::size_t position;
  Multipliers<Number> prices;
};

/// Adds a landmark to a list by rising position, or replaces the one at its position.
template <class Number>
void add_landmark(std::vector<Landmark<Number>>& marks, const Landmark<Number>& mark) {
  const auto next = std::ranges::lower_bound(marks, mark.position, {}, &Landmark<Number>::position);
  if (next != marks.end() && next->position == mark.position) {
    *next = mark;
  } else {
    marks.insert(next, mark);
  }
}

/// Multipliers change slowly from position to position. So those from `first` to `last` should lie near the line
/// through the two nearest of at least two landmarks, one from each side if there is one.
template <class Number>
Focus<Number> focus_on(std::size_t first, std::size_t last, const std::vector<Landmark<Number>>& marks) {
  auto after = std::ranges::lower_bound(marks, last, {}, &Landmark<Number>::position);
  auto before = std::ranges::upper_bound(marks, first, {}, &Landmark<Number>::position);
  after = std::clamp(after, marks.begin() + 1, marks.end() - 1);
  before = std::clamp(before, marks.begin() + 1, after) - 1;

  const auto on_line = [&](std::size_t position) -> Multipliers<Number> {
    const Number share = (Number(position) - Number(before->position)) / Number(after->position - before->position);
    const Multipliers<Number>& from = before->prices;
    return {from.capacity + share * (after->prices.capacity - from.capacity),
            from.budget + share * (after->prices.budget - from.budget)};
  };
  Box<Number> box{on_line(first), on_line(first)};
  box.take_in(on_line(last));
  for (auto mark = before; mark <= after; ++mark) {
    if (first <= mark->position && mark->position <= last) box.take_in(mark->prices);
  }
  Box<Number> landmarks{before->prices, before->prices};
  landmarks.take_in(after->prices);
  box.loosen(landmarks);
  return {first, last, box};
}

}  // namespace fixdim::bilevel
