/// The follower's reply to a plan, and what both players get from it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "follower/item_kernels.hpp"
#include "follower/order.hpp"
#include "follower/tally.hpp"

namespace fixdim::bilevel {

/// Takes what is left of an item, `weight × (1 − x)`, with no rounding of the difference.
template <class Number>
void take(const Number& weight, const Number& x, Tally<Number>& room) {
  if constexpr (!is_exact<Number>) {
    if (x * (1 - x) == 0) return room.add(-weight * (1 - x));
  }
  room.add(-weight);
  room.add(weight, x);
}

/// Packs what is left of the items, in this order, and writes their `y`. Returns the item at which the room runs out.
template <class Number>
std::optional<std::size_t> pack(const BasicInstance<Number>& instance, std::span<const ItemIndex> items,
                                std::span<const Number> x, Tally<Number> room, std::span<Number> y) {
  for (const ItemIndex item : items) {
    const Number& weight = instance.weight[item];
    const Number left = 1 - x[item];
    const Tally<Number> before = room;
    take(weight, x[item], room);
    if (room.negative() && weight > 0) {
      y[item] = std::min(Number(before.value() / weight), left);
      return item;
    }
    y[item] = left;
  }
  return std::nullopt;
}

/// Writes `y` and the critical item.
template <class Number>
void pack_reply(const BasicInstance<Number>& instance, const Order& order, std::span<const Number> x,
                BasicOutcome<Number>& outcome) {
  outcome.y.clear();
  resize_for_overwrite(outcome.y, x.size());
  outcome.critical_item =
      pack<Number>(instance, std::span(order.items).first(order.end), x, Tally<Number>(instance.capacity), outcome.y);
}

/// Fills in the values and the follower's duals, given `y`. Returns the leader's objective with the size of its terms.
template <class Number>
Sum<Number> appraise(const BasicInstance<Number>& instance, std::span<const Number> x, BasicOutcome<Number>& outcome) {
  const auto critical = outcome.critical_item;
  const Number price = critical ? Number(instance.profit[*critical] / instance.weight[*critical]) : Number(0);
  outcome.capacity_price = price;
  resize_for_overwrite(outcome.item_prices, x.size());

  // A block stays in the cache for all that reads it.
  constexpr std::size_t block = 1024;
  Sum<Number> profit;
  Sum<Number> objective;
  Tally<Number> spent;
  for (std::size_t begin = 0; begin < x.size(); begin += block) {
    const std::size_t size = std::min(block, x.size() - begin);
    const auto part = [&](std::span<const Number> all) { return all.empty() ? all : all.subspan(begin, size); };
    write_surpluses(part(instance.profit), part(instance.weight), price, &outcome.item_prices[begin]);
    const Sum<Number> gained = dot(part(instance.profit), part(outcome.y));
    profit.add(Number(1), gained);
    objective.add(Number(1), instance.leader_y.empty() ? gained : dot(part(instance.leader_y), part(outcome.y)));
    objective.add(Number(1), dot(part(instance.leader_x), part(x)));
    spent.add(dot(part(instance.interdiction_cost), part(x)).value);
  }
  outcome.objective = objective.value;
  outcome.follower_profit = profit.value;
  outcome.budget_used = spent.value();
  return objective;
}

}  // namespace fixdim::bilevel
