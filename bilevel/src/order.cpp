#include "order.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <new>
#include <vector>

#include "common/scatter.hpp"
#include "lineup_kernels.hpp"

namespace fixdim::bilevel {
namespace {

/// The ratio's key in `hi`. In `lo`, the leading half of the tie rule's key and then the item. No two entries are
/// equal, so the result of a sort does not depend on its pivots.
using Entry = hwy::uint128_t;

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
constexpr std::uint64_t weightless_key = 0;
constexpr std::uint64_t unwanted_key = std::numeric_limits<std::uint64_t>::max();

/// Rises with the number, by one from each double to the next.
std::uint64_t rising_key(double number) {
  const auto bits = std::bit_cast<std::uint64_t>(number + 0.0);
  return bits ^ (sign_bit | (0 - (bits >> 63U)));
}

ItemIndex item_of(const Entry& entry) { return static_cast<ItemIndex>(entry.lo); }

class TieRule {
 public:
  TieRule(const Instance& instance, Follower follower)
      : leader_y_(leader_y_of(instance)), weight_(instance.weight), sign_(follower == Follower::optimistic ? 1 : -1) {}

  std::uint64_t key(std::size_t item) const { return rising_key(sign_ * leader_y_[item] / weight_[item]); }

 private:
  std::span<const double> leader_y_, weight_;
  double sign_;
};

void sort(std::span<Entry> entries, const hwy::Sorter& sorter) {
  if (std::is_sorted(entries.begin(), entries.end())) return;
  // Highway has no sort for a processor without vectors.
  if (entries.size() <= 8 || !has_vectors()) return std::sort(entries.begin(), entries.end());
  sorter(entries.data(), entries.size(), hwy::SortAscending());
}

/// Calls `visit` on each longest run of several entries in which all neighbours are `joined`.
template <class Joined, class Visit>
void for_each_run(std::span<Entry> entries, const Joined& joined, const Visit& visit) {
  for (std::size_t first = 0, next = 1; next <= entries.size(); ++next) {
    if (next < entries.size() && joined(entries[next - 1], entries[next])) continue;
    if (next - first > 1) visit(entries.subspan(first, next - first));
    first = next;
  }
}

/// Puts each chain of ratios that are at most `tie_ulps` apart in the tie rule's order.
void break_ties(std::span<Entry> entries, const TieRule& rule, unsigned tie_ulps, const hwy::Sorter& sorter) {
  const auto sort_by_rule = [&](std::span<Entry> tied) {
    for (Entry& entry : tied) entry = {.lo = item_of(entry), .hi = rule.key(item_of(entry))};
    sort(tied, sorter);
  };
  const auto ratios_tie = [&](const Entry& a, const Entry& b) { return b.hi - a.hi <= tie_ulps; };
  const auto halves_tie = [](const Entry& a, const Entry& b) { return a.lo >> 32U == b.lo >> 32U; };
  for_each_run(entries, ratios_tie, [&](std::span<Entry> tied) {
    // Among equal ratios, the first sort has done all but what half of the rule's key could not tell.
    if (tied.front().hi == tied.back().hi) return for_each_run(tied, halves_tie, sort_by_rule);
    sort_by_rule(tied);
  });
}

/// Splits the entries around pivots until each thread has a part, and sorts the parts.
void sort_on_threads(std::span<Entry> entries, unsigned threads) {
  constexpr std::size_t least_part = 65536;
  std::vector<std::span<Entry>> parts{entries};
  while (entries.size() > parts.size() * least_part && parts.size() < thread_count(threads)) {
    const auto largest = std::ranges::max_element(parts, {}, &std::span<Entry>::size);
    const std::span<Entry> part = *largest;
    std::array<Entry, 255> sample;
    for (std::size_t k = 0; k < sample.size(); ++k) sample[k] = part[stratified_index(k, part.size() / sample.size())];
    std::sort(sample.begin(), sample.end());
    const Entry pivot = sample[sample.size() / 2];

    // Lomuto's scheme, because it needs no branch.
    std::size_t below = 0;
    for (Entry& entry : part) {
      std::swap(entry, part[below]);
      below += static_cast<std::size_t>(part[below].hi < pivot.hi) |
               static_cast<std::size_t>(part[below].hi == pivot.hi && part[below].lo < pivot.lo);
    }
    *largest = part.first(below);
    parts.push_back(part.subspan(below));
  }
  parallel_for(parts.size(), threads, [&](std::size_t k, unsigned /*thread*/) { sort(parts[k], hwy::Sorter()); });
}

}  // namespace

void put_in_order(const Instance& instance, const Options& options, Buffer<double>& scratch, Order& order) {
  const std::size_t items = instance.profit.size();
  const std::span<const double> leader_y = leader_y_of(instance);
  const std::span<Entry> entries(new (scratch.data()) Entry[items], items);

  const TieRule rule(instance, options.follower);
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
      entries[i].lo |= rule.key(i) >> 32U << 32U;
    }
  }

  sort_on_threads(entries, options.threads);
  break_ties(entries.subspan(order.begin, order.end - order.begin), rule, options.tie_ulps, hwy::Sorter());
  resize_for_overwrite(order.items, items);
  for (std::size_t place = 0; place < items; ++place) order.items[place] = item_of(entries[place]);
}

}  // namespace fixdim::bilevel
