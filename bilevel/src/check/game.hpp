/// An instance in the follower's order, as the checker sees it.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/dyadic.hpp"
#include "check/order.hpp"

namespace fixdim::bilevel::checker {

/// The type in which sums of products of numbers do not round.
template <class Number>
using Exact = typename ProductSum<Number>::Exact;

/// For sizes and estimates. Products of doubles stay within its range.
using Real = long double;

template <class Number>
struct Item {
  Number leader_y{};
  Number weight{};
  Number leader_x{};
  Number cost{};
};

template <class Number>
struct Game {
  std::vector<Item<Number>> items{};
  std::size_t weightless = 0;  ///< The item at position 0 has this index.
  std::size_t wanted = 0;
  Number capacity{};
  Number budget{};

  /// The position of the subproblem with no critical item.
  std::size_t last_position() const { return wanted - weightless; }
};

template <class Number>
Game<Number> game_of(const BasicInstance<Number>& instance, const Order& order) {
  const std::span<const Number> leader_y = leader_y_or_profit(instance);
  Game<Number> game{{}, order.weightless, order.wanted, instance.capacity, instance.budget};
  game.items.reserve(order.items.size());
  for (const std::size_t i : order.items) {
    game.items.push_back({leader_y[i], instance.weight[i], instance.leader_x.empty() ? Number() : instance.leader_x[i],
                          instance.interdiction_cost[i]});
  }
  return game;
}

template <class Number>
std::vector<Number> in_order(std::span<const Number> values, const Order& order) {
  std::vector<Number> ordered;
  ordered.reserve(values.size());
  for (const std::size_t i : order.items) ordered.push_back(values[i]);
  return ordered;
}

}  // namespace fixdim::bilevel::checker
