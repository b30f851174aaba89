#include "fixdim/io/generate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <vector>

namespace fixdim::io {
namespace {

constexpr double largest_real = 1000;
constexpr double largest_integer = 100;
constexpr double correlation_spread = 100;

/// The standard fixes the output of `mt19937_64` but not that of its distributions, so these are our own.
class Dice {
 public:
  Dice(std::uint64_t seed, bool whole) : engine_(seed), whole_(whole) {}

  double between(double low, double high) {
    const double unit = static_cast<double>(engine_() >> 11U) * 0x1p-53;
    return whole_ ? low + std::floor(unit * (high - low + 1)) : low + (unit * (high - low));
  }

  double positive() { return between(1, largest()); }
  double any_sign() { return between(-largest(), largest()); }

 private:
  double largest() const { return whole_ ? largest_integer : largest_real; }

  std::mt19937_64 engine_;
  bool whole_;
};

double draw_profit(Family family, double weight, Dice& dice) {
  switch (family) {
    case Family::weakly_correlated:
      return dice.between(std::max(1.0, weight - correlation_spread), weight + correlation_spread);
    case Family::strongly_correlated:
      return weight + correlation_spread;
    case Family::profit_equals_weight:
      return weight;
    default:
      return dice.positive();
  }
}

double draw_cost(Family family, double profit, double weight, Dice& dice) {
  if (family == Family::cost_equals_weight) return weight;
  if (family == Family::cost_equals_profit) return profit;
  return dice.positive();
}

double share_of(const std::vector<double>& values, double share, bool whole) {
  const double amount = share * std::accumulate(values.begin(), values.end(), 0.0);
  return whole ? std::round(amount) : amount;
}

}  // namespace

std::string_view to_string(Family family) {
  constexpr std::array<std::string_view, all_families.size()> names = {
      "uncorrelated",       "weakly_correlated", "strongly_correlated", "profit_equals_weight", "cost_equals_weight",
      "cost_equals_profit", "integers"};
  return names.at(static_cast<std::size_t>(family));
}

std::string_view to_string(Objective objective) {
  constexpr std::array<std::string_view, all_objectives.size()> names = {"plain", "count", "random"};
  return names.at(static_cast<std::size_t>(objective));
}

InstanceData generate(const Recipe& recipe) {
  const bool whole = recipe.family == Family::integers;
  Dice dice(recipe.seed, whole);

  InstanceData instance;
  instance.profit.reserve(recipe.items);
  instance.weight.reserve(recipe.items);
  instance.interdiction_cost.reserve(recipe.items);
  for (std::size_t item = 0; item < recipe.items; ++item) {
    const double weight = dice.positive();
    const double profit = draw_profit(recipe.family, weight, dice);
    instance.weight.push_back(weight);
    instance.profit.push_back(profit);
    instance.interdiction_cost.push_back(draw_cost(recipe.family, profit, weight, dice));
  }
  instance.capacity = share_of(instance.weight, recipe.capacity_share, whole);
  instance.budget = share_of(instance.interdiction_cost, recipe.budget_share, whole);

  if (recipe.objective == Objective::count) instance.leader_y.assign(recipe.items, 1);
  if (recipe.objective == Objective::random) {
    for (auto* costs : {&instance.leader_x, &instance.leader_y}) {
      costs->resize(recipe.items);
      std::ranges::generate(*costs, [&] { return dice.any_sign(); });
    }
  }
  return instance;
}

}  // namespace fixdim::io
