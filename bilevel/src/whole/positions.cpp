#include "whole/positions.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace fixdim::bilevel::whole {

void PositionLister::leave(std::size_t level, std::span<const Position> positions, std::int64_t budget,
                           Positions& next) {
  const auto roomier = [](const Move& a, const Move& b) {
    return std::pair(b.position.room, a.position.missing) < std::pair(a.position.room, b.position.missing);
  };
  next.list.clear();
  next.parents.clear();
  skipped_.clear();
  packed_.clear();
  for (std::uint32_t at = after_greedy(positions); at < positions.size(); ++at) {
    skipped_.push_back({positions[at], at});
    if (lagrangian_.game().items[level].weight > positions[at].room) continue;
    packed_.push_back({lagrangian_.replies(level, positions[at])[0], at});
  }
  if (after_greedy(positions) > 0) {
    const auto [packed, skipped] = lagrangian_.replies(level, positions[0]);
    if (packed.greedy) {
      next.list.push_back(packed);
      next.parents.push_back(0);
    }
    skipped_.insert(std::ranges::lower_bound(skipped_, Move{skipped, 0}, roomier), {skipped, 0});
  }
  merged_.resize(skipped_.size() + packed_.size());
  std::ranges::merge(skipped_, packed_, merged_.begin(), roomier);
  select(level + 1, budget, next);
}

void PositionLister::select(std::size_t level, std::int64_t budget, Positions& next) {
  margins_.clear();
  std::size_t kept = 0;
  for (const Move& move : merged_) {
    if (kept > 0 && move.position.missing >= merged_[kept - 1].position.missing) continue;
    if (lagrangian_.is_lost(level, move.position)) continue;
    margins_.push_back(lagrangian_.margin(level, move.position, budget));
    merged_[kept++] = move;
  }
  if (kept == 0) return;
  double least = next.list.empty() ? std::min(least_margin_, std::ranges::max(margins_)) : least_margin_;
  if (kept > most_) {
    ranked_ = margins_;
    const auto last = ranked_.begin() + static_cast<std::ptrdiff_t>(most_ - 1);
    std::ranges::nth_element(ranked_, last, std::greater());
    least = std::max(least, *last);
  }
  for (std::size_t at = 0; at < kept && next.list.size() <= most_; ++at) {
    if (margins_[at] < least) continue;
    next.list.push_back(merged_[at].position);
    next.parents.push_back(merged_[at].parent);
  }
}

}  // namespace fixdim::bilevel::whole
