#include "checked_solve.hpp"

#include <algorithm>
#include <cmath>

namespace fixdim::bilevel {
namespace {

/// Rationals take a second or two for this many.
constexpr std::size_t most_items_for_rationals = 20'000;

double total_size(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += std::abs(value);
  return sum;
}

bool never_gains(const Instance& instance) {
  const auto is_cost = [](double value) { return value >= 0; };
  return std::ranges::all_of(instance.leader_x, is_cost) && std::ranges::all_of(leader_y_of(instance), is_cost);
}

}  // namespace

void solve_and_check(Workspace<double>& workspace, const Options& options, const Interrupt& interrupt,
                     Solution& solution) {
  const Sum<double> objective = workspace.solve(options, interrupt, solution);
  const double gap = std::abs(objective.value - solution.bound);
  solution.bound = std::min(solution.bound, objective.value);
  if (solution.status == Status::time_limit || solution.status == Status::stopped) return;

  const Instance& instance = workspace.instance();
  const Order& order = workspace.order();
  const bool found =
      solution.status == Status::optimal && solution.budget_used <= instance.budget * (1 + tolerance::acceptance);
  if (found && gap <= objective.noise(tolerance::acceptance)) return;
  if (found && objective.value == 0 && never_gains(instance)) {
    // Zero multipliers prove this, with no rounding.
    solution.bound = 0;
    solution.certificate.ranges = {{.first = 0, .last = order.end - order.begin}};
    return;
  }
  if (instance.profit.size() <= most_items_for_rationals) {
    return solve_exactly(instance, order, options, interrupt, solution);
  }

  // An optimum near zero has no size of its own to judge the gap by. And the gap includes a generous estimate of
  // rounding, where the checker finds the true one.
  const double data_size = total_size(instance.leader_x) + total_size(leader_y_of(instance));
  if (found && gap <= objective.noise(tolerance::acceptance) + tolerance::drift * data_size) return;
  if (found && verify(instance, solution).accepted) return;
  solution.status = Status::numerical_trouble;
  solution.certificate.ranges.clear();
}

}  // namespace fixdim::bilevel
