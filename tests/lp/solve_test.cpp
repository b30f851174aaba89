/// What `lp::solve` accepts and returns, on LPs small enough to solve by hand.
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "lp/checks.hpp"
#include "support/lp_data.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;
using ::testing::DoubleNear;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Pointwise;

using Solve = EachEngine;
INSTANTIATE_TEST_SUITE_P(Lp, Solve, both_engines, engine_name);

auto near(const std::vector<double>& values) { return Pointwise(DoubleNear(1e-12), values); }

/// Its optimum is 34/3, at x = (1/3, 1, 0).
LpData wide() {
  return {.rows = 2,
          .columns = 3,
          .cost = {10, 8, 6},
          .entries = {3, 1, 3, 2, 2, 2},
          .row_upper = {2, 3},
          .upper = {1.0},
          .sense = lp::Sense::maximise};
}

/// Its optimum is 36, at x = (2, 6).
LpData tall() {
  return {.rows = 3,
          .columns = 2,
          .cost = {3, 5},
          .entries = {1, 0, 0, 2, 3, 2},
          .row_upper = {4, 12, 18},
          .sense = lp::Sense::maximise};
}

TEST_P(Solve, WideLpGivesPointDualsAndBasis) {
  const lp::Solution solution = expect_optimum(wide().problem(), 34.0 / 3);
  EXPECT_THAT(solution.x, near({1.0 / 3, 1, 0}));
  EXPECT_THAT(solution.duals, near({10.0 / 3, 0}));
  EXPECT_THAT(solution.basis.columns, ElementsAre(0));
  EXPECT_THAT(solution.basis.rows, ElementsAre(0));
  EXPECT_THAT(solution.reduced_costs, IsEmpty());
}

TEST_P(Solve, TallLpGivesPointDualsAndBasis) {
  const lp::Solution solution = expect_optimum(tall().problem(), 36);
  EXPECT_THAT(solution.x, near({2, 6}));
  EXPECT_THAT(solution.duals, near({0, 1.5, 1}));
  EXPECT_THAT(solution.basis.columns, ElementsAre(0, 1));
  EXPECT_THAT(solution.basis.rows, ElementsAre(1, 2));
}

TEST_P(Solve, ReducedCostsComeOnRequest) {
  const lp::Options asking{.engine = GetParam(), .reduced_costs = true};
  EXPECT_THAT(lp::solve(wide().problem(), asking).reduced_costs, near({0, 14.0 / 3, -4}));
  EXPECT_THAT(lp::solve(tall().problem(), asking).reduced_costs, near({0, 0}));
}

TEST_P(Solve, MinimisingTurnsTheDualsAndKeepsTheOffset) {
  LpData data = tall();
  data.cost = {-3, -5};
  data.sense = lp::Sense::minimise;
  data.offset = 40;
  EXPECT_THAT(expect_optimum(data.problem(), 4).duals, near({0, -1.5, -1}));
}

TEST_P(Solve, EveryLayoutIsReadInPlace) {
  for (const LpData& data : {wide(), tall()}) {
    const lp::Solution expected = solve(data.problem());
    EXPECT_THAT(solve(data.relaid().problem()).x, near(expected.x));
    EXPECT_THAT(solve(data.spelled_out().problem()).x, near(expected.x));

    // Every other place of a larger array, with the rows running backwards. The gaps must never be read.
    std::vector<double> padded(2 * data.entries.size(), std::numeric_limits<double>::quiet_NaN());
    double* const first = &padded[2 * (data.rows - 1) * data.columns];
    const auto row_stride = -2 * static_cast<std::ptrdiff_t>(data.columns);
    for (std::size_t k = 0; k < data.entries.size(); ++k) {
      padded[2 * ((data.rows - 1 - k / data.columns) * data.columns + k % data.columns)] = data.entries[k];
    }
    lp::Problem strided = data.problem();
    strided.matrix = lp::Matrix::strided(first, data.rows, data.columns, row_stride, 2);
    EXPECT_THAT(solve(strided).x, near(expected.x));
  }
}

TEST_P(Solve, EveryKindOfRowAndColumn) {
  // The rows are an equality, a range and free. The columns are free, fixed, bounded above and bounded below.
  const LpData data{.rows = 3,
                    .columns = 4,
                    .cost = {1, 1, -2, 3},
                    .entries = {1, 1, 1, 1, 1, 0, -1, 0, 5, 6, 7, 8},
                    .row_lower = {10, -1, -infinity},
                    .row_upper = {10, 4, infinity},
                    .lower = {-infinity, 2, -infinity, 1},
                    .upper = {infinity, 2, 9, infinity}};
  EXPECT_THAT(expect_optimum(data.problem(), 0).x, near({3, 2, 4, 1}));
}

