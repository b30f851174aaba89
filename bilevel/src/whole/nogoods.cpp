#include "whole/nogoods.hpp"

#include <algorithm>

namespace fixdim::bilevel::whole {

bool Nogoods::look_up(std::span<const Position> positions, std::int64_t budget, std::vector<Needs>& needs,
                      Refutation& refutation) {
  present_.resize(positions.size());
  needs.resize(positions.size());
  for (std::uint32_t at = 0; at < positions.size(); ++at) {
    present_[at] = entry_of(positions[at]);
    place_[present_[at]] = at;
    needs[at] = entries_[present_[at]].needs;
  }
  steps_ += positions.size() + 1;

  const Nogood* found = nullptr;
  for (std::size_t at = 0; at < present_.size() && found == nullptr; ++at) found = find_complete(present_[at], budget);
  if (found != nullptr) {
    refutation.needed = found->needed;
    refutation.members.clear();
    for (const std::uint32_t member : std::span(members_).subspan(found->first, found->size)) {
      refutation.members.push_back(place_[member]);
    }
  }
  for (const std::uint32_t entry : present_) place_[entry] = none;
  return found != nullptr;
}

void Nogoods::learn(std::span<const Position> positions, const Refutation& refutation) {
  const auto first = static_cast<std::uint32_t>(members_.size());
  for (const std::uint32_t at : refutation.members) members_.push_back(entry_of(positions[at]));
  watch(members_.back(), {refutation.needed, first, static_cast<std::uint32_t>(refutation.members.size())});
}

std::size_t Nogoods::bytes() const {
  const std::size_t indices = slots_.capacity() + present_.capacity() + place_.capacity() + members_.capacity();
  return (entries_.capacity() * sizeof(Entry)) + (indices * sizeof(std::uint32_t)) + (watch_capacity_ * sizeof(Nogood));
}

std::uint32_t Nogoods::entry_of(const Position& position) {
  if (slots_.size() <= 2 * entries_.size()) {
    slots_.assign(std::max<std::size_t>(2 * slots_.size(), 8), none);
    for (std::uint32_t entry = 0; entry < entries_.size(); ++entry) slot_of(entries_[entry].position) = entry;
  }
  std::uint32_t& slot = slot_of(position);
  if (slot != none) return slot;

  const LagrangianTable& lagrangian = states_->lagrangian();
  const auto [packed, skipped] = lagrangian.replies(level_, position);
  const auto needed = [&](const Position& next) { return states_->least_budget(level_ + 1, next); };
  slot = static_cast<std::uint32_t>(entries_.size());
  entries_.push_back(
      {position, {lagrangian.game().items[level_].cost + needed(position), std::max(needed(packed), needed(skipped))}});
  place_.push_back(none);
  steps_ += 16;  // For the three searches in the state table.
  return slot;
}

std::uint32_t& Nogoods::slot_of(const Position& position) {
  const std::uint64_t hash = (static_cast<std::uint64_t>(position.room) * 0x9E3779B97F4A7C15U) +
                             (static_cast<std::uint64_t>(position.missing) * 0xC2B2AE3D27D4EB4FU);
  for (std::size_t at = hash >> 32U;; ++at) {
    std::uint32_t& slot = slots_[at & (slots_.size() - 1)];
    if (slot == none || entries_[slot].position == position) return slot;
  }
}

const Nogoods::Nogood* Nogoods::find_complete(std::uint32_t entry, std::int64_t budget) {
  std::vector<Nogood>& watched = entries_[entry].watched;
  steps_ += watched.size() / 8;
  for (std::size_t at = watched.size(); at-- > 0;) {
    if (watched[at].needed <= budget) continue;
    ++steps_;
    const std::span members = std::span(members_).subspan(watched[at].first, watched[at].size);
    const auto absent = std::ranges::find(members, none, [&](std::uint32_t member) { return place_[member]; });
    if (absent == members.end()) return &watched[at];
    watch(*absent, watched[at]);
    watched[at] = watched.back();
    watched.pop_back();
  }
  return nullptr;
}

void Nogoods::watch(std::uint32_t entry, const Nogood& nogood) {
  std::vector<Nogood>& watched = entries_[entry].watched;
  watch_capacity_ -= watched.capacity();
  watched.push_back(nogood);
  watch_capacity_ += watched.capacity();
}

}  // namespace fixdim::bilevel::whole
