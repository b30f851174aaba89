#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "common/buffer.hpp"
#include "common/scatter.hpp"
#include "focus.hpp"
#include "lineup.hpp"

namespace fixdim::bilevel {

/// A smaller instance: the items whose choice can differ within a focus, with all the others folded into its limits.
///
/// The box is a guess. Multipliers inside it give the same bounds here as on the whole instance, so a subproblem
/// whose own multipliers land inside is solved.
template <class Number>
class Core {
 public:
  /// Roughly the share of the items that the core would keep.
  static double share_kept(const Lineup<Number>& whole, const Focus<Number>& focus) {
    const std::size_t looks = std::min<std::size_t>(128, whole.size() / 8);
    std::size_t kept = 0;
    for (std::size_t k = 0; k < looks; ++k) {
      if (fate_of(whole, focus, stratified_index(k, whole.size() / looks)).open()) ++kept;
    }
    return static_cast<double>(kept) / static_cast<double>(looks);
  }

  void build(const Lineup<Number>& whole, const Focus<Number>& focus) {
    fold(whole, focus);
    lineup_.resize(origins_.size());
    for (std::size_t k = 0; k < origins_.size(); ++k) lineup_.copy_item(whole, origins_[k], k);
    const auto open_before =
        static_cast<std::size_t>(std::ranges::lower_bound(origins_, focus.first) - origins_.begin());
    shift_ = focus.first - open_before;
    lineup_.begin = open_before;
    lineup_.end = focus.last < whole.end ? lineup_.size() : whole.end - shift_;
  }

  /// Turns a plan for the core into one for the whole.
  void expand(std::span<const Number> x, std::vector<Number>& whole_x) const {
    resize_for_overwrite(whole_x, interdicted_.size());
    std::ranges::copy(interdicted_, whole_x.begin());
    for (std::size_t k = 0; k < x.size(); ++k) whole_x[origins_[k]] = x[k];
  }

  const Lineup<Number>& lineup() const { return lineup_; }

  /// A place in the focus is this much lower in the core than in the whole.
  std::size_t shift() const { return shift_; }

  /// What the folded items add to the leader's objective.
  const Sum<Number>& folded_objective() const { return objective_; }

 private:
  /// An item's choice throughout the focus. At most one member is 1. They are numbers, not branches, because the
  /// items' choices follow no pattern.
  struct Fate {
    int left_alone = 0;
    int packed = 0;
    int interdicted = 0;

    bool open() const { return left_alone + packed + interdicted == 0; }
  };

  static Fate fate_of(const Lineup<Number>& whole, const Focus<Number>& focus, std::size_t place) {
    if (focus.first <= place && place <= focus.last) return {};
    const bool before = place < focus.first;
    const Number other_low = before ? whole.packed(place, focus.box.low) : Number(0);
    const Number other_high = before ? whole.packed(place, focus.box.high) : Number(0);
    const int spared = whole.interdicted(place, focus.box.low) >= other_high;
    const int hit = whole.interdicted(place, focus.box.high) <= other_low;
    return {before ? 0 : spared, before ? spared : 0, hit & ~spared};
  }

  void fold(const Lineup<Number>& whole, const Focus<Number>& focus) {
    resize_for_overwrite(interdicted_, whole.size());
    origins_.clear();
    objective_ = {};
    Number weight{};
    Number cost{};
    // Summing by blocks keeps the rounding errors small.
    constexpr std::size_t block = 1024;
    for (std::size_t begin = 0; begin < whole.size(); begin += block) {
      std::array<ItemIndex, block> open;
      std::array<std::uint8_t, block> interdicted;
      const std::size_t length = std::min(block, whole.size() - begin);
      std::size_t count = 0;
      Sum<Number> block_objective;
      Number block_weight{};
      Number block_cost{};
      for (std::size_t i = begin; i < begin + length; ++i) {
        const Fate fate = fate_of(whole, focus, i);
        block_objective.add(Number(whole.leader_y[i] * fate.packed + whole.leader_x[i] * fate.interdicted));
        block_weight += whole.weight[i] * fate.packed;
        block_cost += whole.interdiction_cost[i] * fate.interdicted;
        interdicted[i - begin] = static_cast<std::uint8_t>(fate.interdicted);
        open[count] = static_cast<ItemIndex>(i);
        count += static_cast<std::size_t>(fate.open());
      }
      std::copy_n(interdicted.begin(), length, &interdicted_[begin]);
      origins_.insert(origins_.end(), open.data(), open.data() + count);
      objective_.add(Number(1), block_objective);
      weight += block_weight;
      cost += block_cost;
    }
    lineup_.capacity = whole.capacity - weight;
    lineup_.budget = whole.budget - cost;
  }

  Lineup<Number> lineup_;
  Buffer<std::uint8_t> interdicted_;
  Buffer<ItemIndex> origins_;
  std::size_t shift_ = 0;
  Sum<Number> objective_;
};

}  // namespace fixdim::bilevel
