#include "model/names.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <utility>

namespace fixdim::io {
namespace {

constexpr Names::Index vacant = std::numeric_limits<Names::Index>::max();

/// So many slots are fetched from memory side by side.
constexpr std::size_t batch_size = 32;

/// The objective and a thin model's own columns come first and are named all the time, between the others.
constexpr Names::Index recurring_names = 300;

std::uint32_t hash_of(std::string_view name) { return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name)); }

}  // namespace

std::optional<Names::Index> Names::find(std::string_view name) {
  enter_new_names();
  if (name.empty() || slots_.empty()) return std::nullopt;
  if (expected_ < size() && repeats_.empty() && names_[expected_] == name) return static_cast<Index>(expected_++);

  const Index index = slot_for(name, hash_of(name)).index;
  if (index == vacant) return std::nullopt;
  if (index >= recurring_names) expected_ = index + 1;
  return index;
}

const std::vector<Names::Index>& Names::repeats() {
  enter_new_names();
  return repeats_;
}

Names::Slot& Names::slot_for(std::string_view name, std::uint32_t hash) {
  for (std::size_t at = home_of(hash);; at = at + 1 == slots_.size() ? 0 : at + 1) {
    Slot& slot = slots_[at];
    if (slot.index == vacant || (slot.hash == hash && names_[slot.index] == name)) return slot;
  }
}

void Names::enter_new_names() {
  if (2 * size() > slots_.size()) grow();
  while (entered_ < size()) {
    std::array<std::uint32_t, batch_size> hashes;
    const std::size_t count = std::min(batch_size, size() - entered_);
    for (std::size_t at = 0; at < count; ++at) {
      hashes[at] = hash_of(names_[entered_ + at]);
      __builtin_prefetch(&slots_[home_of(hashes[at])]);
    }
    for (std::size_t at = 0; at < count; ++at) {
      const auto index = static_cast<Index>(entered_++);
      if (names_[index].empty()) continue;
      Slot& slot = slot_for(names_[index], hashes[at]);
      if (slot.index == vacant) {
        slot = {hashes[at], index};
      } else {
        repeats_.push_back(index);
      }
    }
  }
}

/// Homes rise with the hash, so both tables are walked in order.
void Names::grow() {
  const std::size_t capacity = 2 * std::max(size(), slots_.size());
  for (const Slot& slot : std::exchange(slots_, Buffer<Slot>(capacity, Slot{0, vacant}))) {
    if (slot.index == vacant) continue;
    std::size_t at = home_of(slot.hash);
    while (slots_[at].index != vacant) at = at + 1 == capacity ? 0 : at + 1;
    slots_[at] = slot;
  }
}

}  // namespace fixdim::io
