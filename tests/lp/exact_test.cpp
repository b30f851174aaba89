/// The LP engine and its checker on rationals.
#include "fixdim/lp/exact.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "lp/checks.hpp"
#include "lp/small_lp.hpp"
#include "support/exact_lp.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using ::testing::ElementsAre;

ExactLp small_knapsack() {
  return ExactLp({.rows = 2,
                  .columns = 3,
                  .cost = {-10, -8, -6},
                  .entries = {3, 1, 3, 2, 2, 2},
                  .row_upper = {2, 3},
                  .upper = {1.0}});
}

Rational power_of_ten(unsigned exponent) { return {pow(boost::multiprecision::cpp_int(10), exponent)}; }

class Exact : public EachEngine {
 protected:
  static lp::ExactSolution solve_exactly(const ExactLp& data) {
    lp::ExactSolution solution = lp::solve(data.problem(), {.engine = GetParam(), .reduced_costs = true});
    const Verdict verdict = lp::verify(data.problem(), solution);
    EXPECT_TRUE(accepted(verdict));
    EXPECT_EQ(verdict.gap, 0);
    return solution;
  }
};
INSTANTIATE_TEST_SUITE_P(Lp, Exact, both_engines, engine_name);

TEST_P(Exact, ReturnsFractions) {
  const lp::ExactSolution solution = solve_exactly(small_knapsack());
  EXPECT_EQ(solution.objective, Rational(-34, 3));
  EXPECT_THAT(solution.x, ElementsAre(Rational(1, 3), 1, 0));
  EXPECT_THAT(solution.duals, ElementsAre(Rational(-10, 3), 0));
  EXPECT_THAT(solution.reduced_costs, ElementsAre(0, Rational(-14, 3), 4));
}

TEST_P(Exact, SeesWhatDoublesCannot) {
  const Rational tiny = 1 / power_of_ten(40);
  ExactLp data(LpData{.rows = 2, .columns = 2, .cost = {-1, -1}, .entries = {1, 1, 1, 1}, .row_upper = {1.0}});
  for (const std::size_t better : {0U, 1U}) {
    data.cost = {-1, -1};
    data.cost[better] -= tiny;
    EXPECT_EQ(solve_exactly(data).x.at(better), 1);
  }
  data.row_upper[1] = lp::infinity;
  data.row_lower[1] = Rational(1 + tiny);
  EXPECT_EQ(solve_exactly(data).status, Status::infeasible);
}

TEST_P(Exact, TakesNumbersBeyondTheRangeOfDoubles) {
  const Rational huge = power_of_ten(400);
  ExactLp data = small_knapsack();
  for (Rational& cost : data.cost) cost *= huge;
  for (std::size_t j = 0; j < 3; ++j) data.entries[j] /= huge;
  data.row_upper[0] = Rational(2 / huge);
  EXPECT_EQ(solve_exactly(data).objective, Rational(-34, 3) * huge);
}

TEST_P(Exact, AgreesWithDoubles) {
  for_each_seed(GetParam() == lp::Engine::megiddo ? 16 : 2, [&](Random& random) {
    const LpData data = small_lp(random, std::min<std::size_t>(8, lp::max_dimension(GetParam())));
    const lp::ExactSolution exact = solve_exactly(ExactLp(data));
    const lp::Solution rounded = lp::solve(data.problem(), options());
    EXPECT_EQ(exact.status, rounded.status);
    EXPECT_NEAR(static_cast<double>(exact.objective), rounded.objective, 1e-9 * (1 + std::abs(rounded.objective)));
  });
}

// Rounded units turn exact ties into differences in the last bit, so the basis that doubles find is often wrong.
TEST_P(Exact, RepairsABasisThatIsRightOnlyUpToRounding) {
  for_each_seed(10, [&](Random& random) { solve_exactly(ExactLp(rescaled(small_lp(random, 3), random, 10, 9))); });
}

TEST_P(Exact, SolvesSampledSizes) {
  const std::size_t lines = GetParam() == lp::Engine::sampling ? 3000 : 200;
  for (const Shape shape : all_shapes) {
    for (const Pattern pattern : {Pattern::random, Pattern::ties}) {
      EXPECT_EQ(solve_exactly(ExactLp(thin_lp(shape, 3, lines, pattern, 1))).status, Status::optimal);
    }
  }
}

TEST(LpExactVerify, AllowsNoErrorAtAll) {
  const ExactLp data = small_knapsack();
  const Rational tiny = 1 / power_of_ten(40);
  const lp::ExactSolution honest = lp::solve(data.problem());
  lp::ExactSolution forged = honest;
  forged.objective += tiny;
  EXPECT_TRUE(rejected(lp::verify(data.problem(), forged), "objective"));
  forged = honest;
  forged.x[0] += tiny;
  EXPECT_TRUE(rejected(lp::verify(data.problem(), forged), "row 0"));
  forged = honest;
  forged.duals[0] += tiny;
  EXPECT_TRUE(rejected(lp::verify(data.problem(), forged), "duals"));
}

TEST(LpExactInput, IsRefusedLikeDoubles) {
  ExactLp data = small_knapsack();
  data.cost.pop_back();
  EXPECT_THAT([&] { lp::solve(data.problem()); }, refuses_naming("cost"));
  EXPECT_THAT([] { return lp::ExactBound(std::nan("")); }, refuses_naming("NaN"));
}

}  // namespace
}  // namespace fixdim::testing
