#include "whole/count_bound.hpp"

#include <algorithm>
#include <functional>
#include <vector>

namespace fixdim::knapsack {
namespace {

struct Relaxed {
  Wide profit = 0;         ///< Rounded down.
  std::int64_t count = 0;  ///< Of the items that are packed whole.
};

/// The continuous knapsack with a fee off each profit.
Relaxed relax(std::span<const WholeItem> items, std::int64_t room, std::int64_t fee) {
  std::vector<WholeItem> charged;
  for (const WholeItem& item : items) {
    if (item.profit > fee) charged.push_back({item.profit - fee, item.weight});
  }
  std::ranges::sort(charged, is_denser);
  Relaxed relaxed;
  for (const WholeItem& item : charged) {
    if (item.weight > room) return {relaxed.profit + (Wide{item.profit} * room / item.weight), relaxed.count};
    room -= item.weight;
    relaxed = {relaxed.profit + item.profit, relaxed.count + 1};
  }
  return relaxed;
}

/// How many of the values, taken in this order, add up to at most the limit.
template <class Order>
std::int64_t count_within(std::span<const WholeItem> items, std::int64_t WholeItem::* value, Order order,
                          std::int64_t limit) {
  std::vector<std::int64_t> values(items.size());
  std::ranges::transform(items, values.begin(), value);
  std::ranges::sort(values, order);
  return std::ranges::find_if(values, [&](std::int64_t next) { return (limit -= next) < 0; }) - values.begin();
}

}  // namespace

std::int64_t count_bound(std::span<const WholeItem> items, std::int64_t capacity, std::int64_t known,
                         const Interrupt& interrupt) {
  const std::int64_t most = count_within(items, &WholeItem::weight, std::less(), capacity);
  const std::int64_t fewest = count_within(items, &WholeItem::profit, std::greater(), known) + 1;
  const Relaxed plain = relax(items, capacity, 0);
  Wide bound = plain.profit;
  const bool too_many = plain.count >= most;
  if (too_many || plain.count < fewest) {
    // The bound is convex in the fee, and is least where the continuous packing has just that many items.
    const std::int64_t count = too_many ? most : fewest;
    const std::int64_t largest = std::ranges::max(items, {}, &WholeItem::profit).profit;
    for (std::int64_t low = too_many ? 1 : -largest, high = too_many ? largest : -1; low <= high;) {
      interrupt.check();
      const std::int64_t fee = low + ((high - low) / 2);
      const Relaxed relaxed = relax(items, capacity, fee);
      bound = std::min(bound, relaxed.profit + (Wide{fee} * count));
      if (relaxed.count >= count) {
        low = fee + 1;
      } else {
        high = fee - 1;
      }
    }
  }
  return static_cast<std::int64_t>(std::max<Wide>(bound, known));
}

}  // namespace fixdim::knapsack
