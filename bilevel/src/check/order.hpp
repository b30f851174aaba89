/// The follower's order, straight from its definition. The checker must not trust the solver's.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/rational.hpp"

namespace fixdim::bilevel::checker {

/// Every item: the wanted ones with no weight, then the wanted ones with weight, then those never packed.
struct Order {
  std::vector<std::size_t> items{};
  std::size_t weightless = 0;
  std::size_t wanted = 0;
};

/// Whether neighbouring ratios tie. Doubles that are not negative rise with their bit patterns.
inline bool tied(double higher, double lower, unsigned ulps) {
  return std::bit_cast<std::uint64_t>(std::abs(higher)) - std::bit_cast<std::uint64_t>(std::abs(lower)) <= ulps;
}

inline bool tied(const Rational& higher, const Rational& lower, unsigned /*ulps*/) { return higher == lower; }

/// By falling profit per weight; within a chain of ties by what the follower prefers for the leader; then by index.
/// Quotients are taken in `Number`, so those of doubles are rounded.
template <class Number>
Order order_of(const BasicInstance<Number>& instance, Follower follower, unsigned tie_ulps) {
  struct Entry {
    Number ratio;
    Number dislike;
    std::size_t item;
  };
  const std::span<const Number> leader_y = instance.leader_y.empty() ? instance.profit : instance.leader_y;
  Order order;
  std::vector<Entry> entries;
  std::vector<std::size_t> unwanted;
  for (std::size_t i = 0; i < instance.profit.size(); ++i) {
    const Number dislike = leader_y[i] * (follower == Follower::optimistic ? 1 : -1);
    if (instance.profit[i] < 0 || (instance.profit[i] == 0 && dislike >= 0)) {
      unwanted.push_back(i);
    } else if (instance.weight[i] == 0) {
      order.items.push_back(i);
    } else {
      entries.push_back({instance.profit[i] / instance.weight[i], dislike / instance.weight[i], i});
    }
  }

  std::ranges::sort(entries, [](const Entry& a, const Entry& b) { return a.ratio > b.ratio; });
  for (auto first = entries.begin(); first != entries.end();) {
    auto end = first + 1;
    while (end != entries.end() && tied((end - 1)->ratio, end->ratio, tie_ulps)) ++end;
    std::sort(first, end, [](const Entry& a, const Entry& b) {
      return a.dislike == b.dislike ? a.item < b.item : a.dislike < b.dislike;
    });
    first = end;
  }

  order.weightless = order.items.size();
  for (const Entry& entry : entries) order.items.push_back(entry.item);
  order.wanted = order.items.size();
  order.items.insert(order.items.end(), unwanted.begin(), unwanted.end());
  return order;
}

}  // namespace fixdim::bilevel::checker
