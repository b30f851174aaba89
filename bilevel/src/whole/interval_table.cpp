#include "whole/interval_table.hpp"

#include <algorithm>

#include "whole/positions.hpp"

namespace fixdim::bilevel::whole {
namespace {

/// Larger budgets are cut down to this, which keeps them lower bounds and lets two be added.
constexpr std::int32_t most_budget = (1 << 30) - 1;

}  // namespace

double IntervalTable::cells_for(const Game& game) {
  double rows = 1;
  for (const Item& item : game.items) rows += real(item.weight);
  return rows * real(game.capacity + 1);
}

IntervalTable::IntervalTable(const Game& game, const Interrupt& interrupt) : game_(game), first_rows_(1) {
  for (const Item& item : game.items) first_rows_.push_back(first_rows_.back() + static_cast<std::size_t>(item.weight));
  const auto length = static_cast<std::size_t>(game.capacity) + 1;
  resize_for_overwrite(cells_, (first_rows_.back() + 1) * length);
  std::fill_n(&cells_[row(game.size(), 0)], length, 0);
  for (std::size_t level = game.size(); level-- > 0;) {
    interrupt.check();
    for (std::int64_t width = 0; width <= widest(level); ++width) fill_row(level, width);
  }
}

bool IntervalTable::refutes(std::size_t level, std::span<const Position> positions, std::int64_t budget,
                            Refutation& refutation) const {
  const std::size_t first = after_greedy(positions);
  for (std::size_t end = positions.size(); end > first;) {
    std::size_t begin = end - 1;
    while (begin > first && positions[begin - 1].missing <= positions[begin].room + 1) --begin;
    const std::int64_t least = positions[end - 1].missing;
    const auto needed = [&](std::size_t at) { return least_budget(level, least, positions[at].room - least); };
    if (needed(begin) > budget) {
      // The fewer positions a refutation takes, the more nodes the nogoods that come of it will close.
      for (refutation.needed = 0; refutation.needed <= budget;) {
        refutation.needed = needed(--end);
        refutation.members.push_back(static_cast<std::uint32_t>(end));
      }
      return true;
    }
    end = begin;
  }
  return false;
}

std::size_t IntervalTable::row(std::size_t level, std::int64_t width) const {
  return (first_rows_[level] + static_cast<std::size_t>(std::min(width, widest(level)))) *
         static_cast<std::size_t>(game_.capacity + 1);
}

void IntervalTable::fill_row(std::size_t level, std::int64_t width) {
  const std::int64_t weight = game_.items[level].weight;
  const auto cost = static_cast<std::int32_t>(std::min<std::int64_t>(game_.items[level].cost, most_budget));
  std::int32_t* const needed = &cells_[row(level, width)];
  const std::int32_t* const unchanged = &cells_[row(level + 1, width)];
  const std::int32_t* const packed = &cells_[row(level + 1, weight <= width + 1 ? width + weight : width)];

  // The item overshoots the interval, then lands in it, then falls short of it.
  std::int64_t least = 1;
  for (; least + width < weight; ++least) needed[least] = unchanged[least];
  for (; least <= weight; ++least) needed[least] = std::min(cost + unchanged[least], most_budget);
  for (const std::int64_t last = game_.capacity; least <= last; ++least) {
    needed[least] = std::min(cost + unchanged[least], std::max(unchanged[least], packed[least - weight]));
  }
}

}  // namespace fixdim::bilevel::whole
