#include "checked_solve.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace fixdim::bilevel {
namespace {

/// Rationals take a second or two for this many, which is worth it for the last digits.
constexpr std::size_t few_items = 20'000;

/// For this many they take up to half a minute. Beyond that, a plan and a bound at once serve the caller better.
constexpr std::size_t most_items_for_rationals = 100'000;

bool never_gains(const Instance& instance) {
  const auto is_cost = [](double value) { return value >= 0; };
  return std::ranges::all_of(instance.leader_x, is_cost) && std::ranges::all_of(leader_y_of(instance), is_cost);
}

bool within_budget(const Instance& instance, const Outcome& outcome) {
  return outcome.budget_used <= instance.budget * (1 + tolerance::acceptance);
}

/// For a leader who never gains, zero multipliers prove a value of zero with no rounding. Tries the solution's plan,
/// and the plan that blocks every item whose packing would cost. Returns false if neither has that value.
bool settle_at_zero(const Workspace<double>& workspace, Solution& solution) {
  const Instance& instance = workspace.instance();
  const Order& order = workspace.order();
  const auto reaches_zero = [&](const Outcome& outcome) {
    return outcome.objective == 0 && within_budget(instance, outcome);
  };
  if (!reaches_zero(solution)) {
    std::vector<double> x(order.items.size());
    for (const ItemIndex item : std::span(order.items).first(order.end)) {
      x[item] = leader_y_of(instance)[item] > 0 ? 1 : 0;
    }
    Outcome outcome = workspace.evaluate(x);
    if (!reaches_zero(outcome)) return false;
    static_cast<Outcome&>(solution) = std::move(outcome);
    solution.x = std::move(x);
  }
  solution.status = Status::optimal;
  solution.bound = 0;
  solution.certificate.ranges = {{.first = 0, .last = order.end - order.begin}};
  return true;
}

}  // namespace

void solve_and_check(Workspace<double>& workspace, const Options& options, const Interrupt& interrupt,
                     Solution& solution) {
  const Sum<double> objective = workspace.solve(options, interrupt, solution);
  const double gap = std::abs(objective.value - solution.bound);
  solution.bound = std::min(solution.bound, objective.value);
  if (solution.status == Status::time_limit || solution.status == Status::stopped) return;

  const Instance& instance = workspace.instance();
  const bool found = solution.status == Status::optimal && within_budget(instance, solution);
  if (found && gap <= objective.noise(tolerance::acceptance)) return;
  if (never_gains(instance) && settle_at_zero(workspace, solution)) return;

  // The gap includes a generous estimate of rounding, where the checker finds the true one.
  const std::size_t items = instance.profit.size();
  if (found && items > few_items && verify(instance, solution).accepted) return;
  if (items <= most_items_for_rationals) {
    return solve_exactly(instance, workspace.order(), options, interrupt, solution);
  }
  solution.status = Status::numerical_trouble;
  solution.certificate.ranges.clear();
}

}  // namespace fixdim::bilevel
