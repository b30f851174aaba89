/// Reuse, limits, progress and sweeps.
#include <algorithm>
#include <chrono>
#include <cstddef>
#include <stop_token>
#include <utility>
#include <vector>

#include "bilevel/instances.hpp"
#include "fixdim/io/generate.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

Items some_items(io::Objective objective = io::Objective::random) {
  return io::generate({.items = 300, .objective = objective});
}

/// A stopped solve still holds a plan within budget, that plan's outcome, and a true bound.
void expect_best_so_far(const Items& items, const bilevel::Solution& solution, Status status) {
  ASSERT_EQ(solution.status, status);
  const bilevel::Solution optimum = bilevel::solve(items.view());
  const double tolerance = allowance(items.view(), optimum);
  const bilevel::Outcome outcome = bilevel::evaluate(items.view(), solution.x);
  EXPECT_NEAR(solution.objective, outcome.objective, tolerance);
  EXPECT_LE(outcome.budget_used, items.budget * (1 + default_verify_tolerance));
  EXPECT_LE(solution.bound, optimum.objective + tolerance);
  EXPECT_GT(solution.bound, -lp::infinity);
  EXPECT_TRUE(solution.certificate.ranges.empty());
}

TEST(BilevelSolver, EarlierSolvesLeaveNoTrace) {
  bilevel::Solver solver;
  for_each_seed(5, [&](Random& random) {
    const Items items = random.chance(0.9) ? small_items(random) : whole_items(random, 5000);
    solver.options().follower = both_followers.at(random.below(2));
    EXPECT_TRUE(identical(solver.solve(items.view()), bilevel::solve(items.view(), solver.options())));
  });
}

TEST(BilevelSolver, SurvivesAMoveAndARefusal) {
  const Items items = some_items();
  bilevel::Solver first;
  const bilevel::Solution expected = first.solve(items.view());
  bilevel::Solver second = std::move(first);
  EXPECT_THROW(second.solve({.profit = items.profit}), InvalidInput);
  EXPECT_TRUE(identical(second.solve(items.view()), expected));
}

TEST(BilevelSolver, EnumerationDoesNotDependOnThreads) {
  for (const io::Objective objective : io::all_objectives) {
    const Items items = some_items(objective);
    const bilevel::Solution alone = solve_proven(items, {.method = bilevel::Method::enumerate, .threads = 1});
    EXPECT_TRUE(identical(bilevel::solve(items.view(), {.method = bilevel::Method::enumerate, .threads = 3}), alone));
  }
}

TEST(BilevelLimits, NoTimeAtAllStillGivesAPlanAndABound) {
  for (const bilevel::Method method : both_methods) {
    for (const io::Objective objective : io::all_objectives) {
      const Items items = some_items(objective);
      bilevel::Solver solver({.method = method, .time_limit = std::chrono::seconds(0)});
      expect_best_so_far(items, solver.solve(items.view()), Status::time_limit);
      solver.options().time_limit.reset();
      EXPECT_TRUE(proven(items.view(), solver.solve(items.view())));
    }
  }
}

TEST(BilevelLimits, AStopKeepsTheBestPlanSoFar) {
  const Items items = some_items();
  for (const auto& [method, steps] : {std::pair{bilevel::Method::search, 1}, {bilevel::Method::enumerate, 120}}) {
    const std::stop_source source;
    int steps_left = steps;
    const auto count_down = [&](const bilevel::Progress&) {
      if (--steps_left == 0) source.request_stop();
    };
    const bilevel::Options options{
        .method = method, .threads = 1, .stop = source.get_token(), .on_progress = count_down};
    expect_best_so_far(items, bilevel::solve(items.view(), options), Status::stopped);
    EXPECT_EQ(bilevel::profile(items.view(), bilevel::Form::three_row, options).back().status, Status::stopped);
    EXPECT_EQ(bilevel::sweep(items.view(), std::vector{1.0, 2.0}, options).back().status, Status::stopped);
  }
}

TEST(BilevelProgress, RisesToTheTotal) {
  const Items items = some_items();
  std::vector<bilevel::Progress> reports;
  bilevel::Options options{.on_progress = [&](const bilevel::Progress& progress) { reports.push_back(progress); }};
  const auto expect_rose_to = [&](std::size_t total) {
    ASSERT_FALSE(reports.empty());
    EXPECT_TRUE(std::ranges::is_sorted(reports, {}, &bilevel::Progress::done));
    EXPECT_EQ(reports.back().done, total);
    EXPECT_EQ(reports.back().total, total);
    reports.clear();
  };
  bilevel::sweep(items.view(), std::vector{1.0, 2.0, 3.0}, options);
  expect_rose_to(3);
  bilevel::profile(items.view(), bilevel::Form::three_row, options);
  expect_rose_to(301);
  for (const bilevel::Method method : both_methods) {
    options.method = method;
    bilevel::solve(items.view(), options);
    expect_rose_to(301);
  }
}

TEST(BilevelSweep, EqualsSingleSolvesWhateverTheThreads) {
  Items items = some_items();
  const std::vector<double> budgets{50'000, 0, 10, 3000, 3000, 1e9};
  const std::vector<bilevel::SweepPoint> curve = bilevel::sweep(items.view(), budgets, {.threads = 1});
  const std::vector<bilevel::SweepPoint> parallel = bilevel::sweep(items.view(), budgets, {.threads = 3});
  ASSERT_EQ(curve.size(), budgets.size());
  for (std::size_t k = 0; k < budgets.size(); ++k) {
    items.budget = budgets[k];
    const bilevel::Solution single = solve_proven(items);
    EXPECT_EQ(curve[k].budget, budgets[k]);
    EXPECT_EQ(curve[k].status, Status::optimal);
    EXPECT_NEAR(curve[k].objective, single.objective, allowance(items.view(), single));
    EXPECT_NEAR(curve[k].follower_profit, single.follower_profit, 1e-9 * single.follower_profit);
    EXPECT_NEAR(curve[k].budget_used, single.budget_used, 1e-9 * single.budget_used);
    EXPECT_EQ(parallel.at(k).objective, curve[k].objective);
  }
  EXPECT_THAT([&] { bilevel::sweep(items.view(), std::vector{1.0, -1.0}); }, refuses_naming("budget", "negative"));
}

}  // namespace
}  // namespace fixdim::testing
