#include <algorithm>
#include <vector>

#include "exact_order.hpp"
#include "exact_passes.hpp"
#include "fixdim/bilevel/exact.hpp"
// The templates below look up the passes above.
#include "checked_solve.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {
namespace {

std::vector<Rational> exact_copy(std::span<const double> values) { return {values.begin(), values.end()}; }

std::vector<double> rounded(const std::vector<Rational>& values) {
  std::vector<double> doubles(values.size());
  std::ranges::transform(values, doubles.begin(), [](const Rational& value) { return fixdim::rounded(value); });
  return doubles;
}

void round_into(Solution& solution, const ExactSolution& exact) {
  using fixdim::rounded;
  solution.status = exact.status;
  solution.objective = rounded(exact.objective);
  solution.bound = rounded(exact.bound);
  solution.follower_profit = rounded(exact.follower_profit);
  solution.budget_used = rounded(exact.budget_used);
  solution.capacity_price = rounded(exact.capacity_price);
  solution.critical_item = exact.critical_item;
  solution.subproblems_solved += exact.subproblems_solved;
  solution.x = bilevel::rounded(exact.x);
  solution.y = bilevel::rounded(exact.y);
  solution.item_prices = bilevel::rounded(exact.item_prices);
  solution.certificate.ranges.clear();
  for (const BasicRange<Rational>& range : exact.certificate.ranges) {
    // A proof of infeasibility may have no margin to lose. Its multipliers are in the ratio of one item's cost and
    // weight, so as whole numbers they are doubles.
    const Rational scale = range.infeasible ? Rational(denominator(range.budget_multiplier)) : Rational(1);
    solution.certificate.ranges.push_back({range.first, range.last, rounded(Rational(scale * range.capacity_multiplier)),
                                           rounded(Rational(scale * range.budget_multiplier)), range.infeasible});
  }
}

}  // namespace

void solve_exactly(const Instance& instance, const Order& order, const Options& options, const Interrupt& interrupt,
                   Solution& solution) {
  const std::vector<Rational> profit = exact_copy(instance.profit);
  const std::vector<Rational> weight = exact_copy(instance.weight);
  const std::vector<Rational> cost = exact_copy(instance.interdiction_cost);
  const std::vector<Rational> leader_x = exact_copy(instance.leader_x);
  const std::vector<Rational> leader_y = exact_copy(instance.leader_y);
  Workspace<Rational> workspace;
  workspace.open({profit, weight, cost, Rational(instance.capacity), Rational(instance.budget), leader_x, leader_y},
                 order);
  // The relaxed form needs an order by exact ratios, so this is a job for the search.
  Options searching = options;
  searching.method = Method::search;
  ExactSolution exact;
  workspace.solve(searching, interrupt, exact);
  round_into(solution, exact);
}

ExactSolution solve(const ExactInstance& instance, const Options& options) {
  const Interrupt interrupt(options.time_limit, options.stop);
  ExactSolution solution;
  Workspace<Rational>(instance, options).solve(options, interrupt, solution);
  return solution;
}

ExactOutcome evaluate(const ExactInstance& instance, std::span<const Rational> x, const Options& options) {
  return Workspace<Rational>(instance, options).evaluate(x);
}

std::vector<std::size_t> follower_order(const ExactInstance& instance, const Options& options) {
  return Workspace<Rational>(instance, options).follower_order();
}

ExactSubproblem solve_subproblem(const ExactInstance& instance, std::optional<std::size_t> critical_item, Form form,
                                 const Options& options) {
  return Workspace<Rational>(instance, options).solve_subproblem(critical_item, form, options);
}

std::vector<ExactSubproblem> profile(const ExactInstance& instance, Form form, const Options& options) {
  return Workspace<Rational>(instance, options).profile(form, options);
}

}  // namespace fixdim::bilevel
