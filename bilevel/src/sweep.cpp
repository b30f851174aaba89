#include <deque>
#include <mutex>
#include <vector>

#include "base/parallel.hpp"
#include "checked_solve.hpp"
#include "fixdim/bilevel.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {

std::vector<SweepPoint> sweep(const Instance& instance, std::span<const double> budgets, const Options& options) {
  require_each_valid("budgets", budgets, Sign::non_negative);
  const Interrupt interrupt(options.time_limit, options.stop);
  const Order order = Workspace<double>(instance, options).order();
  Options single = options;
  single.threads = 1;
  single.on_progress = nullptr;

  const unsigned threads = thread_count(options.threads);
  std::deque<Workspace<double>> workspaces(threads);
  std::vector<Solution> solutions(threads);
  std::vector<SweepPoint> points(budgets.size());
  std::mutex progress_lock;
  Progress progress{.total = budgets.size()};
  parallel_for(budgets.size(), threads, [&](std::size_t index, unsigned thread) {
    Instance funded = instance;
    funded.budget = budgets[index];
    Solution& solution = solutions[thread];
    workspaces[thread].open(funded, order);
    solve_and_check(workspaces[thread], single, interrupt, solution);
    points[index] = {budgets[index], solution.status,          solution.objective,
                     solution.bound, solution.follower_profit, solution.budget_used};

    const std::scoped_lock lock(progress_lock);
    ++progress.done;
    if (options.on_progress) options.on_progress(progress);
  });
  return points;
}

}  // namespace fixdim::bilevel
