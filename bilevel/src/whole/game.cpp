#include "whole/game.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "whole/input.hpp"

namespace fixdim::bilevel::whole {
namespace {

std::span<const double> checked_costs(const Instance& instance) {
  require_valid_and_plain(instance);
  return instance.interdiction_cost;
}

struct Weights {
  std::vector<std::int64_t> counts;
  std::int64_t capacity;
};

/// A follower who splits items can use a part of any weight and every digit of the capacity.
Weights count_weights(const Instance& instance, Whole whole) {
  if (whole == Whole::both) {
    const DecimalColumn column("weight", instance.weight, instance.capacity);
    return {column.counts(), column.limit()};
  }
  const DecimalColumn alone("weight", instance.weight);
  if (instance.capacity >= 2 * alone.value_of(real(alone.limit()))) return {alone.counts(), alone.limit()};
  std::vector<double> numbers(instance.weight.begin(), instance.weight.end());
  numbers.push_back(instance.capacity);
  try {
    const DecimalColumn column("weight", numbers);
    return {column.counts(), column.counts().back()};
  } catch (const InvalidInput&) {
    throw InvalidInput(
        "capacity: whole items need exact sums, and counted in its last digit the weights pass 2^53; "
        "round it to fewer digits");
  }
}

bool packed_before(const Item& a, const Item& b) {
  return std::tuple(Wide{b.profit} * a.weight, b.weight, b.profit, a.cost) <
         std::tuple(Wide{a.profit} * b.weight, a.weight, a.profit, b.cost);
}

/// Divides the values up to the limit by their greatest common divisor, and returns it. Bounds can then
/// be rounded to what a plan can reach.
std::int64_t divide_out(std::vector<Item>& items, std::int64_t Item::* value, std::int64_t& limit) {
  std::int64_t divisor = 0;
  for (const Item& item : items) {
    if (item.*value <= limit) divisor = std::gcd(divisor, item.*value);
  }
  if (divisor <= 1) return 1;
  for (Item& item : items) item.*value = item.*value <= limit ? item.*value / divisor : (limit / divisor) + 1;
  limit /= divisor;
  return divisor;
}

}  // namespace

bool Game::is_subset_sum() const {
  return std::ranges::all_of(items, [](const Item& item) { return item.profit == item.weight; });
}

double Game::rounding_error(const Multipliers& multipliers) const {
  double magnitude = (2 * multipliers.capacity * real(capacity)) + (multipliers.budget * real(budget));
  for (const Item& item : items) {
    magnitude +=
        real(item.profit) + (multipliers.capacity * real(item.weight)) + (multipliers.budget * real(item.cost));
  }
  return 2 * std::numeric_limits<double>::epsilon() * static_cast<double>(size() + 8) * magnitude;
}

Plan Game::cut_to_budget(Plan plan) const {
  std::int64_t left = budget;
  for (std::size_t i = 0; i < size(); ++i) {
    plan[i] = plan[i] && items[i].cost <= left;
    if (plan[i]) left -= items[i].cost;
  }
  return plan;
}

Translation::Translation(const Instance& instance, Whole whole)
    : given_costs_(checked_costs(instance)),
      profit_("profit", instance.profit),
      cost_("interdiction_cost", instance.interdiction_cost, instance.budget) {
  const Weights weights = count_weights(instance, whole);
  const auto item_at = [&](std::size_t i) { return Item{profit_.counts()[i], weights.counts[i], cost_.counts()[i]}; };
  for (std::size_t i = 0; i < instance.profit.size(); ++i) {
    const bool fits = whole == Whole::leader || weights.counts[i] <= weights.capacity;
    if (instance.profit[i] > 0 && fits) indices_.push_back(i);
  }
  std::ranges::stable_sort(indices_, packed_before, item_at);

  game_ = {.whole = whole, .capacity = weights.capacity, .budget = cost_.limit()};
  game_.items.reserve(indices_.size());
  for (const std::size_t i : indices_) game_.items.push_back(item_at(i));
  std::int64_t all_profit = profit_.limit();
  profit_unit_ = divide_out(game_.items, &Item::profit, all_profit);
  divide_out(game_.items, &Item::cost, game_.budget);
  if (whole == Whole::both) divide_out(game_.items, &Item::weight, game_.capacity);
}

void Translation::add_up_costs(std::span<const double> x, WholeOutcome& outcome) const {
  std::int64_t counted = 0;
  double beyond_budget = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] == 0) continue;
    if (cost_.counts()[i] <= cost_.limit()) {
      counted += cost_.counts()[i];
    } else {
      beyond_budget += given_costs_[i];
    }
  }
  outcome.budget_used = cost_.value_of(real(counted)) + beyond_budget;
  outcome.within_budget = counted <= cost_.limit() && beyond_budget == 0;
}

}  // namespace fixdim::bilevel::whole
