/// Megiddo's search by itself, with no simplex method behind it to mend its answer.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "canonical/exact_bound.hpp"
#include "canonical/translation.hpp"
#include "lp/checks.hpp"
#include "lp/small_lp.hpp"
#include "megiddo/lazy_rational.hpp"
#include "megiddo/locate.hpp"
#include "support/exact_lp.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::megiddo::LazyRational;

const lp::Options by_megiddo{.engine = lp::Engine::megiddo};

/// The canonical objective by its definition; none if the point is outside a wall.
template <class Number>
std::optional<Number> height(const lp::Table<Number>& table, const std::vector<Number>& point) {
  Number sum = 0;
  for (std::size_t i = 0; i < table.rows; ++i) sum += table.rhs[i].value * point[i];
  for (std::size_t j = 0; j < table.size; ++j) {
    const Number reduced_cost = table.reduced_cost(j, point).snapped(1e-9);
    if (reduced_cost == 0) continue;
    const BoundOf<Number>& bound = reduced_cost > 0 ? table.lower[j] : table.upper[j];
    if (!BoundTraits<Number>::finite(bound)) return std::nullopt;
    sum += reduced_cost * BoundTraits<Number>::value(bound);
  }
  return sum;
}

template <class Number>
struct Searched {
  std::optional<Number> optimum;  ///< Of the caller's LP.
  double operations_per_line;
};

template <class Number>
Searched<Number> search(const lp::ProblemOf<Number>& problem) {
  lp::Translation<Number> translation;
  lp::Table<Number> table;
  lp::Context context(by_megiddo);
  translation.set(problem, lp::Goal::optimum);
  translation.write_all(table);
  const std::optional<std::vector<Number>> point = lp::megiddo::locate(table, context);
  std::optional<Number> optimum = point ? height(table, *point) : std::nullopt;
  if (optimum) optimum = *optimum * translation.sense_sign() * (translation.wide() ? 1 : -1) + problem.offset;
  return {optimum, static_cast<double>(context.statistics.operations) /
                       static_cast<double>(std::max(problem.matrix.rows(), problem.matrix.columns()))};
}

/// The reference is the other engine's answer, with its proof. Returns the operations for each line.
double expect_exact_search(const LpData& data) {
  const ExactLp exact(data);
  const lp::ExactSolution expected = lp::solve(exact.problem());
  EXPECT_TRUE(accepted(lp::verify(exact.problem(), expected)));
  const Searched<Rational> found = search<Rational>(exact.problem());
  EXPECT_EQ(found.optimum, expected.status == Status::optimal ? std::optional(expected.objective) : std::nullopt);
  return found.operations_per_line;
}

double expect_rounded_search(const LpData& data) {
  const lp::Solution expected = lp::solve(data.problem());
  const Searched<double> found = search<double>(data.problem());
  EXPECT_EQ(found.optimum.has_value(), expected.status == Status::optimal);
  EXPECT_NEAR(found.optimum.value_or(0), expected.objective, 1e-9 * (1 + std::abs(expected.objective)));
  return found.operations_per_line;
}

/// Whether the work for each line stays level while the lines grow 32-fold. A search may meet the optimum early by
/// luck, so the level is the highest of the small inputs.
template <class Work>
::testing::AssertionResult is_linear(std::size_t lines, const Work& work_per_line) {
  const double level = std::max({work_per_line(lines, 1), work_per_line(lines, 2), work_per_line(lines, 3)});
  const double large = work_per_line(32 * lines, 1);
  if (large >= 1 && large <= 1.5 * level) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "the work for each line grows from " << level << " to " << large;
}

/// A tall LP whose rows touch the parabola `y = x²` at places that spread geometrically from 10⁻¹⁰⁰ to 1.
LpData tangents(std::size_t dimension, std::size_t lines, std::uint64_t seed) {
  Random random(seed);
  LpData data{.rows = lines, .columns = dimension, .row_upper = {}, .lower = {-lp::infinity}};
  data.cost[0] = -2e-50;
  data.cost[1] = 1;
  for (std::size_t i = 0; i < lines; ++i) {
    const double place = std::pow(10, -100 * random.real());
    data.at(i, 0) = 2 * place;
    data.at(i, 1) = -1;
    for (std::size_t j = 2; j < dimension; ++j) data.at(i, j) = place * random.normal();
    data.row_upper.push_back(place * place);
  }
  return data;
}

TEST(MegiddoSearch, FindsTheOptimumOfDegenerateLpsOrThatThereIsNone) {
  for_each_seed(8, [](Random& random) {
    const LpData data = small_lp(random, lp::max_dimension(lp::Engine::megiddo));
    expect_exact_search(data);
    expect_rounded_search(data);
  });
}

TEST(MegiddoSearch, IsExactWhereTiesHoldOnlyUpToRounding) {
  for_each_seed(20, [](Random& random) { expect_exact_search(rescaled(small_lp(random, 3), random, 10, 9)); });
}

