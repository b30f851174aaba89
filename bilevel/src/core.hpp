#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "common/buffer.hpp"
#include "common/scatter.hpp"
#include "focus.hpp"
#include "fold_kernels.hpp"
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
      const std::size_t place = stratified_index(k, whole.size() / looks);
      const Side side = place < focus.first ? Side::before : Side::after;
      const bool in_focus = focus.first <= place && place <= focus.last;
      kept += static_cast<std::size_t>(in_focus || fate_of(whole, focus.box, side, place) == Fate::open);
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
    whole_x.clear();
    resize_for_overwrite(whole_x, whole_size_);
    for (const ItemIndex place : interdicted_) whole_x[place] = 1;
    for (std::size_t k = 0; k < x.size(); ++k) whole_x[origins_[k]] = x[k];
  }

  const Lineup<Number>& lineup() const { return lineup_; }

  /// A place in the focus is this much lower in the core than in the whole.
  std::size_t shift() const { return shift_; }

  /// What the folded items add to the leader's objective.
  const Sum<Number>& folded_objective() const { return totals_.objective; }

 private:
  void fold(const Lineup<Number>& whole, const Focus<Number>& focus) {
    whole_size_ = whole.size();
    origins_.clear();
    interdicted_.clear();
    interdicted_.reserve(whole.size());
    totals_ = {};
    fold_places(whole, focus.box, Side::before, 0, focus.first);
    const std::size_t after = std::min(focus.last + 1, whole.size());
    for (std::size_t place = focus.first; place < after; ++place) origins_.push_back(static_cast<ItemIndex>(place));
    fold_places(whole, focus.box, Side::after, after, whole.size());
    lineup_.capacity = whole.capacity - totals_.weight;
    lineup_.budget = whole.budget - totals_.interdiction_cost;
  }

  /// Summing by blocks keeps the rounding errors small.
  void fold_places(const Lineup<Number>& whole, const Box<Number>& box, Side side, std::size_t begin, std::size_t end) {
    for (; begin < end; begin += PlaceList::longest) {
      PlaceList open;
      PlaceList interdicted;
      const Folded<Number> block =
          fold_items(whole, box, side, begin, std::min(end, begin + PlaceList::longest), open, interdicted);
      open.append_to(origins_);
      interdicted.append_to(interdicted_);
      totals_.objective.add(Number(1), block.objective);
      totals_.weight += block.weight;
      totals_.interdiction_cost += block.interdiction_cost;
    }
  }

  Lineup<Number> lineup_;
  Buffer<ItemIndex> origins_;      ///< The whole's place of each item here.
  Buffer<ItemIndex> interdicted_;  ///< The whole's places that are folded as interdicted.
  std::size_t whole_size_ = 0;
  std::size_t shift_ = 0;
  Folded<Number> totals_;
};

}  // namespace fixdim::bilevel
