#include "bilevel/instances.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace fixdim::testing {
namespace {

double limit_for(const std::vector<double>& uses, Random& random) {
  const double share = random.chance(0.2) ? random.pick({0.0, 0.02, 1.0, 2.0}) : random.real(0, 0.7);
  return std::round(share * std::accumulate(uses.begin(), uses.end(), 0.0));
}

bool near(double value, double expected, double size) {
  return std::abs(value - expected) <= default_verify_tolerance * size;
}

/// The follower's duals are feasible and worth its profit, and the price is the critical item's.
bool prices_prove_the_reply(const bilevel::Instance& instance, const bilevel::Solution& solution) {
  const auto critical = solution.critical_item;
  const double price = critical ? instance.profit[*critical] / instance.weight[*critical] : 0;
  bool right = solution.item_prices.size() == solution.x.size() && near(solution.capacity_price, price, price);
  double worth = price * instance.capacity;
  double size = 0;
  for (std::size_t i = 0; right && i < solution.x.size(); ++i) {
    const double profit = instance.profit[i];
    right = near(solution.item_prices[i], std::max(profit - price * instance.weight[i], 0.0), std::abs(profit));
    worth += solution.item_prices[i] * (1 - solution.x[i]);
    size += 1e-6 * std::abs(profit);
  }
  return right && near(solution.follower_profit, worth, worth + size);
}

}  // namespace

Items whole_items(Random& random, std::size_t count) {
  const int range = random.pick({2, 3, 6, 20, 1000});
  const double zeros = random.pick({0.0, 0.0, 0.1, 0.3});
  const auto draw = [&](int least) {
    std::vector<double> values(count);
    for (double& value : values) value = random.chance(zeros) ? 0 : random.integer(least, range);
    return values;
  };
  Items items{.profit = draw(random.pick({1, 1, -range / 2})), .weight = draw(1), .interdiction_cost = draw(1)};
  if (random.chance(0.1)) items.profit = items.weight;
  if (random.chance(0.1)) items.interdiction_cost = items.weight;
  if (random.chance(0.7)) {
    items.leader_y = random.chance(0.2) ? std::vector(count, 1.0) : draw(random.pick({0, -range}));
    if (random.chance(0.6)) items.leader_x = draw(random.pick({0, -range}));
  }
  items.capacity = limit_for(items.weight, random);
  items.budget = limit_for(items.interdiction_cost, random);
  return items;
}

Items small_items(Random& random) { return whole_items(random, random.below(random.pick({5U, 12U, 12U, 40U}))); }

double allowance(const bilevel::Instance& instance, const bilevel::Solution& solution) {
  double size = 0;
  for (std::size_t i = 0; i < solution.x.size(); ++i) {
    size += std::abs(instance.leader_x.empty() ? 0 : instance.leader_x[i]) * (solution.x[i] + 1e-6);
    size += std::abs(instance.leader_y.empty() ? instance.profit[i] : instance.leader_y[i]) * (solution.y[i] + 1e-6);
  }
  return default_verify_tolerance * size;
}

::testing::AssertionResult proven(const bilevel::Instance& instance, const bilevel::Solution& solution) {
  const Verdict verdict = bilevel::verify(instance, solution);
  if (!verdict.accepted) return accepted(verdict);
  const double spent =
      std::inner_product(solution.x.begin(), solution.x.end(), instance.interdiction_cost.begin(), 0.0);
  if (!near(solution.budget_used, spent, spent)) return ::testing::AssertionFailure() << "budget_used is wrong";
  if (std::abs(solution.objective - solution.bound) > allowance(instance, solution)) {
    return ::testing::AssertionFailure() << "the bound misses the objective by " << solution.objective - solution.bound;
  }
  return ::testing::AssertionResult(prices_prove_the_reply(instance, solution)) << "the follower's prices are wrong";
}

bilevel::Solution solve_proven(const Items& items, const bilevel::Options& options) {
  bilevel::Solution solution = bilevel::solve(items.view(), options);
  EXPECT_TRUE(proven(items.view(), solution))
      << (options.method == bilevel::Method::search ? "search" : "enumerate")
      << (options.engine == lp::Engine::sampling ? " by sampling" : " by Megiddo");
  EXPECT_EQ(solution.certificate.follower, options.follower);
  return solution;
}

bool identical(const bilevel::Solution& a, const bilevel::Solution& b) {
  const auto fields = [](const bilevel::Range& range) {
    return std::tuple(range.first, range.last, range.capacity_multiplier, range.budget_multiplier, range.infeasible);
  };
  return a.status == b.status && a.objective == b.objective && a.bound == b.bound && a.x == b.x && a.y == b.y &&
         a.item_prices == b.item_prices && a.subproblems_solved == b.subproblems_solved &&
         std::ranges::equal(a.certificate.ranges, b.certificate.ranges, {}, fields, fields);
}

}  // namespace fixdim::testing
