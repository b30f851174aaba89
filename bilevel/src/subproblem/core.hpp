/// The instance as a run of subproblems sees it.
///
/// A *position* names a subproblem. Positions count, from 0 and in the follower's order, the wanted items with weight;
/// one more stands for the subproblem with no critical item. An item before the critical one is interdicted or packed,
/// and one after it is interdicted or left alone.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/interrupt.hpp"
#include "base/number.hpp"
#include "base/parallel.hpp"
#include "follower/order.hpp"
#include "follower/tally.hpp"
#include "subproblem/multipliers.hpp"

namespace fixdim::bilevel {

/// The positions from `first` to before `next`.
struct Positions {
  std::size_t first = 0;
  std::size_t next = 0;

  std::size_t size() const { return next - first; }
  bool empty() const { return next == first; }
};

/// An item's choice, if it is known: `spared` means packed before the critical item, and left alone after it.
enum class Fate : std::uint8_t { spared, interdicted, open };

/// The items whose choice can differ among some consecutive positions, and the sums of all the others, which are
/// *folded*. The items of those positions lie in the follower's order, between the items before and the items after.
///
/// Any plan for a core is a plan for the instance. Multipliers give the same bounds as on the instance if they lie in
/// the core's box.
template <class Number>
struct Core {
  Buffer<Number> weight, interdiction_cost, leader_x, leader_y;
  Tally<Number> capacity, budget;  ///< What the folded items leave of the limits.
  Sum<Number> objective{};         ///< What they add to the leader's objective.

  std::size_t first = 0;             ///< The first position that the core serves.
  std::size_t items_before = 0;      ///< The index of that position's item.
  std::size_t no_critical_item = 0;  ///< The instance's last position.

  std::optional<Box<Number>> box{};  ///< None if nothing is folded that any multipliers would choose otherwise.
  const Core* parent = nullptr;      ///< The core that this one was folded from, if any.
  Buffer<Fate> fates;                ///< Of the parent's items, and some padding. The open ones are this core's.

  /// With a box but no parent: whether the folded items keep their choices at these multipliers outside the box.
  std::function<bool(const Multipliers<Number>&)> holds_at{};

  std::size_t size() const { return weight.size(); }
  std::size_t index_of(std::size_t position) const { return items_before + (position - first); }

  void resize(std::size_t items) {
    for (auto* array : {&weight, &interdiction_cost, &leader_x, &leader_y}) resize_for_overwrite(*array, items);
  }

  /// What an item costs when packed, with the capacity that it takes priced in.
  Number packed(std::size_t i, const Multipliers<Number>& prices) const {
    return leader_y[i] + prices.capacity * weight[i];
  }

  /// What an item costs when interdicted, with the budget that it takes priced in.
  Number interdicted(std::size_t i, const Multipliers<Number>& prices) const {
    return leader_x[i] + prices.budget * interdiction_cost[i];
  }

  /// Drops the last items, down to `kept`, for as long as interdicting them gains nothing. They must come after every
  /// position that the core is to serve.
  void drop_idle_tail(std::size_t kept) {
    std::size_t items = size();
    while (items > kept && leader_x[items - 1] >= 0) --items;
    resize(items);
  }
};

/// Short blocks keep the error of a plain sum small.
inline constexpr std::size_t block_items = 256;

/// Calls `visit(before, begin, end)` on all the items, in blocks that lie wholly before the index or wholly from it on.
/// A pass in rationals can take seconds, so it looks at the limits as it goes.
template <class Number, class Visit>
void for_each_block(const Core<Number>& core, std::size_t index, const Interrupt& interrupt, const Visit& visit) {
  for (std::size_t begin = 0, end = 0; begin < core.size(); begin = end) {
    if constexpr (is_exact<Number>) interrupt.check();
    end = std::min(begin + block_items, begin < index ? index : core.size());
    visit(begin < index, begin, end);
  }
}

/// The value or zero, for doubles without a branch that the processor could not predict.
template <class Number>
Number only_if(bool condition, const Number& value) {
  if constexpr (is_exact<Number>) {
    return condition ? value : Number(0);
  } else {
    return static_cast<double>(static_cast<int>(condition)) * value;
  }
}

/// Far above any total of valid doubles, a limit is as good as infinite, and sums with it stay in range.
template <class Number>
Tally<Number> tame(const Number& limit) {
  if constexpr (is_exact<Number>) {
    return Tally<Number>(limit);
  } else {
    return Tally(std::min(limit, 1e120));
  }
}

/// Makes the core that holds every item, in order. They pass through `scratch` with each item's numbers side by side,
/// so that the jump to an item misses the cache once and not four times.
template <class Number>
void line_up(const BasicInstance<Number>& instance, const Order& order, unsigned threads, const Interrupt& interrupt,
             std::span<Number> scratch, Core<Number>& core) {
  const std::size_t items = order.items.size();
  core.resize(items);
  core.capacity = tame(instance.capacity);
  core.budget = tame(instance.budget);
  core.items_before = order.begin;
  core.no_critical_item = order.end - order.begin;

  const std::span<const Number> leader_y = leader_y_of(instance);
  parallel_slices(items, threads, [&](std::size_t begin, std::size_t end) {
    interrupt.check();
    for (std::size_t i = begin; i < end; ++i) {
      Number* const record = &scratch[4 * i];
      record[0] = instance.weight[i];
      record[1] = instance.interdiction_cost[i];
      record[2] = instance.leader_x.empty() ? Number(0) : instance.leader_x[i];
      record[3] = leader_y[i];
    }
  });
  parallel_slices(items, threads, [&](std::size_t begin, std::size_t end) {
    constexpr std::size_t ahead = 48;
    for (std::size_t i = begin; i < end; ++i) {
      __builtin_prefetch(&scratch[std::size_t{4} * order.items[std::min(i + ahead, end - 1)]]);
      Number* const record = &scratch[std::size_t{4} * order.items[i]];
      core.weight[i] = std::move(record[0]);
      core.interdiction_cost[i] = std::move(record[1]);
      core.leader_x[i] = std::move(record[2]);
      core.leader_y[i] = std::move(record[3]);
    }
  });
}

}  // namespace fixdim::bilevel
