#pragma once

#include <algorithm>
#include <limits>
#include <string>

#include "base/input_checks.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "follower/item_kernels.hpp"
#include "follower/order.hpp"

namespace fixdim::bilevel {

template <class Number>
void require_item_values(const char* field, std::span<const Number> values, Sign sign) {
  if constexpr (is_exact<Number>) {
    require_each_valid(field, values, sign);
  } else if (!all_in_range(values, sign == Sign::any)) {
    require_each_valid(field, values, sign);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (all_in_range(values.subspan(i, 1), true)) continue;
      throw InvalidInput(element_name(field, i) +
                         ": must be 0 or between 1e-100 and 1e100 in size; change its unit, or solve exactly");
    }
  }
}

/// All that takes no pass over the items.
template <class Number>
void require_valid_shape(const BasicInstance<Number>& instance) {
  const std::size_t items = instance.profit.size();
  if (items > std::numeric_limits<ItemIndex>::max()) throw InvalidInput("profit: more than 2^32 - 1 items");
  require_length("weight", instance.weight.size(), items, "profit");
  require_length("interdiction_cost", instance.interdiction_cost.size(), items, "profit");
  if (!instance.leader_x.empty()) require_length("leader_x", instance.leader_x.size(), items, "profit");
  if (!instance.leader_y.empty()) require_length("leader_y", instance.leader_y.size(), items, "profit");
  require_valid("capacity", instance.capacity, Sign::non_negative);
  require_valid("budget", instance.budget, Sign::non_negative);
}

template <class Number>
void require_valid_instance(const BasicInstance<Number>& instance) {
  require_valid_shape(instance);
  require_item_values<Number>("profit", instance.profit, Sign::any);
  require_item_values<Number>("weight", instance.weight, Sign::non_negative);
  require_item_values<Number>("interdiction_cost", instance.interdiction_cost, Sign::non_negative);
  require_item_values<Number>("leader_x", instance.leader_x, Sign::any);
  require_item_values<Number>("leader_y", instance.leader_y, Sign::any);
}

template <class Number>
void require_valid_plan(std::span<const Number> x, std::size_t items) {
  require_length("x", x.size(), items, "profit");
  require_each_valid("x", x, Sign::non_negative);
  for (std::size_t i = 0; i < items; ++i) {
    if (x[i] > 1) throw InvalidInput(element_name("x", i) + ": must not exceed 1");
  }
}

/// Whether the leader minimises just the follower's profit.
template <class Number>
bool is_plain(const BasicInstance<Number>& instance) {
  return std::ranges::all_of(instance.leader_x, [](const Number& cost) { return cost == 0; }) &&
         (instance.leader_y.empty() || std::ranges::equal(instance.leader_y, instance.profit));
}

}  // namespace fixdim::bilevel
