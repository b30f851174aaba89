/// Consecutive positions that are still open, and what the subproblems on either side tell about them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "search/fold.hpp"
#include "search/proof.hpp"
#include "subproblem/bounds.hpp"

namespace fixdim::bilevel {

/// The optimum of a subproblem beside an interval. It is in the terms of the interval's core, and in its box.
template <class Number>
struct End {
  Multipliers<Number> prices{};
  std::size_t position = 0;
  std::vector<Fate> plan{};  ///< Only a profile keeps it.
};

template <class Number>
struct Interval {
  Positions open{};
  std::optional<End<Number>> left{}, right{};
  LowerBound<Number> bound{};  ///< Of all its subproblems.
  unsigned depth = 0;          ///< How many splits led to it.

  std::size_t pick = 0;                      ///< The position to solve next.
  std::optional<std::size_t> trimmed_for{};  ///< How many plans had been kept when `trim` last saw it.
};

/// Closes the positions at both ends of the interval whose bounds, by either end's multipliers, reach the cutoff. Then
/// picks the position with the lowest bound: of all if `greedy`, or else of the middle third.
///
/// `scratch` holds two numbers for each position.
template <class Number>
void trim(Interval<Number>& interval, const Core<Number>& core, const std::optional<Number>& cutoff, bool greedy,
          const Interrupt& interrupt, std::span<Number> scratch, Proof<Number>& proof) {
  struct Side {
    Multipliers<Number> prices;
    std::span<Number> bounds;
  };
  Positions& open = interval.open;
  const std::size_t origin = open.first;
  const std::optional<End<Number>>& some_end = interval.left ? interval.left : interval.right;
  const Side left{some_end ? some_end->prices : Multipliers<Number>{}, scratch.first(open.size())};
  const bool differ = interval.right && interval.right->prices != left.prices;
  const Side right = differ ? Side{interval.right->prices, scratch.subspan(open.size(), open.size())} : left;
  write_bounds(core, left.prices, origin, interrupt, left.bounds);
  if (differ) write_bounds(core, right.prices, origin, interrupt, right.bounds);

  // Closes as many positions as one side can, from the front or from the back. Returns whether there were any.
  const auto close = [&](const Side& side, bool front) {
    const std::span<const Number> bounds = side.bounds.subspan(open.first - origin, open.size());
    const auto stays = [&](const Number& bound) { return bound < *cutoff; };
    const auto count =
        static_cast<std::size_t>(front ? std::ranges::find_if(bounds, stays) - bounds.begin()
                                       : std::find_if(bounds.rbegin(), bounds.rend(), stays) - bounds.rbegin());
    if (count == 0) return false;
    const std::size_t first = front ? open.first : open.next - count;
    proof.bound({first, first + count}, side.prices, std::ranges::min(side.bounds.subspan(first - origin, count)));
    open = front ? Positions{first + count, open.next} : Positions{open.first, first};
    return true;
  };
  while (cutoff && (close(left, true) || close(right, false) || close(right, true) || close(left, false))) continue;
  if (open.empty()) return;

  const std::span<Number> bounds = left.bounds.subspan(open.first - origin, open.size());
  for (std::size_t k = 0; differ && k < bounds.size(); ++k) {
    poll<Number>(interrupt, k);
    bounds[k] = std::max(bounds[k], right.bounds[open.first - origin + k]);
  }
  const std::size_t margin = bounds.size() / 3;
  const auto lowest = std::ranges::min_element(bounds);
  const auto pick = greedy ? lowest : std::ranges::min_element(bounds.subspan(margin, bounds.size() - 2 * margin));
  interval.bound = std::max(interval.bound, LowerBound<Number>(*lowest));
  interval.pick = open.first + static_cast<std::size_t>(&*pick - bounds.data());
}

/// Whether both ends have plans, and the same multipliers but for rounding.
template <class Number>
bool is_level(const Interval<Number>& interval, const Core<Number>& core) {
  if (interval.left->plan.empty() || interval.right->plan.empty()) return false;
  const Multipliers<Number>& one = interval.left->prices;
  const Multipliers<Number>& other = interval.right->prices;
  const Number capacity = magnitude_of(core.capacity.value());
  const Number budget = magnitude_of(core.budget.value());
  return magnitude_of(Number(one.capacity - other.capacity)) * capacity +
             magnitude_of(Number(one.budget - other.budget)) * budget <=
         fixed_part({}, capacity, budget, one).noise();
}

/// The box, inside the parent's if that has one. Two ends may agree in one multiplier by chance, which says little
/// about those between, so it first grows by one of so many parts of the parent's.
template <class Number>
Box<Number> nested(Box<Number> box, const Core<Number>& parent, int parts) {
  if (!parent.box) return box;
  box.widen(parent.box->width(), Number(1) / parts);
  return {parent.box->nearest_to(box.low), parent.box->nearest_to(box.high)};
}

/// Folds the parent into a core for the interval, which has both ends. Returns false if too little would fold.
///
/// Multipliers move slowly from position to position, so a box around those of the ends should hold all between.
///
/// Where the ends have the same multipliers, a great many items may tie at them, and no box decides those. The ends'
/// plans do: every plan between the two has its critical item in the interval, so the items on which they differ are
/// enough. A plan for the middle agrees with one or the other on each item, so the two halves share those items out.
template <class Number>
bool fold_for(Interval<Number>& interval, const Core<Number>& parent, const Interrupt& interrupt, Core<Number>& core) {
  End<Number>& left = *interval.left;
  End<Number>& right = *interval.right;
  const bool level = is_level(interval, parent);
  const Box<Number> box =
      level ? Box<Number>{left.prices, left.prices} : nested(box_around(left.prices, right.prices), parent, 16);
  if (level) {
    decide_by_plans(parent, interval.open, left.plan, right.plan, core.fates);
  } else {
    decide_by_box(parent, interval.open, box, interrupt, core.fates);
  }
  if (!fold(parent, interval.open, box, interrupt, core)) return false;
  if (level) right.prices = left.prices;
  restrict_to(core, left.plan);
  restrict_to(core, right.plan);
  return true;
}

/// The same for the picked position alone, with a small box on the line between the ends' multipliers.
template <class Number>
bool fold_for_pick(const Interval<Number>& interval, const Core<Number>& parent, const Interrupt& interrupt,
                   Core<Number>& core) {
  const End<Number>& left = *interval.left;
  const End<Number>& right = *interval.right;
  const Number share =
      static_cast<Number>(interval.pick - left.position) / static_cast<Number>(right.position - left.position);
  const Multipliers<Number> guess = between(left.prices, right.prices, share);
  Box<Number> box = box_around(guess, guess);
  box.widen(box_around(left.prices, right.prices).width(), Number(1) / 16);
  box = nested(box, parent, 64);
  const Positions alone{interval.pick, interval.pick + 1};
  decide_by_box(parent, alone, box, interrupt, core.fates);
  return fold(parent, alone, box, interrupt, core);
}

}  // namespace fixdim::bilevel
