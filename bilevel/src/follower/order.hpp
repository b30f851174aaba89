/// The follower's order: by falling profit per weight, then by the tie rule, then by index.
#pragma once

#include <cstddef>
#include <span>

#include "base/buffer.hpp"
#include "base/parallel.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/options.hpp"
#include "follower/ordered_items.hpp"

namespace fixdim::bilevel {

struct Order {
  Buffer<ItemIndex> items;  ///< The item at each position.
  std::size_t begin = 0;    ///< As in `OrderedItems`.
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
void put_in_order(const Instance& instance, const Options& options, Buffer<double>& scratch, Order& order);

/// Copies the items in order. They pass through `scratch` with each item's numbers side by side, so that the jump to
/// an item misses the cache once and not four times.
template <class Number>
void line_up(const BasicInstance<Number>& instance, const Order& order, unsigned threads, Buffer<Number>& scratch,
             OrderedItems<Number>& ordered) {
  ordered.resize(order.items.size());
  ordered.capacity = instance.capacity;
  ordered.budget = instance.budget;
  ordered.begin = order.begin;
  ordered.end = order.end;

  const std::size_t items = ordered.size();
  const std::span<const Number> leader_y = leader_y_of(instance);
  parallel_slices(items, threads, [&](std::size_t begin, std::size_t end) {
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
    for (std::size_t position = begin; position < end; ++position) {
      __builtin_prefetch(&scratch[std::size_t{4} * order.items[std::min(position + ahead, end - 1)]]);
      const Number* const record = &scratch[std::size_t{4} * order.items[position]];
      ordered.weight[position] = record[0];
      ordered.interdiction_cost[position] = record[1];
      ordered.leader_x[position] = record[2];
      ordered.leader_y[position] = record[3];
    }
  });
}

}  // namespace fixdim::bilevel
