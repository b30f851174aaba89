/// LPs large enough for several levels of sampling or of Megiddo's search, checked by their certificates.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <tuple>

#include "lp/checks.hpp"
#include "lp/small_lp.hpp"
#include "support/instruction_set.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

/// Odd, so that every vector kernel has a remainder.
constexpr std::size_t many = 100'003;

class Family : public ::testing::TestWithParam<std::tuple<Shape, Pattern>> {
 protected:
  static LpData make(std::size_t dimension, std::size_t lines, std::uint64_t seed = 1) {
    return thin_lp(std::get<Shape>(GetParam()), dimension, lines, std::get<Pattern>(GetParam()), seed);
  }
};

std::string family_name(const ::testing::TestParamInfo<Family::ParamType>& info) {
  return to_string(std::get<Shape>(info.param)) + "_" + to_string(std::get<Pattern>(info.param));
}

INSTANTIATE_TEST_SUITE_P(Lp, Family,
                         ::testing::Combine(::testing::ValuesIn(all_shapes), ::testing::ValuesIn(all_patterns)),
                         family_name);

TEST_P(Family, IsProvenOptimalWhateverTheThreads) {
  const LpData data = make(3, many);
  const lp::Solution solution = lp::solve(data.problem(), {.threads = 1});
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_TRUE(proven(data.problem(), solution));
  for (const unsigned threads : {1U, 2U, 5U}) {
    EXPECT_TRUE(identical(lp::solve(data.problem(), {.threads = threads}), solution)) << threads << " threads";
  }
}

TEST_P(Family, IsProvenOptimalByMegiddo) {
  const LpData data = make(3, 5000);
  const lp::Solution solution = lp::solve(data.problem(), {.engine = lp::Engine::megiddo});
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_TRUE(proven(data.problem(), solution));
}

TEST_P(Family, HasOneOptimumInEveryLayoutAndOnEveryInstructionSet) {
  for_each_seed(250, [&](Random& random) {
    const std::size_t dimension = 1 + random.below(10);
    const LpData data = make(dimension, 1000 * dimension + random.below(5000), random.below(1'000'000));
    const lp::Solution expected = lp::solve(data.problem());
    EXPECT_TRUE(proven(data.problem(), expected));
    for (const LpData& laid : {data, data.relaid().spelled_out()}) {
      for_each_instruction_set([&](const char* name) {
        const lp::Solution solution = lp::solve(laid.problem());
        EXPECT_EQ(solution.status, expected.status) << name;
        EXPECT_NEAR(solution.objective, expected.objective, 1e-9 * std::abs(expected.objective)) << name;
      });
    }
  });
}

class Large : public EachEngine {
 protected:
  /// Megiddo's search is slower, and as deep on fewer lines.
  const std::size_t lines_ = GetParam() == lp::Engine::sampling ? many : many / 10;
};

INSTANTIATE_TEST_SUITE_P(Lp, Large, both_engines, engine_name);

TEST_P(Large, WideLpIsBarelyFeasibleOrBarelyNot) {
  LpData data = thin_lp(Shape::wide, 3, lines_, Pattern::random, 1).spelled_out();
  LpData furthest = data;
  furthest.row_upper[0] = lp::infinity;
  std::copy_n(data.entries.begin(), lines_, furthest.cost.begin());
  const double most = lp::solve(furthest.problem()).objective;

  data.row_upper[0] = lp::infinity;
  data.row_lower[0] = most * (1 - 1e-7);
  solve(data.problem());
  data.row_lower[0] = most * (1 + 1e-7);
  solve(data.problem(), Status::infeasible);
}

TEST_P(Large, TallLpIsBarelyFeasibleOrBarelyNot) {
  LpData data = thin_lp(Shape::tall, 3, lines_, Pattern::random, 1);
  const double most = lp::solve(data.problem()).objective;
  ++data.rows;
  for (const double cost : data.cost) data.entries.push_back(-cost);
  data.row_upper.push_back(-most * (1 - 1e-7));
  data.cost = {1, 2, 3};
  solve(data.problem());
  data.row_upper.back() = -most * (1 + 1e-7);
  solve(data.problem(), Status::infeasible);
}

