#include "checked_solve.hpp"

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

}  // namespace

void solve_and_check(Workspace<double>& workspace, const Options& options, const Interrupt& interrupt,
                     Solution& solution) {
  const Sum<double> objective = workspace.solve(options, interrupt, solution);
  const double gap = std::abs(objective.value - solution.bound);
  solution.bound = std::min(solution.bound, objective.value);
  if (solution.status == Status::time_limit || solution.status == Status::stopped) return;

  const Instance& instance = workspace.instance();
  const bool found =
      solution.status == Status::optimal && solution.budget_used <= instance.budget * (1 + tolerance::acceptance);
  if (found && gap <= objective.noise(tolerance::acceptance)) return;
  if (instance.profit.size() <= most_items_for_rationals) {
    return solve_exactly(instance, workspace.order(), options, interrupt, solution);
  }
  // An optimum near zero has no size of its own to judge the gap by.
  const double data_size = total_size(instance.leader_x) + total_size(leader_y_of(instance));
  if (found && gap <= objective.noise(tolerance::acceptance) + tolerance::drift * data_size) return;
  solution.status = Status::numerical_trouble;
  solution.certificate.ranges.clear();
}

}  // namespace fixdim::bilevel