TEST(MegiddoSearch, LeavesTheSimplexMethodABoundedNumberOfPivots) {
  for_each_seed(40, [](Random& random) {
    const std::size_t dimension = 1 + random.below(3);
    const ExactLp exact(random_lp(random, dimension, 1200 / (dimension * dimension)));
    const lp::ExactSolution solution = lp::solve(exact.problem(), by_megiddo);
    EXPECT_TRUE(accepted(lp::verify(exact.problem(), solution)));
    EXPECT_LE(solution.statistics.pivots, 6 * dimension);
  });
}

TEST(MegiddoSearch, NeedsNoMendingWhereEntriesSpreadOverAHundredPowersOfTen) {
  const ExactLp exact(tangents(2, 300, 1));
  const lp::ExactSolution solution = lp::solve(exact.problem(), by_megiddo);
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_TRUE(accepted(lp::verify(exact.problem(), solution)));
  EXPECT_LE(solution.statistics.pivots, 2);
}

TEST(MegiddoSearch, IsWhatExactModeRuns) {
  const ExactLp exact(thin_lp(Shape::wide, 2, 500, Pattern::random, 1));
  const lp::ExactSolution solution = lp::solve(exact.problem(), by_megiddo);
  // The simplex method adds a few passes, and no doubles are searched first.
  EXPECT_NEAR(static_cast<double>(solution.statistics.operations) / 500,
              search<Rational>(exact.problem()).operations_per_line + 5, 5);
}

TEST(MegiddoGrowth, APowerOfOnePointThreeDoesNotPassAsLinear) {
  for (const double power : {1.0, 1.15, 1.3}) {
    const auto work_per_line = [&](std::size_t lines, int /*seed*/) { return std::pow(lines, power - 1); };
    EXPECT_EQ(static_cast<bool>(is_linear(500, work_per_line)), power == 1);
  }
}

TEST(MegiddoGrowth, IsLinearOnRationalsSlow) {
  for (const Shape shape : all_shapes) {
    for (const Pattern pattern : {Pattern::sorted, Pattern::ties}) {
      EXPECT_TRUE(is_linear(200,
                            [&](std::size_t lines, std::uint64_t seed) {
                              return expect_exact_search(thin_lp(shape, 2, lines, pattern, seed));
                            }))
          << to_string(shape) << " " << to_string(pattern);
    }
  }
}

TEST(MegiddoGrowth, IsLinearOnDoublesInEveryDimensionSlow) {
  for (const Shape shape : all_shapes) {
    for (std::size_t dimension = 1; dimension <= lp::max_dimension(lp::Engine::megiddo); ++dimension) {
      EXPECT_TRUE(is_linear(dimension < 4 ? 400 : 200,
                            [&](std::size_t lines, std::uint64_t seed) {
                              return expect_rounded_search(thin_lp(shape, dimension, lines, Pattern::sorted, seed));
                            }))
          << to_string(shape) << " " << dimension;
    }
  }
}

// Rounding misleads the search here, so it is the work alone that doubles promise.
TEST(MegiddoGrowth, IsLinearOnDoublesThatSpreadOverAHundredPowersOfTenSlow) {
  for (const std::size_t dimension : {2U, 3U}) {
    EXPECT_TRUE(is_linear(1000, [&](std::size_t lines, std::uint64_t seed) {
      return search<double>(tangents(dimension, lines, seed).problem()).operations_per_line;
    })) << dimension;
  }
}

TEST(LazyRational, DecidesAsRationalsDo) {
  for_each_seed(4, [](Random& random) {
    std::vector<Rational> plain{0, 1, Rational(1, 3), Rational(0.1), Rational(1, 10)};
    for (int k = 0; k < 3; ++k) plain.emplace_back(std::ldexp(random.normal(), random.pick({0, 0, 60, 1000, -1060})));
    std::vector<LazyRational> lazy(plain.begin(), plain.end());
    const auto keep = [&](const auto& operation, std::size_t a, std::size_t b) {
      plain.emplace_back(operation(plain[a], plain[b]));
      lazy.push_back(operation(lazy[a], lazy[b]));
    };
    for (int step = 0; step < 5; ++step) {
      const std::size_t a = random.below(plain.size());
      const std::size_t b = random.below(plain.size());
      // The second operation undoes the first, which makes ties that estimates cannot decide.
      const bool multiplies = plain[b] != 0 && random.chance(0.5);
      multiplies ? keep(std::multiplies(), a, b) : keep(std::plus(), a, b);
      multiplies ? keep(std::divides(), plain.size() - 1, b) : keep(std::minus(), plain.size() - 1, b);
    }
    for (std::size_t a = plain.size(); a-- > 0;) {
      for (std::size_t b = 0; b < a; ++b) {
        EXPECT_EQ(lazy[a] < lazy[b], plain[a] < plain[b]);
        EXPECT_EQ(lazy[a] == lazy[b], plain[a] == plain[b]);
      }
      EXPECT_EQ(lazy[a].exact(), plain[a]);
    }
  });
}

TEST(LazyRational, ALongSumNeedsNoDeepStack) {
  const LazyRational third(Rational(1, 3));
  LazyRational evaluated;
  LazyRational dropped;
  for (int k = 0; k < 150'000; ++k) {
    evaluated += third;
    dropped += third;
  }
  EXPECT_EQ(evaluated.exact(), 50'000);
  EXPECT_TRUE(dropped > 49'999);
}

}  // namespace
}  // namespace fixdim::testing
