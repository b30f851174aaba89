/// Median and minimax fits on years, timestamps, dummies and mixed units, and LPs at the ends of the range of doubles.
#include <cmath>
#include <cstddef>
#include <string>

#include "lp/checks.hpp"
#include "support/fits.hpp"
#include "support/glpk.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

/// Both LPs of the fit must have the optima of its well-conditioned twin, and find them without rationals.
void expect_like_twin(const Fit& fit, const Fit& twin, lp::Engine engine = lp::Engine::sampling) {
  for (const auto form : {median_lp, minimax_lp}) {
    const LpData data = form(fit);
    const LpData plain = form(twin);
    const lp::Problem problem = data.problem();
    if (std::min(data.rows, data.columns) > lp::max_dimension(engine)) continue;
    SCOPED_TRACE(std::to_string(data.rows) + " x " + std::to_string(data.columns));
    const double expected = twin.response.size() <= 300 ? Glpk(plain.problem()).solve(Glpk::Method::dual).objective
                                                        : lp::solve(plain.problem()).objective;
    const lp::Solution solution = lp::solve(problem, {.engine = engine});
    ASSERT_EQ(solution.status, Status::optimal);
    EXPECT_NEAR(solution.objective, expected, 1e-9 * expected);
    EXPECT_EQ(solution.statistics.exact_repairs, 0U);
    EXPECT_TRUE(proven(problem, solution));
  }
}

struct Axis {
  const char* name;
  double origin;
  int span;
  int highest_degree;
};

