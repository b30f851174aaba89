#include "whole/expanding_core.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "whole/count_bound.hpp"

namespace fixdim::knapsack {
namespace {

constexpr std::size_t trail_bits = 64;

/// About a millisecond. A knapsack that takes less is solved whatever the limits, so there is always an answer to show.
constexpr std::size_t work_between_checks = 1U << 17U;

/// The shortcuts take a few sorts. They wait until the search has cost about as much.
constexpr std::size_t shortcut_work_per_item = 64;

}  // namespace

ExpandingCore::ExpandingCore(std::span<const WholeItem> items, std::int64_t capacity, std::size_t memory_limit)
    : items_(items), capacity_(capacity), memory_limit_(memory_limit) {
  for (; greedy_.weight + items_[critical_].weight <= capacity_; ++critical_) {
    greedy_.weight += items_[critical_].weight;
    greedy_.profit += items_[critical_].profit;
  }
  core_begin_ = core_end_ = critical_;
  const WholeItem& critical = items_[critical_];
  bound_ =
      greedy_.profit + static_cast<std::int64_t>(Wide{capacity_ - greedy_.weight} * critical.profit / critical.weight);
  best_ = greedy_;
  states_ = {greedy_};
}

void ExpandingCore::search(const Interrupt& interrupt) {
  std::size_t work = 0;
  std::size_t patience = work_between_checks + (shortcut_work_per_item * items_.size());
  while (!states_.empty() && core_end_ - core_begin_ < items_.size() && best_.profit < bound_) {
    if (work >= patience) {
      take_shortcuts(interrupt);
      patience *= 2;
      continue;
    }
    if (!has_memory_to_expand()) return branch_outside(interrupt);
    const bool rightwards = core_begin_ == 0 || (core_end_ < items_.size() && (core_end_ - core_begin_) % 2 == 0);
    const std::size_t item = rightwards ? core_end_++ : --core_begin_;
    if (lead(flipped(greedy_, item), items_[critical_]) < 0) continue;
    expand(item);
    work += states_.size();
    count_work(states_.size(), interrupt);
  }
}

std::vector<bool> ExpandingCore::packing() const {
  std::vector<bool> packed(items_.size());
  std::fill_n(packed.begin(), critical_, true);
  for (const std::size_t item : best_flips_outside_) packed[item].flip();
  Trail trail = best_.trail;
  for (std::size_t block = best_archive_size_;; trail = archive_[--block][trail.earlier]) {
    for (std::uint64_t flips = trail.flips; flips != 0; flips &= flips - 1) {
      packed[expanded_[(block * trail_bits) + static_cast<std::size_t>(std::countr_zero(flips))]].flip();
    }
    if (block == 0) return packed;
  }
}

ExpandingCore::State ExpandingCore::flipped(State state, std::size_t item) const {
  const std::int64_t sign = item < critical_ ? -1 : 1;
  state.weight += sign * items_[item].weight;
  state.profit += sign * items_[item].profit;
  return state;
}

Wide ExpandingCore::lead(const State& state, const WholeItem& rate) const {
  return (Wide{state.profit - best_.profit - 1} * rate.weight) + (Wide{capacity_ - state.weight} * rate.profit);
}

bool ExpandingCore::promising(const State& state) const {
  if (state.weight <= capacity_) return core_end_ < items_.size() && lead(state, items_[core_end_]) >= 0;
  return core_begin_ > 0 && lead(state, items_[core_begin_ - 1]) >= 0;
}

bool ExpandingCore::has_memory_to_expand() const {
  const std::size_t states = states_.capacity() + std::max(merged_.capacity(), 2 * states_.size());
  return (states * sizeof(State)) + archive_bytes_ + (states_.size() * sizeof(Trail)) <= memory_limit_;
}

void ExpandingCore::expand(std::size_t item) {
  if (expanded_.size() == (archive_.size() + 1) * trail_bits) archive_trails();
  const std::uint64_t bit = std::uint64_t{1} << (expanded_.size() % trail_bits);
  expanded_.push_back(item);
  if (merged_.capacity() < 2 * states_.size()) merged_ = std::vector<State>();
  merged_.clear();
  merged_.reserve(2 * states_.size());

  std::int64_t profit_to_beat = -1;
  const auto admit = [&](const State& state) {
    if (state.profit <= profit_to_beat) return;
    profit_to_beat = state.profit;
    if (state.weight <= capacity_ && state.profit > best_.profit) {
      best_ = state;
      best_archive_size_ = archive_.size();
      best_flips_outside_.clear();
    }
    if (!merged_.empty() && merged_.back().weight == state.weight) merged_.pop_back();
    if (promising(state)) merged_.push_back(state);
  };
  auto unchanged = states_.begin();
  for (const State& state : states_) {
    State changed = flipped(state, item);
    changed.trail.flips |= bit;
    while (unchanged != states_.end() && unchanged->weight <= changed.weight) admit(*unchanged++);
    admit(changed);
  }
  std::for_each(unchanged, states_.end(), admit);
  std::swap(states_, merged_);
}

void ExpandingCore::archive_trails() {
  std::vector<Trail>& block = archive_.emplace_back(states_.size());
  for (std::size_t at = 0; at < states_.size(); ++at) block[at] = std::exchange(states_[at].trail, {.earlier = at});
  archive_bytes_ += block.size() * sizeof(Trail);
}

bool ExpandingCore::complete(std::int64_t weight, std::int64_t profit) {
  const auto too_heavy = std::ranges::upper_bound(states_, capacity_ - weight, {}, &State::weight);
  if (too_heavy == states_.begin() || too_heavy[-1].profit + profit <= best_.profit) return false;
  best_ = too_heavy[-1];
  best_.profit += profit;
  best_archive_size_ = archive_.size();
  best_flips_outside_.clear();
  return true;
}

void ExpandingCore::take_shortcuts(const Interrupt& interrupt) {
  for (std::size_t item = 0; item < items_.size(); ++item) {
    if (item >= core_begin_ && item < core_end_) continue;
    const State change = flipped({}, item);
    if (complete(change.weight, change.profit)) best_flips_outside_.push_back(item);
  }
  if (best_.profit < bound_) bound_ = std::min(bound_, count_bound(items_, capacity_, best_.profit, interrupt));
}

void ExpandingCore::branch_outside(const Interrupt& interrupt) {
  // At the critical item's rate every flip loses, so the state that leads there bounds all the others.
  const WholeItem& rate = items_[critical_];
  const State leading = std::ranges::max(states_, {}, [&](const State& state) { return lead(state, rate); });
  std::vector<std::size_t> outside;
  for (std::size_t item = 0; item < items_.size(); ++item) {
    if (item < core_begin_ || item >= core_end_) outside.push_back(item);
  }
  std::ranges::stable_sort(outside, std::greater(),
                           [&](std::size_t item) { return lead(flipped(leading, item), rate); });

  struct Node {
    State state;       ///< `leading` with the flips so far.
    std::size_t next;  ///< In `outside`. The one before it is this node's flip on the path.
  };
  std::vector<Node> path{{leading, 0}};
  while (!path.empty() && best_.profit < bound_) {
    count_work(1, interrupt);
    Node& node = path.back();
    const bool exhausted = node.next == outside.size();
    const State state = exhausted ? node.state : flipped(node.state, outside[node.next++]);
    if (exhausted || lead(state, rate) < 0) {
      path.pop_back();
      continue;
    }
    if (complete(state.weight - leading.weight, state.profit - leading.profit)) {
      for (const Node& step : path) best_flips_outside_.push_back(outside[step.next - 1]);
    }
    path.push_back({state, node.next});
  }
}

void ExpandingCore::count_work(std::size_t steps, const Interrupt& interrupt) {
  unchecked_work_ += steps;
  if (unchecked_work_ < work_between_checks) return;
  unchecked_work_ = 0;
  interrupt.check();
}

}  // namespace fixdim::knapsack