TEST_P(Solve, NoRowsLeavesEachColumnOnItsCheaperBound) {
  LpData data{.rows = 0, .columns = 3, .cost = {1, -2, 0}, .lower = {-1.0}, .upper = {3.0}};
  expect_optimum(data.problem(), -7);
  data.upper = {infinity};
  solve(data.problem(), Status::unbounded);
}

TEST_P(Solve, NoColumnsIsFeasibleWhenEveryRowAllowsZero) {
  LpData data{.rows = 2, .columns = 0, .row_lower = {-1, 0}, .offset = 5};
  expect_optimum(data.problem(), 5);
  data.row_lower = {-1, 1};
  solve(data.problem(), Status::infeasible);
  expect_optimum({}, 0);
}

TEST_P(Solve, InfeasibleComesWithAFarkasRay) {
  for (LpData data : {wide(), tall()}) {
    data.row_upper.front() = -1;
    EXPECT_LT(solve(data.problem(), Status::infeasible).ray.at(0), 0);
  }
}

TEST_P(Solve, UnboundedComesWithAPointAndARay) {
  for (LpData data : {wide(), tall()}) {
    data.lower = {-infinity};
    data.sense = lp::Sense::minimise;
    solve(data.problem(), Status::unbounded);
  }
}

TEST_P(Solve, BoundsThatLeaveNoValueAreInfeasibleWithAZeroRay) {
  for (const auto& [lower, upper] : {std::pair{2.0, 1.0}, {infinity, infinity}, {-infinity, -infinity}}) {
    for (const LpData& data : {wide(), tall()}) {
      LpData by_column = data.spelled_out();
      by_column.lower[1] = lower;
      by_column.upper[1] = upper;
      EXPECT_THAT(solve(by_column.problem(), Status::infeasible).ray, Each(0));
      LpData by_row = data.spelled_out();
      by_row.row_lower[1] = lower;
      by_row.row_upper[1] = upper;
      EXPECT_THAT(solve(by_row.problem(), Status::infeasible).ray, Each(0));
    }
  }
}

TEST_P(Solve, RefusesADimensionAboveTheLimit) {
  const std::size_t most = lp::max_dimension(GetParam());
  expect_optimum(LpData{.rows = most, .columns = most + 1}.problem(), 0);
  const LpData data{.rows = most + 1, .columns = most + 1};
  EXPECT_THAT([&] { lp::solve(data.problem(), options()); }, refuses_naming("dimension", std::to_string(most)));
}

TEST_P(Solve, RefusesUnequalLengths) {
  const std::vector<double> five(5);
  const LpData data = wide();
  for (const auto& [name, field] : {std::pair{"row_lower", &lp::Problem::row_lower},
                                    {"row_upper", &lp::Problem::row_upper},
                                    {"lower", &lp::Problem::lower},
                                    {"upper", &lp::Problem::upper}}) {
    lp::Problem problem = data.problem();
    problem.*field = five;
    EXPECT_THAT([&] { lp::solve(problem, options()); }, refuses_naming(name, "5"));
  }
  lp::Problem problem = data.problem();
  problem.cost = five;
  EXPECT_THAT([&] { lp::solve(problem, options()); }, refuses_naming("cost", "5"));
  EXPECT_THAT([&] { lp::Matrix::row_major(five, 2, 3); }, refuses_naming("matrix", "5"));
}

TEST_P(Solve, RefusesWhatIsNotANumberWhereverItHides) {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  for (const auto& [rows, columns] : {std::pair{2U, 9U}, {9U, 2U}, {2U, 20'000U}, {20'000U, 2U}}) {
    const auto expect_refused = [&](std::vector<double> LpData::* field, double value, const char* name) {
      LpData data = LpData{.rows = rows, .columns = columns, .row_upper = {1.0}, .upper = {1.0}}.spelled_out();
      (data.*field).back() = value;
      const bool by_row = field == &LpData::row_lower || field == &LpData::row_upper || field == &LpData::entries;
      EXPECT_THAT([&] { lp::solve(data.problem(), options()); },
                  refuses_naming(name, std::to_string((by_row ? rows : columns) - 1)))
          << value << " in " << rows << " × " << columns;
    };
    for (const double value : {nan, infinity, -infinity}) {
      expect_refused(&LpData::cost, value, "cost");
      expect_refused(&LpData::entries, value, "matrix");
    }
    expect_refused(&LpData::row_lower, nan, "row_lower");
    expect_refused(&LpData::row_upper, nan, "row_upper");
    expect_refused(&LpData::lower, nan, "lower");
    expect_refused(&LpData::upper, nan, "upper");
  }
  EXPECT_THAT([&] { lp::solve({.offset = nan}, options()); }, refuses_naming("offset"));
}

}  // namespace
}  // namespace fixdim::testing
