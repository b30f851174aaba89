#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "common/scatter.hpp"
#include "focus.hpp"
#include "lineup.hpp"

namespace fixdim::bilevel {

/// A small likeness of a large lineup: one item from each run of `gap`, with limits to match.
///
/// Searching it tells roughly where the optimum is. And since any multipliers give valid bounds, its own rule out most
/// places of the large lineup without an LP of that size.
template <class Number>
class Scout {
 public:
  static constexpr std::size_t gap = 64;

  static bool pays_off(const Lineup<Number>& whole) { return whole.size() >= 1024 * gap; }

  const Lineup<Number>& draw(const Lineup<Number>& whole) {
    sample_.resize(whole.size() / gap);
    sample_.capacity = whole.capacity / gap;
    sample_.budget = whole.budget / gap;
    sample_.begin = sample_.end = 0;
    for (std::size_t k = 0; k < sample_.size(); ++k) {
      const std::size_t place = stratified_index(k, gap);
      sample_.copy_item(whole, place, k);
      if (place < whole.begin) ++sample_.begin;
      if (place < whole.end) ++sample_.end;
    }
    return sample_;
  }

  /// How far from the sample's best place the whole's may well be: a few standard errors.
  std::size_t reach() const {
    return 2 * gap * static_cast<std::size_t>(std::sqrt(static_cast<double>(sample_.size())));
  }

  /// Of the sample's landmarks, the best and those that noise does not confuse with it, at the whole's places.
  void translate(std::span<const Landmark<Number>> found, std::size_t best,
                 std::vector<Landmark<Number>>& marks) const {
    for (const auto& [place, prices] : found) {
      const std::size_t distance = std::max(place, best) - std::min(place, best);
      if (distance == 0 || 4 * distance * gap >= reach()) marks.push_back({place * gap, prices});
    }
  }

 private:
  Lineup<Number> sample_;
};

}  // namespace fixdim::bilevel
