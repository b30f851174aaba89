#include "follower/key_sort.hpp"

#include <array>
#include <vector>

#include "base/parallel.hpp"
#include "base/scatter.hpp"
#include "follower/item_kernels.hpp"

namespace fixdim::bilevel {
namespace {

void sort_part(std::span<Entry> entries, const hwy::Sorter& sorter) {
  // Highway has no sort for a processor without vectors.
  if (entries.size() <= 8 || !has_vectors()) return std::sort(entries.begin(), entries.end());
  if (!std::ranges::is_sorted(entries)) sorter(entries.data(), entries.size(), hwy::SortAscending());
}

/// Moves about half of the entries, the lower ones, to the front. Returns how many.
std::size_t split(std::span<Entry> entries) {
  std::array<Entry, 255> sample;
  const std::size_t gap = entries.size() / sample.size();
  for (std::size_t k = 0; k < sample.size(); ++k) sample[k] = entries[stratified_index(k, gap)];
  std::ranges::sort(sample);
  const Entry pivot = sample[sample.size() / 2];

  // Lomuto's scheme, because it needs no branch.
  std::size_t below = 0;
  for (Entry& entry : entries) {
    std::swap(entry, entries[below]);
    below += static_cast<std::size_t>(entries[below] < pivot);
  }
  return below;
}

}  // namespace

void KeySort::sort_words(std::span<Entry> entries) const {
  constexpr std::size_t least_part = 65536;
  if (entries.size() <= least_part) return sort_part(entries, sorter_);

  std::vector<std::span<Entry>> parts{entries};
  while (entries.size() > parts.size() * least_part && parts.size() < thread_count(threads_)) {
    const auto largest = std::ranges::max_element(parts, {}, &std::span<Entry>::size);
    const std::span<Entry> part = *largest;
    *largest = part.first(split(part));
    parts.push_back(part.subspan(largest->size()));
  }
  parallel_for(parts.size(), threads_, [&](std::size_t k, unsigned /*thread*/) { sort_part(parts[k], hwy::Sorter()); });
}

}  // namespace fixdim::bilevel
