#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/scatter.hpp"
#include "follower/ordered_items.hpp"
#include "search/focus.hpp"
#include "search/fold_kernels.hpp"

namespace fixdim::bilevel {

/// A smaller instance: the items whose choice can differ within a focus, with all the others folded into its limits.
///
/// The box is a guess. Multipliers inside it give the same bounds here as on the whole instance, so a subproblem
/// whose own multipliers land inside is solved.
template <class Number>
class Core {
 public:
  /// Roughly the share of the items that the core would keep.
  static double share_kept(const OrderedItems<Number>& whole, const Focus<Number>& focus) {
    const std::size_t looks = std::min<std::size_t>(128, whole.size() / 8);
    std::size_t kept = 0;
    for (std::size_t k = 0; k < looks; ++k) {
      const std::size_t position = stratified_index(k, whole.size() / looks);
      const Side side = position < focus.first ? Side::before : Side::after;
      const bool in_focus = focus.first <= position && position <= focus.last;
      kept += static_cast<std::size_t>(in_focus || fate_of(whole, focus.box, side, position) == Fate::open);
    }
    return static_cast<double>(kept) / static_cast<double>(looks);
  }

  void build(const OrderedItems<Number>& whole, const Focus<Number>& focus) {
    fold(whole, focus);
    ordered_.resize(origins_.size());
    for (std::size_t k = 0; k < origins_.size(); ++k) ordered_.copy_item(whole, origins_[k], k);
    const auto open_before =
        static_cast<std::size_t>(std::ranges::lower_bound(origins_, focus.first) - origins_.begin());
    shift_ = focus.first - open_before;
    ordered_.begin = open_before;
    ordered_.end = focus.last < whole.end ? ordered_.size() : whole.end - shift_;
  }

  /// Turns a plan for the core into one for the whole.
  void expand(std::span<const Number> x, std::vector<Number>& whole_x) const {
    whole_x.clear();
    resize_for_overwrite(whole_x, whole_size_);
    for (const ItemIndex position : interdicted_) whole_x[position] = 1;
    for (std::size_t k = 0; k < x.size(); ++k) whole_x[origins_[k]] = x[k];
  }

  const OrderedItems<Number>& ordered() const { return ordered_; }

  /// A position in the focus is this much lower in the core than in the whole.
  std::size_t shift() const { return shift_; }

  /// What the folded items add to the leader's objective.
  const Sum<Number>& folded_objective() const { return totals_.objective; }

 private:
  void fold(const OrderedItems<Number>& whole, const Focus<Number>& focus) {
    whole_size_ = whole.size();
    origins_.clear();
    interdicted_.clear();
    interdicted_.reserve(whole.size());
    totals_ = {};
    fold_positions(whole, focus.box, Side::before, 0, focus.first);
    const std::size_t after = std::min(focus.last + 1, whole.size());
    for (std::size_t position = focus.first; position < after; ++position)
      origins_.push_back(static_cast<ItemIndex>(position));
    fold_positions(whole, focus.box, Side::after, after, whole.size());
    ordered_.capacity = whole.capacity - totals_.weight;
    ordered_.budget = whole.budget - totals_.interdiction_cost;
  }

  /// Summing by blocks keeps the rounding errors small.
  void fold_positions(const OrderedItems<Number>& whole, const Box<Number>& box, Side side, std::size_t begin,
                      std::size_t end) {
    for (; begin < end; begin += PositionList::longest) {
      PositionList open;
      PositionList interdicted;
      const Folded<Number> block =
          fold_items(whole, box, side, begin, std::min(end, begin + PositionList::longest), open, interdicted);
      open.append_to(origins_);
      interdicted.append_to(interdicted_);
      totals_.objective.add(Number(1), block.objective);
      totals_.weight += block.weight;
      totals_.interdiction_cost += block.interdiction_cost;
    }
  }

  OrderedItems<Number> ordered_;
  Buffer<ItemIndex> origins_;      ///< The whole's position of each item here.
  Buffer<ItemIndex> interdicted_;  ///< The whole's positions that are folded as interdicted.
  std::size_t whole_size_ = 0;
  std::size_t shift_ = 0;
  Folded<Number> totals_;
};

}  // namespace fixdim::bilevel
