#include "follower/order.hpp"

#include <bit>
#include <cstdint>
#include <limits>
#include <new>
#include <numeric>

#include "follower/key_sort.hpp"

namespace fixdim::bilevel {
namespace {

/// An item's two keys lie side by side, so that a look at both misses the cache once.
struct Keys {
  std::uint64_t ratio;
  std::uint64_t tie_rule;
};

constexpr Keys weightless_keys{0, 0};
constexpr Keys unwanted_keys{std::numeric_limits<std::uint64_t>::max(), 0};

/// Rises with the number, by one from each double to the next.
std::uint64_t rising_key(double number) {
  constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
  const auto bits = std::bit_cast<std::uint64_t>(number + 0.0);
  return bits ^ (sign_bit | (0 - (bits >> 63U)));
}

/// Also counts the items before `begin` and from `end` on.
void write_keys(const Instance& instance, Follower follower, std::span<Keys> keys, Order& order) {
  const std::span<const double> leader_y = leader_y_of(instance);
  const double sign = follower == Follower::optimistic ? 1 : -1;
  order.begin = 0;
  order.end = keys.size();
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const double weight = instance.weight[i];
    if (!wanted(instance.profit[i], leader_y[i], follower)) {
      keys[i] = unwanted_keys;
      --order.end;
    } else if (weight == 0) {
      keys[i] = weightless_keys;
      ++order.begin;
    } else {
      keys[i] = {~rising_key(instance.profit[i] / weight), rising_key(sign * leader_y[i] / weight)};
    }
  }
}

}  // namespace

void put_in_order(const Instance& instance, const Options& options, std::span<double> scratch, Order& order) {
  const std::size_t items = instance.profit.size();
  const std::span<Keys> keys(new (scratch.data()) Keys[items], items);
  const std::span<Entry> entries(new (scratch.data() + 2 * items) Entry[items], items);
  write_keys(instance, options.follower, keys, order);
  std::iota(entries.begin(), entries.end(), Entry{0});

  const KeySort sorter(items, options.threads);
  const auto ratio = [keys](ItemIndex item) { return keys[item].ratio; };
  const auto tie_rule = [keys](ItemIndex item) { return keys[item].tie_rule; };
  const unsigned bits_left_out = sorter.sort_by_prefix(entries, ratio);

  // The keys lie all over memory, so those of a run and of the next few entries are sent for together.
  auto prefetch_keys = [&, next = std::size_t{0}](std::span<Entry> run) mutable {
    const auto first = static_cast<std::size_t>(run.data() - entries.data());
    const std::size_t stop = std::min(items, first + std::min<std::size_t>(run.size(), 4096) + 32);
    for (next = std::max(next, first); next < stop; ++next) __builtin_prefetch(&keys[sorter.item(entries[next])]);
  };

  // Each chain of ratios that are at most `tie_ulps` apart goes in the tie rule's order.
  const std::uint64_t reach = 1 + (std::uint64_t{options.tie_ulps} >> bits_left_out);
  const auto may_tie = [&](Entry a, Entry b) { return sorter.prefix(b) - sorter.prefix(a) <= reach; };
  const auto tie = [&](Entry a, Entry b) { return ratio(sorter.item(b)) - ratio(sorter.item(a)) <= options.tie_ulps; };
  for_each_run(entries.subspan(order.begin, order.end - order.begin), may_tie, [&](std::span<Entry> close) {
    prefetch_keys(close);
    sorter.sort(close, ratio);
    for_each_run(close, tie, [&](std::span<Entry> tied) { sorter.sort(tied, tie_rule); });
  });

  resize_for_overwrite(order.items, items);
  for (std::size_t position = 0; position < items; ++position) order.items[position] = sorter.item(entries[position]);
}

}  // namespace fixdim::bilevel
