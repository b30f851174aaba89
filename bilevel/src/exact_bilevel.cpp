#include <algorithm>
#include <span>
#include <vector>

#include "base/exact_number.hpp"
#include "exact_fallback.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "follower/exact_order.hpp"
#include "follower/exact_sums.hpp"
#include "subproblem/exact_engines.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {
namespace {

std::vector<Rational> exact_copy(std::span<const double> values, const Interrupt& interrupt) {
  std::vector<Rational> copy(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    poll<Rational>(interrupt, i);
    copy[i] = values[i];
  }
  return copy;
}

ExactInstance exact_copy(const Instance& instance, const Interrupt& interrupt) {
  return {exact_copy(instance.profit, interrupt),
          exact_copy(instance.weight, interrupt),
          exact_copy(instance.interdiction_cost, interrupt),
          Rational(instance.capacity),
          Rational(instance.budget),
          exact_copy(instance.leader_x, interrupt),
          exact_copy(instance.leader_y, interrupt)};
}

std::vector<Range> rounded_ranges(const Instance& instance, std::span<const BasicRange<Rational>> exact) {
  const bool heavy = dwarf(instance.weight, instance.capacity);
  const bool costly = dwarf(instance.interdiction_cost, instance.budget);
  std::vector<Range> ranges;
  for (const BasicRange<Rational>& range : exact) {
    // A proof of infeasibility may have no margin to lose. Its multipliers are in the ratio of one item's cost and
    // weight, so as whole numbers they are doubles.
    const Rational scale = range.infeasible ? Rational(denominator(range.budget_multiplier)) : Rational(1);
    ranges.push_back({range.first, range.last, rounded(Rational(scale * range.capacity_multiplier)),
                      rounded(Rational(scale * range.budget_multiplier)), range.infeasible});
    if (heavy && !range.infeasible) lean(ranges.back().capacity_multiplier);
    if (costly && !range.infeasible) lean(ranges.back().budget_multiplier);
  }
  return ranges;
}

}  // namespace

void find_plan_exactly(const Instance& instance, const Order& order, Options options, const Interrupt& interrupt,
                       Solution& solution) {
  // The relaxed form needs an order by exact ratios, so this is a job for the search.
  options.method = Method::search;
  try {
    Workspace<Rational> workspace(exact_copy(instance, interrupt), order);
    ExactSolution exact;
    workspace.find_plan(options, interrupt, exact);
    solution.status = exact.status;
    solution.bound = rounded(exact.bound);
    solution.subproblems_solved += exact.subproblems_solved;
    std::ranges::transform(exact.x, solution.x.begin(), [](const Rational& share) { return rounded(share); });
    solution.certificate.ranges = rounded_ranges(instance, exact.certificate.ranges);
  } catch (const Interrupted& interrupted) {
    solution.status = interrupted.status;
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
