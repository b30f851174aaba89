#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "base/scatter.hpp"
#include "follower/ordered_items.hpp"
#include "search/focus.hpp"

namespace fixdim::bilevel {

/// A small likeness of a large instance: one item from each run of `gap`, with limits to match.
///
/// Searching it tells roughly where the optimum is. And since any multipliers give valid bounds, its own rule out most
/// positions of the large instance without an LP of that size.
template <class Number>
class Scout {
 public:
  static constexpr std::size_t gap = 64;

  static bool pays_off(const OrderedItems<Number>& whole) { return whole.size() >= 1024 * gap; }

  const OrderedItems<Number>& draw(const OrderedItems<Number>& whole) {
    sample_.resize(whole.size() / gap);
    sample_.capacity = whole.capacity / gap;
    sample_.budget = whole.budget / gap;
    sample_.begin = sample_.end = 0;
    for (std::size_t k = 0; k < sample_.size(); ++k) {
      const std::size_t position = stratified_index(k, gap);
      sample_.copy_item(whole, position, k);
      if (position < whole.begin) ++sample_.begin;
      if (position < whole.end) ++sample_.end;
    }
    return sample_;
  }

  /// How far from the sample's best position the whole's may well be: a few standard errors.
  std::size_t reach() const {
    return 2 * gap * static_cast<std::size_t>(std::sqrt(static_cast<double>(sample_.size())));
  }

  /// Of the sample's landmarks, the best and those that noise does not confuse with it, at the whole's positions.
  void translate(std::span<const Landmark<Number>> found, std::size_t best,
                 std::vector<Landmark<Number>>& marks) const {
    for (const auto& [position, prices] : found) {
      const std::size_t distance = std::max(position, best) - std::min(position, best);
      if (distance == 0 || 4 * distance * gap >= reach()) marks.push_back({position * gap, prices});
    }
  }

 private:
  OrderedItems<Number> sample_;
};

}  // namespace fixdim::bilevel
