#include "whole/critical_bounds.hpp"

#include <algorithm>

#include "base/tolerances.hpp"
#include "fixdim/lp.hpp"

namespace fixdim::bilevel::whole {

CriticalBounds::CriticalBounds(const Game& game) : game_(game), bounds_(game.size()), multipliers_(game.size()) {
  std::int64_t weight = 0;
  for (std::size_t i = 0; i < game.size(); ++i) {
    weight += game.items[i].weight;
    if (weight <= game.capacity) close(i);
  }
}

std::size_t CriticalBounds::lowest() const {
  return static_cast<std::size_t>(std::ranges::min_element(bounds_) - bounds_.begin());
}

Plan CriticalBounds::tighten(std::size_t critical, const Limits& limits) {
  limits.interrupt.check();
  // The unknowns are the blocked shares of the earlier items, and the share of `last_share` that stays out.
  const std::size_t columns = critical + 1;
  std::vector<double> profit(columns);
  std::vector<double> rows(2 * columns);
  std::vector<double> upper(columns);
  std::int64_t excess = -game_.capacity;
  for (std::size_t i = 0; i < columns; ++i) {
    const Item item = i < critical ? game_.items[i] : last_share(critical);
    profit[i] = real(item.profit);
    rows[i] = real(item.weight);
    rows[columns + i] = real(item.cost);
    upper[i] = item.cost <= game_.budget ? 1 : 0;
    excess += item.weight;
  }
  const lp::Solution solution =
      lp::solve({.cost = profit,
                 .matrix = lp::Matrix::row_major(rows, 2, columns),
                 .row_upper = std::vector{real(excess), real(game_.budget)},
                 .upper = upper,
                 .sense = lp::Sense::maximise},
                {.threads = 1, .time_limit = limits.interrupt.remaining(), .stop = limits.stop});

  // Any multipliers give a true bound, so a program that ends without an optimum costs only time.
  Plan plan(game_.size());
  multipliers_[critical].emplace();
  if (solution.status != Status::optimal) return plan;
  multipliers_[critical] = {std::max(solution.duals[0], 0.0), std::max(solution.duals[1], 0.0)};
  raise_all(*multipliers_[critical]);
  for (std::size_t i = 0; i < critical; ++i) plan[i] = solution.x[i] >= 1 - tolerance::acceptance;
  return game_.cut_to_budget(plan);
}

Item CriticalBounds::last_share(std::size_t critical) const {
  const Item& item = game_.items[critical];
  return game_.whole == Whole::leader ? Item{item.profit, item.weight} : Item{0, item.weight - 1};
}

void CriticalBounds::raise_all(const Multipliers& multipliers) {
  const auto gain = [&](const Item& item) { return real(item.profit) - (multipliers.capacity * real(item.weight)); };
  double before = (multipliers.capacity * real(game_.capacity)) - (multipliers.budget * real(game_.budget)) -
                  game_.rounding_error(multipliers);
  for (std::size_t i = 0; i < game_.size(); ++i) {
    bounds_[i] = std::max(bounds_[i], before + std::min(gain(last_share(i)), 0.0));
    before += std::min(gain(game_.items[i]), game_.toll(game_.items[i], multipliers));
  }
}

}  // namespace fixdim::bilevel::whole
