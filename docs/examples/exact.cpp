// A bilevel knapsack in rationals, with a proof that leaves no gap.
#include <fixdim/bilevel/exact.hpp>
#include <iostream>
#include <vector>

namespace bilevel = fixdim::bilevel;
using fixdim::Rational;

int main() {
  const std::vector<Rational> profit{Rational(3, 10), Rational(1, 7)};
  const std::vector<Rational> weight{1, 1};
  const std::vector<Rational> cost{3, 1};
  const bilevel::ExactInstance instance{
      .profit = profit, .weight = weight, .interdiction_cost = cost, .capacity = 1, .budget = 1};
  const bilevel::ExactSolution solution = bilevel::solve(instance);
  std::cout << solution.objective << "\n";  // 26/105

  const fixdim::Verdict verdict = bilevel::verify(instance, solution);
  return verdict.accepted && verdict.gap == 0 && solution.objective == Rational(26, 105) ? 0 : 1;
}
