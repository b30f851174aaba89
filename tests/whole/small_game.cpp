#include "whole/small_game.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace fixdim::testing {
namespace {

std::vector<std::int64_t> subset_sums(const std::vector<std::int64_t>& values) {
  std::vector<std::int64_t> sums(std::size_t{1} << values.size());
  for (std::size_t set = 1; set < sums.size(); ++set) {
    sums[set] = sums[set & (set - 1)] + values[static_cast<std::size_t>(std::countr_zero(set))];
  }
  return sums;
}

std::int64_t some_of(Random& random, const std::vector<std::int64_t>& values) {
  const auto total = static_cast<double>(std::reduce(values.begin(), values.end()));
  return static_cast<std::int64_t>(total * (random.chance(0.1) ? random.pick({0.0, 1.0, 2.0}) : random.real(0, 0.6)));
}

}  // namespace

bilevel::Instance SmallGame::instance(double divisor) const {
  const auto divided = [&](std::int64_t value) { return static_cast<double>(value) / divisor; };
  const auto each = [&](const std::vector<std::int64_t>& values) {
    std::vector<double> numbers(values.size());
    std::ranges::transform(values, numbers.begin(), divided);
    return numbers;
  };
  return {each(profit), each(weight), each(cost), divided(capacity), divided(budget)};
}

SmallGame random_game(Random& random, int items, int largest) {
  const int family = random.integer(0, 7);
  const double oddities = random.pick({0.0, 0.0, 0.15});
  const int step = 1 + (largest / 10);
  SmallGame game;
  for (int item = 0; item < items; ++item) {
    std::int64_t weight = random.integer(1, largest);
    std::int64_t profit = random.integer(1, largest);
    std::int64_t cost = random.integer(1, largest);
    if (family == 1) profit = weight + step;
    if (family == 2) weight = profit + step;
    if (family == 3) profit = weight;
    if (family == 4) cost = profit = weight;
    if (family == 5) cost = profit;
    if (family == 6) profit = 3 * (weight += weight % 2);
    if (item > 0 && random.chance(oddities)) {
      profit = game.profit.back();
      weight = game.weight.back();
    }
    game.profit.push_back(random.chance(oddities) ? -random.integer(0, 1) : profit);
    game.weight.push_back(random.chance(oddities) ? 0 : weight);
    game.cost.push_back(random.chance(oddities) ? 0 : cost);
  }
  game.capacity = some_of(random, game.weight);
  game.budget = some_of(random, game.cost);
  return game;
}

std::vector<double> best_replies(const SmallGame& game, bilevel::Whole whole) {
  const std::vector<std::int64_t> profit = subset_sums(game.profit);
  const std::vector<std::int64_t> weight = subset_sums(game.weight);
  std::vector<double> best(profit.size());
  // A vertex of the continuous knapsack uses all of a set, with at most one of its items cut down to fit.
  for (std::size_t set = 1; set < best.size(); ++set) {
    const std::int64_t excess = weight[set] - game.capacity;
    if (excess <= 0) best[set] = static_cast<double>(profit[set]);
    for (std::size_t rest = set; rest != 0; rest &= rest - 1) {
      const auto item = static_cast<std::size_t>(std::countr_zero(rest));
      best[set] = std::max(best[set], best[set ^ (std::size_t{1} << item)]);
      if (whole == bilevel::Whole::both || excess <= 0 || excess > game.weight[item]) continue;
      const std::int64_t scaled = (profit[set] * game.weight[item]) - (game.profit[item] * excess);
      best[set] = std::max(best[set], static_cast<double>(scaled) / static_cast<double>(game.weight[item]));
    }
  }
  return best;
}

double best_plan_value(const SmallGame& game, const std::vector<double>& replies) {
  const std::vector<std::int64_t> cost = subset_sums(game.cost);
  double best = replies.back();
  for (std::size_t left = 0; left < replies.size(); ++left) {
    if (cost.back() - cost[left] <= game.budget) best = std::min(best, replies[left]);
  }
  return best;
}

std::size_t left_by(const std::vector<double>& x) {
  std::size_t left = 0;
  for (std::size_t item = 0; item < x.size(); ++item) left |= x[item] == 0 ? std::size_t{1} << item : 0;
  return left;
}

}  // namespace fixdim::testing