TEST(Fits, DoNotDependOnTheOrigin) {
  for (const Axis axis : {Axis{"years", 1990, 35, 4}, Axis{"day numbers", 45'000, 365, 3},
                          Axis{"Julian days", 2'460'000, 30, 2}, Axis{"seconds", 1.7e9, 3600, 1},
                          Axis{"milliseconds", 1.7e12, 1000, 1}, Axis{"microseconds", 1.7e15, 1'000'000, 1}}) {
    for (int degree = 1; degree <= axis.highest_degree; ++degree) {
      for (const std::size_t points : {8U, 300U, 6000U}) {
        SCOPED_TRACE(axis.name + (", degree " + std::to_string(degree)));
        const Fit fit = polynomial_fit(points, degree, axis.origin, axis.span, points);
        const Fit twin = polynomial_fit(points, degree, -std::floor(axis.span / 2.0), axis.span, points);
        expect_like_twin(fit, twin);
        if (degree == 1) expect_like_twin(fit, twin, lp::Engine::megiddo);
      }
    }
  }
}

/// Rounding the powers changes the LP, so only the checker can say what its optimum is to nine digits.
TEST(Fits, APolynomialOfDegreeTenNeedsNoRationals) {
  for (const auto form : {median_lp, minimax_lp}) {
    const LpData data = form(curve_fit(12'000, 10, Polynomials::powers, 1));
    const double near = lp::solve(form(curve_fit(12'000, 10, Polynomials::chebyshev, 1)).problem()).objective;
    const lp::Solution solution = lp::solve(data.problem());
    ASSERT_EQ(solution.status, Status::optimal);
    EXPECT_TRUE(proven(data.problem(), solution));
    EXPECT_NEAR(solution.objective, near, 1e-6 * near);
    EXPECT_EQ(solution.statistics.exact_repairs, 0U);
  }
}

TEST(Fits, OneLengthInTwoUnitsIsTwoTerms) {
  for (const std::size_t points : {50U, 20'000U}) {
    expect_like_twin(two_units_fit(points, true, 1), two_units_fit(points, false, 1));
  }
}

TEST(Fits, ADummyTrapCountsAsExact) {
  for (const std::size_t points : {40U, 6000U}) {
    Fit twin = polynomial_fit(points, 1, 0, 1000, 1);
    Fit fit = polynomial_fit(points, 1, 1.7e12, 1000, 1);
    for (std::size_t level = 0; level < 3; ++level) {
      Column dummy(points);
      for (std::size_t i = level; i < points; i += 3) dummy[i] = 1;
      fit.terms.push_back(dummy);
      if (level > 0) twin.terms.push_back(dummy);
    }
    expect_like_twin(fit, twin);
  }
}

TEST(Fits, ADummyTrapKeepsOffHugeBounds) {
  for_each_seed(30, [](Random& random) {
    const std::size_t points = random.pick({12U, 40U, 300U});
    Fit fit = polynomial_fit(points, 1, 1990, 35, random.below(1'000'000));
    fit.terms.resize(5, Column(points));
    for (std::size_t i = 0; i < points; ++i) fit.terms[2 + i % 3][i] = 1;
    const double bound = random.pick({1e12, 1e20});
    LpData data = (points > 40 || random.chance(0.5) ? minimax_lp(fit) : median_lp_with_slacks(fit)).spelled_out();
    const double expected = Glpk(data.problem()).solve(Glpk::Method::primal).objective;
    std::fill_n(data.lower.begin(), fit.terms.size(), -bound);
    std::fill_n(data.upper.begin(), fit.terms.size(), bound);
    const lp::Solution solution = lp::solve(data.problem());
    ASSERT_EQ(solution.status, Status::optimal);
    EXPECT_NEAR(solution.objective, expected, 1e-9 * expected);
    EXPECT_TRUE(proven(data.problem(), solution));
  });
}

TEST(Fits, ASumOrAMultipleInDoublesCountsAsExact) {
  for_each_seed(50, [](Random& random) {
    const std::size_t points = random.pick({10U, 200U, 5000U});
    const double origin = random.pick({0.0, 100.0, 2000.0});
    Fit twin{{Column(points, 1), {}, {}}, {}};
    Column dependent;
    const bool sum = random.chance(0.5);
    for (std::size_t i = 0; i < points; ++i) {
      twin.terms[1].push_back(origin + random.real(0, 10));
      twin.terms[2].push_back(random.normal());
      twin.response.push_back(twin.terms[2].back() + random.normal());
      dependent.push_back(sum ? twin.terms[1].back() + twin.terms[2].back() : 2.54 * twin.terms[1].back());
    }
    Fit fit = twin;
    fit.terms.push_back(dependent);
    expect_like_twin(fit, twin);
  });
}

/// Here the dependence is among columns, and the timestamps call for a frame, which sees every ulp.
TEST(Fits, FreeColumnsThatAreDependentUpToRoundingCountAsExact) {
  for_each_seed(200, [](Random& random) {
    const std::size_t points = random.pick({12U, 40U});
    Fit twin = polynomial_fit(points, 1, 0, 40'000, random.below(1'000'000));
    twin.terms.resize(4);
    Column dependent;
    const bool sum = random.chance(0.5);
    for (std::size_t i = 0; i < points; ++i) {
      twin.terms[2].push_back(random.integer(0, 5'000'000) / 100.0);
      twin.terms[3].push_back(random.real());
      dependent.push_back(sum ? twin.terms[2].back() + twin.terms[3].back() : 2.54 * twin.terms[2].back());
    }
    Fit fit = twin;
    for (double& time : fit.terms[1]) time += 1.7e12;
    fit.terms.push_back(dependent);

    const LpData data = median_lp_with_slacks(fit);
    const double expected = Glpk(median_lp(twin).problem()).solve(Glpk::Method::dual).objective;
    const lp::Solution solution = lp::solve(data.problem());
    ASSERT_EQ(solution.status, Status::optimal);
    EXPECT_NEAR(solution.objective, expected, 1e-9 * expected);
    EXPECT_EQ(solution.statistics.exact_repairs, 0U);
    EXPECT_TRUE(proven(data.problem(), solution));
  });
}

/// Only the free form of the same fit says what was meant. At their word, the numbers have a lower optimum.
TEST(Fits, SplitColumnsAndEqualitiesCountAsFreeOnes) {
  for_each_seed(50, [](Random& random) {
    Fit twin = polynomial_fit(12, 1, 0, 12'000, random.below(1'000'000));
    twin.terms.resize(3);
    Column centimetres;
    for (std::size_t i = 0; i < twin.response.size(); ++i) {
      twin.terms[2].push_back(random.integer(0, 5'000'000) / 100.0);
      centimetres.push_back(2.54 * twin.terms[2].back());
    }
    const double expected = Glpk(median_lp(twin).problem()).solve(Glpk::Method::dual).objective;
    Fit fit = twin;
    const double origin = random.pick({45'000.0, 1.7e9, 1.7e12});
    for (double& time : fit.terms[1]) time += origin;
    fit.terms.push_back(centimetres);

    LpData split = median_lp_with_slacks(with_opposite_terms(fit));
    split.lower = {0.0};
    for (const LpData& data : {split, with_bounds_as_rows(median_lp(fit))}) {
      const lp::Solution solution = lp::solve(data.problem());
      ASSERT_EQ(solution.status, Status::optimal);
      EXPECT_NEAR(solution.objective, expected, 1e-9 * expected);
      EXPECT_EQ(solution.statistics.exact_repairs, 0U);
      EXPECT_TRUE(proven(data.problem(), solution));
    }
  });
}

/// Where a bound binds, the optimum may be that of the data at their word, but it must be one.
TEST(Fits, ColumnsThatAreDependentUpToRoundingGiveNoWrongOptimum) {
  for_each_seed(200, [](Random& random) {
    Fit fit = polynomial_fit(12, 1, random.pick({45'000.0, 1.7e9, 1.7e12}), 12'000, random.below(1'000'000));
    fit.terms.resize(4);
    for (std::size_t i = 0; i < fit.response.size(); ++i) {
      fit.terms[2].push_back(random.integer(0, 5'000'000) / 100.0);
      fit.terms[3].push_back(2.54 * fit.terms[2].back());
    }
    const bool split = random.chance(0.5);
    if (split) fit = with_opposite_terms(fit);
    LpData data = median_lp_with_slacks(fit).spelled_out();
    const double bound = random.pick({1e6, 1e9, 1e12});
    std::fill_n(data.lower.begin(), fit.terms.size(), split ? 0 : -bound);
    std::fill_n(data.upper.begin(), fit.terms.size(), split ? lp::infinity : bound);
    const lp::Solution solution = lp::solve(data.problem());
    ASSERT_EQ(solution.status, Status::optimal);
    EXPECT_TRUE(proven(data.problem(), solution));
  });
}

TEST(Magnitudes, CostsMayCancelWhereThereIsNoRow) {
  for (const lp::Engine engine : {lp::Engine::sampling, lp::Engine::megiddo}) {
    for (const std::size_t pairs : {1U, 20'000U}) {
      LpData data{.rows = 0, .columns = 2 * pairs, .lower = {3.0}, .upper = {3.0}, .offset = 0x1p-70};
      for (std::size_t j = 0; j < data.columns; ++j) data.cost[j] = j % 2 == 0 ? 1 : -1;
      const lp::Solution solution = lp::solve(data.problem(), {.engine = engine});
      EXPECT_EQ(solution.status, Status::optimal);
      EXPECT_NEAR(solution.objective, data.offset, 1e-9 * data.offset);
    }
  }
}

/// Powers of two scale an LP exactly.
TEST(Magnitudes, AreSolvedOrRefusedByName) {
  std::size_t solved = 0;
  std::size_t cases = 0;
  for_each_seed(2, [&](Random& random) {
    const Fit fit = polynomial_fit(random.pick({4U, 4U, 30U, 30U, 3000U}), 1, 0, 50, random.below(1000));
    LpData data = (random.chance(0.5) ? median_lp(fit) : minimax_lp(fit)).spelled_out();
    const double plain = lp::solve(data.problem()).objective;
    const auto exponent = [&] { return random.pick({0, 0, 530, -530, 400, -400}); };
    const int of_cost = exponent();
    const int of_rows = exponent();
    const int of_x = exponent();
    const auto scale = [](Column& numbers, int power) {
      for (double& number : numbers) number = std::ldexp(number, power);
    };
    for (const int power : {of_cost + of_x, of_rows + of_x}) {
      if (std::abs(power) > 1000) return;
    }
    scale(data.cost, of_cost);
    scale(data.entries, of_rows);
    for (Column* bounds : {&data.row_lower, &data.row_upper}) scale(*bounds, of_rows + of_x);
    for (Column* bounds : {&data.lower, &data.upper}) scale(*bounds, of_x);
    ++cases;
    try {
      const lp::Solution solution = lp::solve(data.problem());
      ASSERT_EQ(solution.status, Status::optimal);
      EXPECT_NEAR(std::ldexp(solution.objective, -of_cost - of_x), plain, 1e-9 * plain);
      ++solved;
    } catch (const InvalidInput& refusal) {
      EXPECT_THAT(refusal.what(), ::testing::ContainsRegex("^[a-z_]+[[(][0-9]+.*rescale"));
    }
  });
  EXPECT_GE(solved, cases / 2);
}

}  // namespace
}  // namespace fixdim::testing
