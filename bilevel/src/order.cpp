#include "order.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <new>

namespace fixdim::bilevel {
namespace {

/// A key in `hi` and an item in `lo`. No two are equal, so the result of a sort does not depend on its pivots.
using Entry = hwy::uint128_t;

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
constexpr std::uint64_t weightless_key = 0;
constexpr std::uint64_t unwanted_key = std::numeric_limits<std::uint64_t>::max();

/// Rises with the number, by one from each double to the next.
std::uint64_t rising_key(double number) {
  const auto bits = std::bit_cast<std::uint64_t>(number + 0.0);
  return (bits & sign_bit) != 0 ? ~bits : bits | sign_bit;
}

void sort(std::span<Entry> entries, const hwy::Sorter& sorter) {
  if (std::is_sorted(entries.begin(), entries.end())) return;
  if (entries.size() <= 8) return std::sort(entries.begin(), entries.end());
  sorter(entries.data(), entries.size(), hwy::SortAscending());
}

/// Puts each chain of ratios that are at most `tie_ulps` apart in the tie rule's order.
void break_ties(std::span<Entry> entries, const Instance& instance, const Options& options, const hwy::Sorter& sorter) {
  const std::span<const double> leader_y = leader_y_of(instance);
  const double sign = options.follower == Follower::optimistic ? 1 : -1;
  for (std::size_t first = 0, next = 1; next <= entries.size(); ++next) {
    if (next < entries.size() && entries[next].hi - entries[next - 1].hi <= options.tie_ulps) continue;
    const std::span<Entry> tied = entries.subspan(first, next - first);
    first = next;
    if (tied.size() == 1) continue;
    for (Entry& entry : tied) entry.hi = rising_key(sign * leader_y[entry.lo] / instance.weight[entry.lo]);
    sort(tied, sorter);
  }
}

}  // namespace

void put_in_order(const Instance& instance, const Options& options, Buffer<double>& scratch, Order& order) {
  const std::size_t items = instance.profit.size();
  const std::span<const double> leader_y = leader_y_of(instance);
  if (scratch.size() < 2 * items + 2) resize_for_overwrite(scratch, 2 * items + 2);
  const std::span<Entry> entries(new (scratch.data()) Entry[items], items);

  order.begin = 0;
  order.end = items;
  for (std::size_t i = 0; i < items; ++i) {
    entries[i].lo = i;
    if (!wanted(instance.profit[i], leader_y[i], options.follower)) {
      entries[i].hi = unwanted_key;
      --order.end;
    } else if (instance.weight[i] == 0) {
      entries[i].hi = weightless_key;
      ++order.begin;
    } else {
      entries[i].hi = ~rising_key(instance.profit[i] / instance.weight[i]);
    }
  }

  const hwy::Sorter sorter;
  sort(entries, sorter);
  break_ties(entries.subspan(order.begin, order.end - order.begin), instance, options, sorter);
  resize_for_overwrite(order.items, items);
  for (std::size_t place = 0; place < items; ++place) order.items[place] = static_cast<ItemIndex>(entries[place].lo);
}

}  // namespace fixdim::bilevel