TEST_P(Large, OneColumnThatNoSampleHoldsDecidesAWideLp) {
  LpData data = thin_lp(Shape::wide, 3, lines_, Pattern::random, 1).spelled_out();
  const std::size_t hidden = lines_ * 7 / 9;
  data.row_lower[0] = data.row_upper[0] = 1e7;
  data.at(0, hidden) = 1e8;
  EXPECT_GT(solve(data.problem()).x.at(hidden), 0.09);

  data = thin_lp(Shape::wide, 3, lines_, Pattern::random, 1).spelled_out();
  for (std::size_t i = 0; i < data.rows; ++i) data.at(i, hidden) = -1e-3;
  data.upper[hidden] = lp::infinity;
  solve(data.problem(), Status::unbounded);
}

TEST_P(Large, OneRowThatNoSampleHoldsBoundsATallLp) {
  LpData data = thin_lp(Shape::tall, 3, lines_, Pattern::random, 1);
  data.cost = {0, 0, 1};
  for (std::size_t i = 0; i < data.rows; ++i) data.at(i, 2) = -std::abs(data.at(i, 2));
  solve(data.problem(), Status::unbounded);

  const std::size_t hidden = lines_ * 7 / 9;
  data.at(hidden, 0) = data.at(hidden, 1) = 0;
  data.at(hidden, 2) = 1;
  data.row_upper[hidden] = 1e6;
  expect_optimum(data.problem(), 1e6);
}

TEST_P(Large, AllReducedCostsAreZeroAtOnce) {
  LpData data = thin_lp(Shape::wide, 3, lines_, Pattern::equalities, 1);
  for (std::size_t j = 0; j < lines_; ++j) data.cost[j] = data.at(0, j) + 2 * data.at(1, j);
  expect_optimum(data.problem(), data.row_upper[0] + 2 * data.row_upper[1]);
}

TEST_P(Large, OneFeasiblePointAmongEntriesOfAllSizes) {
  for_each_seed(200, [&](Random& random) {
    // Whole entries add up exactly, so the first row holds just when every x is 1.
    LpData data{.rows = 3, .columns = 3000 + random.below(3000), .upper = {1.0}};
    data.row_lower.assign(data.rows, -lp::infinity);
    data.row_upper.assign(data.rows, 0);
    for (std::size_t j = 0; j < data.columns; ++j) {
      data.cost[j] = std::pow(1e12, random.real());
      for (std::size_t i = 0; i < data.rows; ++i) data.at(i, j) = std::round(std::pow(1e12, random.real()));
      for (std::size_t i = 0; i < data.rows; ++i) data.row_upper[i] += data.at(i, j);
    }
    data.row_lower[0] = data.row_upper[0];
    solve(data.problem());
    data.row_lower[0] = ++data.row_upper[0];
    solve(data.problem(), Status::infeasible);
  });
}

TEST_P(Large, DegenerateLpsOfEveryStatusAreProven) {
  for_each_seed(100, [&](Random& random) {
    const std::size_t dimension = 1 + random.below(GetParam() == lp::Engine::megiddo ? 3 : 6);
    const LpData data = random_lp(random, dimension, 10'000 + random.below(20'000));
    EXPECT_TRUE(proven(data.problem(), lp::solve(data.problem(), options())));
  });
}

TEST(LpHighDimension, TheLimitWorksInBothShapesAndLayoutsSlow) {
  for (const Shape shape : all_shapes) {
    const LpData data = thin_lp(shape, lp::max_dimension(lp::Engine::sampling), 700, Pattern::random, 1);
    for (const LpData& laid : {data, data.relaid()}) {
      const lp::Solution solution = lp::solve(laid.problem());
      EXPECT_EQ(solution.status, Status::optimal);
      EXPECT_EQ(solution.statistics.exact_repairs, 0U);
      EXPECT_TRUE(proven(laid.problem(), solution));
    }
  }
}

TEST(LpHighDimension, SixtyFourWorksAtSampledSizesSlow) {
  for (const Shape shape : all_shapes) {
    const LpData data = thin_lp(shape, 64, 30'000, Pattern::random, 1);
    const lp::Solution solution = lp::solve(data.problem());
    EXPECT_EQ(solution.status, Status::optimal);
    EXPECT_TRUE(proven(data.problem(), solution));
  }
}

}  // namespace
}  // namespace fixdim::testing
