/// The follower's order, straight from its definition. The checker must not trust the solver's.
#pragma once

#include <algorithm>
#include <boost/math/special_functions/next.hpp>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "base/dyadic.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "fixdim/bilevel/options.hpp"

namespace fixdim::bilevel::checker {

/// How far a tie rule strayed from the exact ratios. Distances are shares of the larger ratio.
struct Ties {
  double widest_step = 0;   ///< Between tied neighbours.
  double widest_chain = 0;  ///< Between the ends of a chain of ties.
  bool reorder = false;     ///< Exact ratios would give another order.
};

/// Every item: the wanted ones with no weight, then the wanted ones with weight, then those never packed.
struct Order {
  std::vector<std::size_t> items{};
  std::size_t weightless = 0;
  std::size_t wanted = 0;
  Ties ties{};
};

/// Quotients are taken in `Number`, so those of doubles are rounded.
template <class Number>
struct Rank {
  Number ratio;
  Number dislike;
  std::size_t item;
};

/// Whether neighbouring ratios tie. Most are too far apart to be worth counting the doubles between them.
inline bool tied(double higher, double lower, unsigned ulps) {
  using Limits = std::numeric_limits<double>;
  if (higher == lower) return true;
  if (std::isinf(higher) || higher - lower > (2 * Limits::epsilon() * ulps * higher) + Limits::min()) return false;
  return boost::math::float_distance(lower, higher) <= ulps;
}

inline bool tied(const Rational& higher, const Rational& lower, unsigned /*ulps*/) { return higher == lower; }

template <class Number>
std::span<const Number> leader_y_or_profit(const BasicInstance<Number>& instance) {
  return instance.leader_y.empty() ? instance.profit : instance.leader_y;
}

/// The sign of `a × b − c × d`. Rounding keeps the order of products that it leaves apart.
inline int compare_products(double a, double b, double c, double d, ProductSum<double>& scratch) {
  if (a * b != c * d) return a * b > c * d ? 1 : -1;
  scratch.add(a, b);
  scratch.add(-c, d);
  return scratch.take().sign();
}

/// Measures one chain of ties, which is in the follower's order.
inline void measure(std::span<const Rank<double>> chain, const Instance& instance, int dislike_sign, Ties& ties) {
  struct Member {
    double profit;
    double weight;
    double dislike;
  };
  const std::span<const double> leader_y = leader_y_or_profit(instance);
  std::vector<Member> members(chain.size());
  std::ranges::transform(chain, members.begin(), [&](const Rank<double>& rank) {
    return Member{instance.profit[rank.item], instance.weight[rank.item], dislike_sign * leader_y[rank.item]};
  });

  ProductSum<double> scratch;
  const auto out_of_order = [&](const Member& a, const Member& b) {
    const int fall = compare_products(a.profit, b.weight, b.profit, a.weight, scratch);
    return fall < 0 || (fall == 0 && compare_products(a.dislike, b.weight, b.dislike, a.weight, scratch) > 0);
  };
  ties.reorder = ties.reorder || std::ranges::adjacent_find(members, out_of_order) != members.end();

  std::vector<long double> ratios(chain.size());
  std::ranges::transform(members, ratios.begin(),
                         [](const Member& member) { return static_cast<long double>(member.profit) / member.weight; });
  if (!std::ranges::is_sorted(ratios)) std::ranges::sort(ratios);
  const auto distance = [](long double low, long double high) {
    return high == low ? 0 : static_cast<double>((high - low) / high);
  };
  ties.widest_chain = std::max(ties.widest_chain, distance(ratios.front(), ratios.back()));
  for (std::size_t k = 1; k < ratios.size(); ++k) {
    ties.widest_step = std::max(ties.widest_step, distance(ratios[k - 1], ratios[k]));
  }
}

/// By falling profit per weight; within a chain of ties by what the follower prefers for the leader; then by index.
template <class Number>
Order order_of(const BasicInstance<Number>& instance, Follower follower, unsigned tie_ulps) {
  const std::span<const Number> leader_y = leader_y_or_profit(instance);
  const int dislike_sign = follower == Follower::optimistic ? 1 : -1;
  Order order;
  order.items.reserve(leader_y.size());
  std::vector<Rank<Number>> ranks;
  ranks.reserve(leader_y.size());
  std::vector<std::size_t> unwanted;
  for (std::size_t i = 0; i < instance.profit.size(); ++i) {
    const Number dislike = leader_y[i] * dislike_sign;
    if (instance.profit[i] < 0 || (instance.profit[i] == 0 && dislike >= 0)) {
      unwanted.push_back(i);
    } else if (instance.weight[i] == 0) {
      order.items.push_back(i);
    } else {
      ranks.push_back({instance.profit[i] / instance.weight[i], dislike / instance.weight[i], i});
    }
  }

  std::ranges::sort(ranks, std::greater(), &Rank<Number>::ratio);
  for (auto first = ranks.begin(); first != ranks.end();) {
    auto end = first + 1;
    while (end != ranks.end() && tied((end - 1)->ratio, end->ratio, tie_ulps)) ++end;
    std::sort(first, end, [](const Rank<Number>& a, const Rank<Number>& b) {
      return a.dislike == b.dislike ? a.item < b.item : a.dislike < b.dislike;
    });
    if constexpr (std::same_as<Number, double>) {
      if (end - first > 1) measure({first, end}, instance, dislike_sign, order.ties);
    }
    first = end;
  }

  order.weightless = order.items.size();
  for (const Rank<Number>& rank : ranks) order.items.push_back(rank.item);
  order.wanted = order.items.size();
  order.items.insert(order.items.end(), unwanted.begin(), unwanted.end());
  return order;
}

}  // namespace fixdim::bilevel::checker
