#include "checked_solve.hpp"
#include "exact_fallback.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "follower/exact_order.hpp"
#include "subproblem/exact_engines.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {

Optimum find_plan_exactly(const Instance& instance, const Order& order, Options options, const Interrupt& interrupt,
                          Solution& solution) {
  // The relaxed form needs an order by exact ratios, so this is a job for the search.
  options.method = Method::search;
  try {
    Workspace<Rational> workspace(exact_copy(instance, interrupt), order);
    ExactSolution exact;
    workspace.find_plan(options, interrupt, exact);
    solution.status = exact.status;
    solution.bound = rounded(exact.bound);
    solution.subproblems_solved = exact.subproblems_solved;
    std::ranges::transform(exact.x, solution.x.begin(), [](const Rational& share) { return rounded(share); });
    solution.certificate.ranges = rounded_ranges(instance, exact.certificate.ranges);
    return {solution.bound, rounded(workspace.search().best().prices.budget)};
  } catch (const Interrupted& interrupted) {
    solution.status = interrupted.status;
    solution.subproblems_solved = 0;
    return {};
  }
}

ExactSolution solve(const ExactInstance& instance, const Options& options) {
  const Interrupt interrupt(options.time_limit, options.stop);
  Workspace<Rational> workspace(instance, options);
  ExactSolution solution;
  workspace.find_plan(options, interrupt, solution);
  workspace.play_out(solution.x, solution);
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
