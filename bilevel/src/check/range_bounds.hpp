/// The lowest bound that each range of a certificate gives its subproblems, with no rounding.
///
/// Each item takes its cheapest choice: packed or blocked before the critical item, and blocked or left alone after it.
/// A pass for each range would be quadratic. So the ranges are halved again and again, and an item that makes the same
/// choice for all the ranges of a half is summed once for them all.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "check/prices.hpp"
#include "fixdim/bilevel/solution.hpp"

namespace fixdim::bilevel::checker {

template <class Number>
class RangeBounds {
 public:
  explicit RangeBounds(const Game<Number>& game) : game_(game), comparer_(game.items) {}

  /// Calls `visit(range, lowest)` for each range in turn. They rise, and are all infeasible or all not.
  void for_each(std::span<const BasicRange<Number>> ranges, const auto& visit) {
    if (ranges.empty()) return;
    std::vector<std::size_t> all(game_.items.size());
    std::iota(all.begin(), all.end(), 0);
    descend(ranges, all, {{}, -Exact<Number>(game_.capacity), -Exact<Number>(game_.budget)}, visit);
  }

  /// Counted work: how often an item was looked at.
  std::size_t visits() const { return visits_; }

 private:
  using Ranges = std::span<const BasicRange<Number>>;
  using Guided = typename Comparer<Number>::Guided;

  /// What some choices add to the objective, and take of the two limits.
  struct Totals {
    Exact<Number> objective;
    Exact<Number> weight;
    Exact<Number> cost;
  };

  void descend(Ranges ranges, std::span<const std::size_t> items, Totals totals, const auto& visit) {
    const std::vector<std::size_t> open = fold(ranges, items);
    if (ranges.size() == 1) return visit(ranges.front(), lowest(ranges.front(), open, std::move(totals)));
    collect(totals);
    descend(ranges.first(ranges.size() / 2), open, totals, visit);
    descend(ranges.subspan(ranges.size() / 2), open, std::move(totals), visit);
  }

  /// Counts the items whose choice is the same at all the ranges' positions and multipliers, and returns the others.
  std::vector<std::size_t> fold(Ranges ranges, std::span<const std::size_t> items) {
    const auto capacity = std::ranges::minmax_element(ranges, {}, &BasicRange<Number>::capacity_multiplier);
    const auto budget = std::ranges::minmax_element(ranges, {}, &BasicRange<Number>::budget_multiplier);
    const Number objective = ranges.front().infeasible ? 0 : 1;
    const Guided against_blocking{{objective, capacity.min->capacity_multiplier, budget.max->budget_multiplier}};
    const Guided for_blocking{{objective, capacity.max->capacity_multiplier, budget.min->budget_multiplier}};
    const std::size_t first = game_.weightless + ranges.front().first;
    const std::size_t next = std::min(game_.weightless + ranges.back().last + 1, game_.wanted);

    std::vector<std::size_t> open;
    for (const std::size_t k : items) {
      const bool may_be_critical = first <= k && k < next;
      const Choice unblocked = k < first ? Choice::packed : Choice::alone;
      if (!may_be_critical && comparer_.no_dearer(k, for_blocking, unblocked, Choice::blocked)) {
        count(k, unblocked, one_);
      } else if (!may_be_critical && comparer_.no_dearer(k, against_blocking, Choice::blocked, unblocked)) {
        count(k, Choice::blocked, one_);
      } else {
        open.push_back(k);
      }
    }
    visits_ += items.size();
    return open;
  }

  /// The critical item takes the cheaper of the choices that it has before and after, so the lowest bound is the lowest
  /// sum as the range's own items move, one by one, from after to before.
  Exact<Number> lowest(const BasicRange<Number>& range, std::span<const std::size_t> items, Totals totals) {
    const Guided prices{{Number(range.infeasible ? 0 : 1), range.capacity_multiplier, range.budget_multiplier}};
    const auto choice = [&](std::size_t k, Choice unblocked) {
      return comparer_.no_dearer(k, prices, unblocked, Choice::blocked) ? unblocked : Choice::blocked;
    };
    std::optional<Exact<Number>> least;
    const auto look = [&] {
      collect(totals);
      Exact<Number> sum = totals.weight * Exact<Number>(range.capacity_multiplier);
      sum += totals.cost * Exact<Number>(range.budget_multiplier);
      if (!range.infeasible) sum += totals.objective;
      if (!least || sum < *least) least = std::move(sum);
    };

    for (const std::size_t k : items) count(k, choice(k, Choice::alone), one_);
    bool falling = true;
    for (const std::size_t k : items) {
      const Choice after = choice(k, Choice::alone);
      const Choice before = choice(k, Choice::packed);
      if (before == after) continue;
      const bool falls = comparer_.no_dearer(k, prices, before, after);
      if (falling && !falls) look();
      falling = falls;
      count(k, after, minus_one_);
      count(k, before, one_);
    }
    look();
    return std::move(*least);
  }

  void count(std::size_t k, Choice choice, const Number& times) {
    const Item<Number>& item = game_.items[k];
    if (choice == Choice::packed) {
      objective_.add(item.leader_y, times);
      weight_.add(item.weight, times);
    } else if (choice == Choice::blocked) {
      objective_.add(item.leader_x, times);
      cost_.add(item.cost, times);
    }
  }

  /// Moves what was counted into the totals.
  void collect(Totals& totals) {
    totals.objective += objective_.take();
    totals.weight += weight_.take();
    totals.cost += cost_.take();
  }

  const Game<Number>& game_;
  Comparer<Number> comparer_;
  ProductSum<Number> objective_{};
  ProductSum<Number> weight_{};
  ProductSum<Number> cost_{};
  Number one_ = 1;
  Number minus_one_ = -1;
  std::size_t visits_ = 0;
};

}  // namespace fixdim::bilevel::checker
