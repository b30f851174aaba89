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

/// Packs what is left of the items, in this order, and writes their `y`. Returns the item at which the room runs out.
template <class Number>
std::optional<std::size_t> pack(const BasicInstance<Number>& instance, std::span<const ItemIndex> items,
                                std::span<const Number> x, Tally<Number> room, std::span<Number> y) {
  for (const ItemIndex item : items) {
    const Number& weight = instance.weight[item];
    const Number left = 1 - x[item];
    const Number before = room.value();
    if (x[item] * left == 0) {
      room.add(-weight * left);
    } else {
      room.add(-weight);
      room.add(weight, x[item]);
    }
    if (weight > 0 && room.value() < 0) {
      y[item] = std::min(Number(before / weight), left);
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
      pack<Number>(instance, std::span(order.items).first(order.end), x, Tally(instance.capacity), outcome.y);
}

/// Fills in the values and the follower's duals, given `y`. Returns the leader's objective with the size of its terms.
template <class Number>
Sum<Number> appraise(const BasicInstance<Number>& instance, std::span<const Number> x, BasicOutcome<Number>& outcome) {
  const std::span<const Number> y = outcome.y;
  const Sum<Number> profit = dot(instance.profit, y);
  Sum<Number> objective = instance.leader_y.empty() ? profit : dot(instance.leader_y, y);
  objective.add(Number(1), dot(instance.leader_x, x));
  outcome.objective = objective.value;
  outcome.follower_profit = profit.value;
  outcome.budget_used = dot(instance.interdiction_cost, x).value;

  const auto critical = outcome.critical_item;
  const Number price = critical ? Number(instance.profit[*critical] / instance.weight[*critical]) : Number(0);
  outcome.capacity_price = price;
  resize_for_overwrite(outcome.item_prices, y.size());
  for (std::size_t i = 0; i < y.size(); ++i) {
    outcome.item_prices[i] = std::max(Number(0), Number(instance.profit[i] - price * instance.weight[i]));
  }
  return objective;
}

}  // namespace fixdim::bilevel
