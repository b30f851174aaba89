/// Reuse, warm starts, batches and limits.
#include <chrono>
#include <cmath>
#include <cstddef>
#include <stop_token>
#include <utility>
#include <vector>

#include "lp/checks.hpp"
#include "lp/small_lp.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using Solver = EachEngine;
INSTANTIATE_TEST_SUITE_P(Lp, Solver, both_engines, engine_name);

void expect_as_cold(const LpData& data, const lp::Solution& warm) {
  const lp::Solution cold = lp::solve(data.problem());
  EXPECT_EQ(warm.status, cold.status);
  EXPECT_NEAR(warm.objective, cold.objective, 1e-9 * (1 + std::abs(cold.objective)));
  EXPECT_TRUE(proven(data.problem(), warm));
}

std::stop_token stopped_token() {
  const std::stop_source source;
  source.request_stop();
  return source.get_token();
}

TEST_P(Solver, EarlierSolvesLeaveNoTrace) {
  lp::Solver solver(options());
  for_each_seed(10, [&](Random& random) {
    const LpData data = random.chance(0.8) ? small_lp(random, 3) : random_lp(random, 2, 4000);
    EXPECT_TRUE(identical(solver.solve(data.problem()), lp::solve(data.problem(), options())));
  });
}

TEST_P(Solver, SurvivesAMoveAndARefusal) {
  const LpData data = thin_lp(Shape::wide, 2, 50, Pattern::random, 1);
  lp::Solver first(options());
  const lp::Solution expected = first.solve(data.problem());
  lp::Solver second = std::move(first);
  EXPECT_THROW(second.solve({.cost = data.cost}), InvalidInput);
  EXPECT_TRUE(identical(second.solve(data.problem()), expected));
}

TEST_P(Solver, WarmStartFromItsOwnSolutionFollowsChangingData) {
  lp::Solver solver(options());
  for_each_seed(5, [&](Random& random) {
    LpData data = random.chance(0.95) ? small_lp(random, 3) : random_lp(random, 3, 4000);
    const lp::Solution* last = &solver.solve(data.problem());
    for (int step = 0; step < 3; ++step) {
      const std::size_t row = random.below(data.rows);
      data.cost[random.below(data.columns)] += random.integer(-1, 1);
      data.at(row, random.below(data.columns)) += random.integer(-1, 1);
      data.row_upper[row] += random.integer(0, 2);
      last = &solver.solve(data.problem(), *last);
      expect_as_cold(data, *last);
    }
  });
}

TEST_P(Solver, AStartFromAnotherProblemCostsOnlyTime) {
  lp::Solver solver(options());
  for_each_seed(5, [&](Random& random) {
    const bool same_sizes = random.chance(0.5);
    const LpData other = same_sizes ? random_lp(random, 3, 12) : small_lp(random, 3);
    const LpData data = random_lp(random, 3, 12);
    expect_as_cold(data, solver.solve(data.problem(), lp::solve(other.problem())));
  });
}

TEST_P(Solver, ADamagedStartCostsOnlyTime) {
  for (const Shape shape : all_shapes) {
    const LpData data = thin_lp(shape, 3, 4000, Pattern::random, 1);
    lp::Solver solver(options());
    lp::Solution start = solver.solve(data.problem());
    start.x.front() = start.duals.front() = std::nan("");
    expect_as_cold(data, solver.solve(data.problem(), start));
    start.basis = {.columns = {1, 1, 1}, .rows = {2, 2, 2}};
    expect_as_cold(data, solver.solve(data.problem(), start));
    start.basis = {.columns = {0, 999'999}, .rows = {999'999}};
    expect_as_cold(data, solver.solve(data.problem(), start));
  }
}

TEST(LpWarmStart, AtTheOptimumSavesPivots) {
  for (const Shape shape : all_shapes) {
    for (const std::size_t lines : {200U, 50'000U}) {
      const LpData data = thin_lp(shape, 5, lines, Pattern::random, 1);
      lp::Solver solver;
      const lp::Solution cold = solver.solve(data.problem());
      EXPECT_LT(solver.solve(data.problem(), cold).statistics.pivots, cold.statistics.pivots) << lines << " lines";
    }
  }
}

class Batch : public EachEngine {
 protected:
  void SetUp() override {
    Random random(1);
    for (int k = 0; k < 200; ++k) inputs_.push_back(small_lp(random, 3));
    for (const LpData& data : inputs_) problems_.push_back(data.problem());
  }

  std::vector<LpData> inputs_;
  std::vector<lp::Problem> problems_;
};
INSTANTIATE_TEST_SUITE_P(Lp, Batch, both_engines, engine_name);

TEST_P(Batch, EqualsSingleSolvesWhateverTheThreads) {
  for (const unsigned threads : {0U, 1U, 3U}) {
    const std::vector<lp::Solution> solutions = lp::solve_batch(problems_, {.engine = GetParam(), .threads = threads});
    ASSERT_EQ(solutions.size(), problems_.size());
    for (std::size_t k = 0; k < problems_.size(); ++k) {
      EXPECT_TRUE(identical(solutions[k], lp::solve(problems_[k], options()))) << "problem " << k;
    }
  }
  EXPECT_TRUE(lp::solve_batch({}, options()).empty());
}

TEST_P(Batch, RefusesABadProblemOnTheCallersThread) {
  inputs_[150].cost[0] = std::nan("");
  EXPECT_THAT([&] { lp::solve_batch(problems_, {.engine = GetParam(), .threads = 2}); }, refuses_naming("cost"));
}

TEST_P(Batch, LimitsCoverTheWholeBatch) {
  const LpData data = thin_lp(Shape::wide, 3, 100, Pattern::random, 1);
  const std::vector problems(20, data.problem());
  const auto with_status = [](Status status) {
    return ::testing::Each(::testing::Field(&lp::Solution::status, status));
  };
  EXPECT_THAT(lp::solve_batch(problems, {.engine = GetParam(), .stop = stopped_token()}), with_status(Status::stopped));
  EXPECT_THAT(lp::solve_batch(problems, {.engine = GetParam(), .time_limit = std::chrono::seconds(0)}),
              with_status(Status::time_limit));
}

TEST_P(Solver, LimitsEndASolveAndCanBeLifted) {
  for (const Shape shape : all_shapes) {
    for (const std::size_t lines : {50U, 5000U}) {
      const LpData data = thin_lp(shape, 3, lines, Pattern::random, 1);
      lp::Solver solver({.engine = GetParam(), .time_limit = std::chrono::seconds(0)});
      EXPECT_EQ(solver.solve(data.problem()).status, Status::time_limit);
      solver.options().time_limit = std::chrono::duration<double>(1e300);
      solver.options().stop = stopped_token();
      EXPECT_EQ(solver.solve(data.problem()).status, Status::stopped);
      solver.options().stop = {};
      EXPECT_TRUE(proven(data.problem(), solver.solve(data.problem())));
    }
  }
}

}  // namespace
}  // namespace fixdim::testing
