#include "whole/lagrangian_table.hpp"

#include "whole/table_kernels.hpp"

namespace fixdim::bilevel::whole {

LagrangianTable::LagrangianTable(const Game& game) : game_(game), profit_from_(game.size() + 1) {
  for (std::size_t i = game.size(); i-- > 0;) profit_from_[i] = profit_from_[i + 1] + game.items[i].profit;
}

void LagrangianTable::lay_out(CriticalRange range, std::size_t most_cells) {
  range_ = range;
  const Item& middle = game_.items[(range.first + range.last) / 2];
  multipliers_.capacity = real(middle.profit) / real(middle.weight);

  // A greedy follower is out of room by the end of the range, and a good reply has skipped little more than an item.
  std::vector<std::int64_t> rooms(game_.size() + 1);
  std::int64_t room = 2 * std::ranges::max(game_.items, {}, &Item::weight).weight;
  for (std::size_t level = rooms.size(); level-- > 0;) {
    if (level <= range.last) room += game_.items[level].weight;
    rooms[level] = std::min(room, game_.capacity);
  }

  rows_.resize(rooms.size());
  for (shift_ = 0;; ++shift_) {
    std::size_t cells = 0;
    for (std::size_t level = 0; level < rows_.size() && (cells <= most_cells || game_.capacity >> shift_ == 0);
         ++level) {
      Row& row = rows_[level];
      row.reach = static_cast<std::size_t>(rooms[level] >> shift_) + 1;
      row.length = level == 0 ? row.reach : rows_[level - 1].reach;
      row.any = cells;
      row.greedy = cells + row.length;
      cells += level <= range.last + 1 ? 2 * row.length : row.length;
    }
    if (cells <= most_cells || game_.capacity >> shift_ == 0) return resize_for_overwrite(cells_, cells);
  }
}

void LagrangianTable::fill(double toll_rate, const Interrupt& interrupt) {
  multipliers_.budget = toll_rate;
  rounding_error_ = game_.rounding_error(multipliers_);
  const Row& end = rows_.back();
  for (std::size_t cell = 0; cell < end.reach; ++cell) {
    cells_[end.any + cell] = -multipliers_.capacity * real(((static_cast<std::int64_t>(cell) + 1) << shift_) - 1);
  }
  extend_row(game_.size());
  for (std::size_t level = game_.size(); level-- > 0;) {
    if (level % 16 == 0) interrupt.check();
    fill_row(level);
    extend_row(level);
  }
}

void LagrangianTable::fill_row(std::size_t level) {
  const Item& item = game_.items[level];
  const Row& row = rows_[level];
  const double toll = game_.toll(item, multipliers_);
  const double gain = real(item.profit) - (multipliers_.capacity * real(item.weight));
  const double* const skipped = &cells_[rows_[level + 1].any];

  // The item fits in no room of the cells below `may_fit`, and in every room of those from `fits`.
  const auto may_fit = static_cast<std::size_t>(item.weight >> shift_);
  const auto fits = static_cast<std::size_t>((item.weight + (std::int64_t{1} << shift_) - 1) >> shift_);
  const std::size_t tight = std::min(fits, row.reach);
  const auto play = [&](const double* next, double* values) {
    kernels::play({toll, gain, next + tight, skipped + tight, next, next + (fits - may_fit)}, row.reach - tight,
                  values + tight);
  };
  std::copy_n(skipped, tight, &cells_[row.any]);
  play(skipped, &cells_[row.any]);
  if (level > range_.last) return;

  const double* const greedy = &cells_[rows_[level + 1].greedy];
  for (std::size_t cell = 0; cell < tight; ++cell) {
    const double critical = level >= range_.first ? skipped[cell] : infinity;
    const double packed = cell >= may_fit ? std::max(skipped[cell], gain + greedy[0]) : infinity;
    cells_[row.greedy + cell] = std::min({toll + greedy[cell], critical, packed});
  }
  play(greedy, &cells_[row.greedy]);
}

void LagrangianTable::extend_row(std::size_t level) {
  const Row& row = rows_[level];
  const std::size_t last = row.reach - 1;
  for (std::size_t cell = row.reach; cell < row.length; ++cell) {
    const std::int64_t ignored = (static_cast<std::int64_t>(cell - last + 1) << shift_) - 1;
    cells_[row.any + cell] = cells_[row.any + last] - (multipliers_.capacity * real(ignored));
  }
  if (level > range_.last + 1) return;
  double* const greedy = &cells_[row.greedy];
  std::fill(greedy + (level > range_.last ? 0 : row.reach), greedy + row.length, infinity);
}

Plan LagrangianTable::best_play() const {
  Plan plan(game_.size());
  Position position{game_.capacity, std::numeric_limits<std::int64_t>::max() / 2, true};
  for (std::size_t level = 0; level < game_.size(); ++level) {
    const auto worth = [&](const Position& next) {
      if (next.missing <= 0) return infinity;
      return value(level + 1, next.room, next.greedy) + real(position.missing - next.missing);
    };
    const auto [packed, skipped] = replies(level, position);
    const Position reply = worth(packed) >= worth(skipped) ? packed : skipped;
    plan[level] = game_.toll(game_.items[level], multipliers_) + worth(position) < worth(reply);
    if (!plan[level]) position = reply;
  }
  return plan;
}

}  // namespace fixdim::bilevel::whole
