#include "checked_solve.hpp"
#include "exact_fallback.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "follower/exact_order.hpp"
#include "subproblem/exact_engines.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {

void solve_exactly(const Instance& instance, const Order& order, const Options& options, const Interrupt& interrupt,
                   Solution& solution) {
  ExactFallback(instance, order).solve(options, interrupt, solution);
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
