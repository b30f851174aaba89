#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.hpp"
#include "base/number.hpp"

namespace fixdim::bilevel {

using ItemIndex = std::uint32_t;

/// Prices on the two constraints. Any pair with `budget ≥ 0` gives a lower bound on every subproblem.
template <class Number>
struct Multipliers {
  Number capacity{};
  Number budget{};
};

/// An instance with its items in the follower's order. A *position* is an index into it.
///
/// The wanted items without weight come before `begin`, and those never packed start at `end`. Each position from
/// `begin` to `end` names a subproblem: the one in which that item is critical or, for `end`, none is.
template <class Number>
struct OrderedItems {
  std::vector<Number> weight, interdiction_cost, leader_x, leader_y;
  Number capacity{};
  Number budget{};
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return weight.size(); }

  void resize(std::size_t items) {
    for (auto* array : {&weight, &interdiction_cost, &leader_x, &leader_y}) resize_for_overwrite(*array, items);
  }

  void copy_item(const OrderedItems& source, std::size_t from, std::size_t to) {
    weight[to] = source.weight[from];
    interdiction_cost[to] = source.interdiction_cost[from];
    leader_x[to] = source.leader_x[from];
    leader_y[to] = source.leader_y[from];
  }

  /// What an item costs when packed, with the capacity that it takes priced in.
  Number packed(std::size_t position, const Multipliers<Number>& prices) const {
    return leader_y[position] + prices.capacity * weight[position];
  }

  /// What an item costs when interdicted, with the budget that it takes priced in.
  Number interdicted(std::size_t position, const Multipliers<Number>& prices) const {
    return leader_x[position] + prices.budget * interdiction_cost[position];
  }
};

}  // namespace fixdim::bilevel
