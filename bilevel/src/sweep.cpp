#include <algorithm>
#include <deque>
#include <limits>
#include <mutex>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "checked_solve.hpp"
#include "fixdim/bilevel.hpp"

namespace fixdim::bilevel {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

SweepPoint point_of(double budget, const Solution& solution) {
  return {budget, solution.status, solution.objective, solution.bound, solution.follower_profit, solution.budget_used};
}

/// Gives each point that a limit cut short the best plan of the smaller budgets, and the best bound of the larger
/// ones. `idle` is the plan that interdicts nothing, with a bound that holds for any budget.
void fill_in(std::span<SweepPoint> points, const SweepPoint& idle) {
  std::vector<SweepPoint*> rising;
  for (SweepPoint& point : points) rising.push_back(&point);
  std::ranges::stable_sort(rising, {}, &SweepPoint::budget);
  const SweepPoint* best = &idle;
  for (SweepPoint* point : rising) {
    if (point->objective < best->objective) best = point;
    if (!is_limit(point->status)) continue;
    *point = {point->budget, point->status, best->objective, point->bound, best->follower_profit, best->budget_used};
  }
  double bound = idle.bound;
  for (std::size_t k = rising.size(); k-- > 0;) {
    SweepPoint& point = *rising[k];
    bound = std::max(bound, point.bound);
    if (is_limit(point.status)) point.bound = std::min(bound, point.objective);
  }
}

}  // namespace

std::vector<SweepPoint> sweep(const Instance& instance, std::span<const double> budgets, const Options& options) {
  require_each_valid("budgets", budgets, Sign::non_negative);
  const Interrupt interrupt(options.time_limit, options.stop);
  require_valid_instance(instance);
  Options single = options;
  single.threads = 1;
  single.on_progress = nullptr;

  const unsigned threads = thread_count(options.threads);
  std::deque<CheckedSolver> solvers(threads);
  for (CheckedSolver& solver : solvers) solver.open(instance);
  std::vector<Solution> solutions(threads);
  std::vector<SweepPoint> points(budgets.size());
  std::mutex progress_lock;
  Progress progress{.total = budgets.size()};
  parallel_for(budgets.size(), threads, [&](std::size_t index, unsigned thread) {
    try {
      interrupt.check();
      solvers[thread].solve(budgets[index], single, interrupt, solutions[thread]);
      points[index] = point_of(budgets[index], solutions[thread]);
    } catch (const Interrupted& interrupted) {
      points[index] = {budgets[index], interrupted.status, infinity, -infinity};
    }
    const std::scoped_lock lock(progress_lock);
    ++progress.done;
    if (options.on_progress) options.on_progress(progress);
  });

  if (std::ranges::any_of(points, is_limit, &SweepPoint::status)) {
    // The limit has passed, so this solve ends at once.
    solvers.front().solve(0, single, interrupt, solutions.front());
    fill_in(points, point_of(0, solutions.front()));
  }
  return points;
}

}  // namespace fixdim::bilevel
