/// The sampling engine's guesses: how often they hold, and how much work they take. Answers are checked by proof.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <utility>
#include <vector>

#include "lp/checks.hpp"
#include "sampling/band_width.hpp"
#include "sampling/sampler.hpp"
#include "support/instruction_set.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"
#include "support/quantile_lp.hpp"

namespace fixdim::testing {
namespace {

/// The canonical form of a `quantile_lp`.
lp::Table<double> table_of(LpData data) {
  lp::Table<double> table;
  table.reshape(data.rows, data.columns, 0);
  for (std::size_t j = 0; j < data.columns; ++j) {
    for (std::size_t i = 0; i < data.rows; ++i) table.entry(i, j) = data.at(i, j);
    table.cost[j] = -data.cost[j];
    table.lower[j] = data.lower[0];
    table.upper[j] = data.upper[0];
  }
  return table;
}

double visits_per_line(const LpData& data, const lp::Solution& solution) {
  return static_cast<double>(solution.statistics.operations) / static_cast<double>(std::max(data.rows, data.columns));
}

TEST(LpBand, ItsMarginIsAQuantileOfChi) {
  const auto squared = [](std::size_t rows) { return std::pow(lp::band_margin(rows), 2); };
  EXPECT_NEAR(std::erfc(std::sqrt(squared(1) / 2)), lp::chance_of_missing, 1e-4);
  EXPECT_NEAR(std::exp(-squared(2) / 2), lp::chance_of_missing, 1e-4);
  EXPECT_NEAR(std::exp(-squared(4) / 2) * (1 + squared(4) / 2), lp::chance_of_missing, 1e-4);
}

TEST(LpBand, ItMissesNoMoreOftenThanStated) {
  constexpr std::uint64_t trials = 300;
  lp::Simplex<double> simplex;
  lp::Passes passes;
  lp::Context context({.threads = 1});
  lp::Sampler sampler;
  double missed = 0;
  for (std::uint64_t seed = 1; seed <= trials; ++seed) {
    lp::Table<double> table = table_of(quantile_lp(Predictors::gaussian, 3 + seed % 3, 10'000, 0.5, seed));
    lp::Answer<double> answer;
    answer.start_at_origin(table.rows);
    sampler.solve(lp::Program(table), answer, lp::Sampler::Start::anywhere, {simplex, passes, context});
    ASSERT_EQ(answer.ending, lp::Ending::optimum);
    missed += sampler.misses() > 0 ? 1 : 0;
  }
  std::cout << missed << " of " << trials << " bands missed\n";
  const double expected = trials * lp::chance_of_missing;
  EXPECT_LE(missed, expected + 3 * std::sqrt(expected));
}

TEST(LpBand, NoReducedCostShiftsByMoreThanTheBoundThatSparesTheAudit) {
  for_each_seed(20, [](Random& random) {
    LpData data = quantile_lp(Predictors::gaussian, 3 + random.below(4), 500, 0.5, random.below(1'000'000));
    const double origin = random.pick({0.0, 2000.0});
    const double unit = random.pick({1e-9, 1.0, 1e6});
    for (std::size_t j = 0; j < data.columns; ++j) data.at(1, j) = (origin + data.at(1, j)) * unit;
    lp::Table<double> table = table_of(data);
    std::vector<double> from(table.rows);
    std::vector<double> to(table.rows);
    for (auto* point : {&from, &to}) std::ranges::generate(*point, [&] { return random.normal(); });
    lp::Survey survey;
    survey.measure(table, 1);
    survey.look_from(from, table);
    double largest = 0;
    for (std::size_t j = 0; j < table.size; ++j) {
      const double shift = table.reduced_cost(j, to).value - table.reduced_cost(j, from).value;
      largest = std::max(largest, std::abs(shift) / survey.norm(j));
    }
    EXPECT_LE(largest, survey.whitening().largest_shift(from, to));
    EXPECT_GE(largest, survey.whitening().largest_shift(from, to) / 3);
  });
}

TEST(LpBand, OnePassIsOftenEnough) {
  int in_one_pass = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const LpData data = thin_lp(Shape::wide, 2, 60'000, Pattern::random, seed);
    const lp::Solution solution = lp::solve(data.problem());
    EXPECT_TRUE(proven(data.problem(), solution));
    in_one_pass += visits_per_line(data, solution) < 2 ? 1 : 0;
  }
  EXPECT_GE(in_one_pass, 7);
}

using ClosingIn = ::testing::TestWithParam<Predictors>;
INSTANTIATE_TEST_SUITE_P(Lp, ClosingIn, ::testing::ValuesIn(all_predictors),
                         [](const auto& each) { return to_string(each.param); });

TEST_P(ClosingIn, VisitsEachLineFewTimesWhateverTheThreads) {
  const LpData data = quantile_lp(GetParam(), 24, 70'001, 0.5, 1);
  const lp::Solution solution = lp::solve(data.problem(), {.threads = 1});
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_TRUE(proven(data.problem(), solution));
  EXPECT_LE(visits_per_line(data, solution), 30);
  EXPECT_EQ(solution.statistics.reframings + solution.statistics.exact_repairs, 0U);
  EXPECT_TRUE(identical(lp::solve(data.problem(), {.threads = 3}), solution));
}

TEST_P(ClosingIn, HasOneOptimumWithWallsFromAnyStartAndOnEveryInstructionSet) {
  for_each_seed(150, [](Random& random) {
    const std::size_t terms = 6 + random.below(12);
    const double quantile = random.pick({0.002, 0.1, 0.5, 0.9});
    LpData data = quantile_lp(GetParam(), terms, 300 * terms + 2000 + random.below(3000), quantile, random.below(1000));
    const lp::Solution neighbour = lp::solve(data.problem());
    // The fit may not pass below some observations.
    data = (random.chance(0.5) ? data : data.relaid()).spelled_out();
    const double wall_share = random.pick({0.0, 0.001, 0.3});
    for (double& upper : data.upper) upper = random.chance(wall_share) ? lp::infinity : upper + 0.001;

    const lp::Solution expected = lp::solve(data.problem());
    EXPECT_EQ(expected.status, Status::optimal);
    EXPECT_TRUE(proven(data.problem(), expected));
    const auto expect_same = [&](const lp::Solution& solution) {
      EXPECT_NEAR(solution.objective, expected.objective, 1e-9 * expected.objective);
      EXPECT_EQ(solution.statistics.exact_repairs, 0U);
    };
    expect_same(lp::Solver().solve(data.problem(), neighbour));
    for_each_instruction_set([&](const char* /*name*/) { expect_same(lp::solve(data.problem())); });
  });
}

TEST_P(ClosingIn, ProvesInfeasibleAndUnbounded) {
  const LpData plain = quantile_lp(GetParam(), 14, 9000, 0.5, 1).spelled_out();
  LpData infeasible = plain;
  infeasible.row_lower[0] = infeasible.row_upper[0] = 4499;
  LpData unbounded = plain;
  for (std::size_t i = 0; i < plain.rows; ++i) unbounded.at(i, 7001) = -unbounded.at(i, 2003);
  unbounded.cost[7001] = 1 - unbounded.cost[2003];
  unbounded.upper[7001] = unbounded.upper[2003] = lp::infinity;
  for (const auto& [data, status] : {std::pair{infeasible, Status::infeasible}, {unbounded, Status::unbounded}}) {
    const lp::Solution solution = lp::solve(data.problem());
    EXPECT_EQ(solution.status, status);
    EXPECT_TRUE(proven(data.problem(), solution));
  }
}

}  // namespace
}  // namespace fixdim::testing
