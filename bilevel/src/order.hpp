/// The follower's order: by falling profit per weight, then by the tie rule, then by index.
#pragma once

#include <cstddef>
#include <span>

#include "common/buffer.hpp"
#include "common/parallel.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/options.hpp"
#include "lineup.hpp"

namespace fixdim::bilevel {

struct Order {
  Buffer<ItemIndex> items;  ///< The item at each place.
  std::size_t begin = 0;    ///< As in `Lineup`.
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

/// `scratch` lends the memory for the sort. `exact_order.hpp` has the overload for rationals.
void put_in_order(const Instance& instance, const Options& options, Buffer<double>& scratch, Order& order);

template <class Number>
void line_up(const BasicInstance<Number>& instance, const Order& order, unsigned threads, Lineup<Number>& lineup) {
  lineup.resize(order.items.size());
  lineup.capacity = instance.capacity;
  lineup.budget = instance.budget;
  lineup.begin = order.begin;
  lineup.end = order.end;
  const auto gather = [&](std::span<const Number> from, std::vector<Number>& to) {
    parallel_slices(to.size(), threads, [&](std::size_t begin, std::size_t end) {
      if (from.empty()) return std::fill(to.data() + begin, to.data() + end, Number(0));
      for (std::size_t place = begin; place < end; ++place) to[place] = from[order.items[place]];
    });
  };
  gather(instance.weight, lineup.weight);
  gather(instance.interdiction_cost, lineup.interdiction_cost);
  gather(instance.leader_x, lineup.leader_x);
  gather(leader_y_of(instance), lineup.leader_y);
}

}  // namespace fixdim::bilevel
