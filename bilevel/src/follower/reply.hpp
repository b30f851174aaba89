/// The follower's reply to a plan, and what both players get from it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "follower/item_kernels.hpp"
#include "follower/order.hpp"

namespace fixdim::bilevel {

/// What is left of the capacity. It carries its rounding errors along (Knuth's two-sum), because the critical item's
/// share is a small difference of large sums.
template <class Number>
class Room {
 public:
  explicit Room(const Number& capacity) : room_(capacity) {}

  Number left() const { return room_ + error_; }

  /// Takes what is left of an item: `weight × (1 − x)`.
  void take(const Number& weight, const Number& x) {
    if (x * (1 - x) == 0) return take(Number(weight * (1 - x)));
    const Number freed = weight * x;
    take(weight);
    take(Number(-freed));
    if constexpr (!is_exact<Number>) error_ += std::fma(weight, x, -freed);
  }

 private:
  void take(const Number& weight) {
    const Number after = room_ - weight;
    if constexpr (!is_exact<Number>) {
      const double taken = room_ - after;
      error_ += (room_ - (after + taken)) + (taken - weight);
    }
    room_ = after;
  }

  Number room_;
  Number error_{};
};

/// Writes `y` and the critical item. `weight_at` and `x_at` take a position.
template <class Number, class WeightAt, class XAt>
void pack_reply(const Order& order, const Number& capacity, const WeightAt& weight_at, const XAt& x_at,
                BasicOutcome<Number>& outcome) {
  outcome.y.clear();
  resize_for_overwrite(outcome.y, order.items.size());
  outcome.critical_item.reset();
  Room<Number> room(capacity);
  for (std::size_t position = 0; position < order.end; ++position) {
    const Number left = 1 - x_at(position);
    const Number before = room.left();
    room.take(weight_at(position), x_at(position));
    if (room.left() < 0) {
      outcome.critical_item = order.items[position];
      outcome.y[order.items[position]] = std::min(Number(before / weight_at(position)), left);
      return;
    }
    outcome.y[order.items[position]] = left;
  }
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
