/// The follower's order: by falling profit per weight, then by the tie rule, then by index.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/buffer.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/options.hpp"

namespace fixdim::bilevel {

using ItemIndex = std::uint32_t;

/// Every item, in order. The wanted items without weight come before `begin`, and those never packed start at `end`.
struct Order {
  Buffer<ItemIndex> items;
  std::size_t begin = 0;
  std::size_t end = 0;
};

template <class Number>
std::span<const Number> leader_y_of(const BasicInstance<Number>& instance) {
  return instance.leader_y.empty() ? instance.profit : instance.leader_y;
}

/// Whether the follower would pack an item, given room. The tie rule decides for an item with no profit.
template <class Number>
bool wanted(const Number& profit, const Number& leader_y, Follower follower) {
  if (profit != 0) return profit > 0;
  return follower == Follower::optimistic ? leader_y < 0 : leader_y > 0;
}

/// `scratch` holds four numbers for each item. `exact_order.hpp` has the overload for rationals.
void put_in_order(const Instance& instance, const Options& options, std::span<double> scratch, Order& order);

}  // namespace fixdim::bilevel
