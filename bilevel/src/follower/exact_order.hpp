#pragma once

#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

#include "fixdim/bilevel/exact.hpp"
#include "follower/order.hpp"

namespace fixdim::bilevel {

/// The order of `order.hpp` for rationals, where only equal ratios tie.
inline void put_in_order(const ExactInstance& instance, const Options& options, Buffer<Rational>& /*scratch*/,
                         Order& order) {
  const std::span<const Rational> leader_y = leader_y_of(instance);
  const auto is_wanted = [&](ItemIndex i) { return wanted(instance.profit[i], leader_y[i], options.follower); };
  order.items.resize(instance.profit.size());
  std::iota(order.items.begin(), order.items.end(), ItemIndex{0});
  const auto end = std::stable_partition(order.items.begin(), order.items.end(), is_wanted);
  const auto begin =
      std::stable_partition(order.items.begin(), end, [&](ItemIndex i) { return instance.weight[i] == 0; });
  order.begin = static_cast<std::size_t>(begin - order.items.begin());
  order.end = static_cast<std::size_t>(end - order.items.begin());

  const int sign = options.follower == Follower::optimistic ? 1 : -1;
  std::vector<std::pair<Rational, Rational>> keys(order.items.size());
  for (const ItemIndex i : std::span(begin, end)) {
    keys[i] = {-instance.profit[i] / instance.weight[i], sign * leader_y[i] / instance.weight[i]};
  }
  std::stable_sort(begin, end, [&](ItemIndex a, ItemIndex b) {
    return keys[a].first != keys[b].first ? keys[a].first < keys[b].first : keys[a].second < keys[b].second;
  });
}

}  // namespace fixdim::bilevel
