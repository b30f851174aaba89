/// Sorts items by 64-bit keys, and equal keys by item.
///
/// Vectors sort single words several times faster than pairs. So an *entry* is one word: the item in its low bits, and
/// above them a *prefix* of the key. Only entries with the same prefix need a look at their whole keys.
#pragma once

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "follower/order.hpp"

namespace fixdim::bilevel {

using Entry = std::uint64_t;

/// Calls `visit` on each longest run of several entries in which all neighbours are `joined`.
template <class Joined, class Visit>
void for_each_run(std::span<Entry> entries, const Joined& joined, const Visit& visit) {
  for (std::size_t next = 1; next < entries.size(); ++next) {
    if (!joined(entries[next - 1], entries[next])) continue;
    const std::size_t first = next - 1;
    while (++next < entries.size() && joined(entries[next - 1], entries[next])) continue;
    visit(entries.subspan(first, next - first));
  }
}

/// In its functions, `key` takes an item.
class KeySort {
 public:
  KeySort(std::size_t items, unsigned threads)
      : item_bits_(static_cast<unsigned>(std::bit_width(items))), threads_(threads) {}

  ItemIndex item(Entry entry) const { return static_cast<ItemIndex>(entry & ((Entry{1} << item_bits_) - 1)); }
  std::uint64_t prefix(Entry entry) const { return entry >> item_bits_; }

  /// Sorts by as many bits of the keys' range as fit in a prefix. Returns how many low bits that leaves out.
  template <class Key>
  unsigned sort_by_prefix(std::span<Entry> entries, const Key& key) const {
    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t most = 0;
    for (const Entry entry : entries) {
      least = std::min(least, key(item(entry)));
      most = std::max(most, key(item(entry)));
    }
    const auto spare_bits = static_cast<unsigned>(std::countl_zero(most - least));
    const unsigned left_out = item_bits_ - std::min(item_bits_, spare_bits);
    for (Entry& entry : entries) entry = (key(item(entry)) - least) >> left_out << item_bits_ | item(entry);
    sort_words(entries);
    return left_out;
  }

  template <class Key>
  void sort(std::span<Entry> entries, const Key& key) const {
    const auto before = [&](Entry a, Entry b) {
      return std::pair(key(item(a)), item(a)) < std::pair(key(item(b)), item(b));
    };
    if (std::ranges::is_sorted(entries, before)) return;
    if (sort_by_prefix(entries, key) == 0) return;
    const auto same_prefix = [&](Entry a, Entry b) { return prefix(a) == prefix(b); };
    for_each_run(entries, same_prefix, [&](std::span<Entry> run) { sort(run, key); });
  }

 private:
  /// No two entries are equal, so the result does not depend on the pivots or on the threads.
  void sort_words(std::span<Entry> entries) const;

  unsigned item_bits_;
  unsigned threads_;
  hwy::Sorter sorter_;
};

}  // namespace fixdim::bilevel
