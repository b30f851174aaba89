// What a leader's budget takes from a follower who packs a knapsack.
#include <cmath>
#include <fixdim/bilevel.hpp>
#include <fixdim/knapsack.hpp>
#include <iostream>
#include <vector>

namespace bilevel = fixdim::bilevel;
namespace knapsack = fixdim::knapsack;

int main() {
  const std::vector<double> profit{9, 8, 3, 2};
  const std::vector<double> weight{3, 4, 2, 2};
  const std::vector<double> cost{6, 2, 1, 1};
  const bilevel::Instance instance{
      .profit = profit, .weight = weight, .interdiction_cost = cost, .capacity = 6, .budget = 3};
  const bilevel::Solution solution = bilevel::solve(instance);
  const fixdim::Verdict verdict = bilevel::verify(instance, solution);

  const knapsack::Solution unopposed = knapsack::solve({.profit = profit, .weight = weight, .capacity = 6});
  std::cout << "the follower gets " << solution.objective << " in place of " << unopposed.objective << "\n";

  const std::vector<double> budgets{0, 3, 10};
  const std::vector<bilevel::SweepPoint> curve = bilevel::sweep(instance, budgets);
  for (const bilevel::SweepPoint& point : curve) std::cout << point.budget << " leaves " << point.objective << "\n";

  return verdict.accepted && std::abs(solution.objective - 11) < 1e-12 && curve[0].objective == 15 ? 0 : 1;
}
