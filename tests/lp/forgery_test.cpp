/// The checker against exact mode: it accepts true results, and whatever it accepts is true.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "fixdim/lp/sparse.hpp"
#include "lp/small_lp.hpp"
#include "support/assertions.hpp"
#include "support/exact_lp.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;

lp::ExactSolution truth_of(const LpData& data) { return lp::solve(ExactLp(data).problem()); }

lp::Solution rounded(const lp::ExactSolution& exact) {
  const auto each = [](const std::vector<Rational>& values) {
    std::vector<double> doubles(values.size());
    std::ranges::transform(values, doubles.begin(), [](const Rational& value) { return static_cast<double>(value); });
    return doubles;
  };
  return {.status = exact.status,
          .objective = static_cast<double>(exact.objective),
          .x = each(exact.x),
          .duals = each(exact.duals),
          .ray = each(exact.ray)};
}

/// A result that is accepted has the true status and, to within its gap and nine digits, the true objective.
void expect_true_if_accepted(const LpData& data, const lp::Solution& result, const lp::ExactSolution& truth) {
  const Verdict verdict = lp::verify(data.problem(), result);
  if (!verdict.accepted) return;
  ASSERT_EQ(result.status, truth.status);
  if (truth.status != Status::optimal) return;
  const auto error = static_cast<double>(Rational(abs(Rational(result.objective) - truth.objective)));
  if (!verdict.up_to_rounding) {
    EXPECT_LE(error, verdict.gap);
  }
  EXPECT_LE(error, 2e-9 * std::max(std::abs(result.objective), truth.objective == 0 ? 1.0 : 0.0));
}

/// Adds a copy of row 0 and the negative of column 0, as a split equality and a split free column have them.
LpData with_twins(const LpData& data, Random& random) {
  LpData source = data.spelled_out();
  LpData wider = source;
  wider.entries.resize(++wider.rows * ++wider.columns);
  for (std::size_t i = 0; i < wider.rows; ++i) {
    for (std::size_t j = 0; j < wider.columns; ++j) {
      wider.at(i, j) = source.at(i % data.rows, j % data.columns) * (j == data.columns ? -1 : 1);
    }
  }
  if (random.chance(0.7) && std::isfinite(wider.row_upper[0])) wider.row_lower[0] = wider.row_upper[0];
  wider.row_lower.push_back(std::exchange(wider.row_lower[0], -infinity));
  wider.row_upper.push_back(infinity);
  wider.cost.push_back(-wider.cost[0]);
  wider.lower.push_back(0);
  wider.upper.push_back(wider.upper[0] = infinity);
  return wider;
}

void write_infinity_as(double big, LpData& data) {
  for (auto* bounds : {&data.lower, &data.upper}) {
    for (double& bound : *bounds) bound = std::clamp(bound, -big, big);
  }
}

/// Another LP, whose true result is a plausible lie about this one.
LpData neighbour_of(LpData data, Random& random) {
  const double change = random.pick({1e-11, 1e-8, 1e-5, 1.0, 1.0, 10.0});
  for (int count = random.integer(1, 3); count > 0; --count) {
    std::vector<double>& numbers =
        *random.pick({&data.cost, &data.entries, &data.row_lower, &data.row_upper, &data.lower, &data.upper});
    double& number = numbers[random.below(numbers.size())];
    const bool is_upper = &numbers == &data.row_upper || &numbers == &data.upper;
    number = std::isinf(number) ? random.integer(-3, 3) : number + (change * random.pick({-1, 1}));
    if (is_upper && random.chance(0.3)) number = infinity;
  }
  return data;
}

/// Adds huge numbers that cancel on the twins, or spoils the result in some cruder way.
void inflate(lp::Solution& result, const LpData& data, Random& random) {
  const double huge = random.pick({1e6, 1e10, 1e13, 1e16, 1e30, 1e200});
  std::vector<double>& numbers = *random.pick({&result.x, &result.duals, &result.ray});
  if (numbers.empty()) return;
  const bool on_rows = &numbers == &result.duals || (&numbers == &result.ray && result.status == Status::infeasible);
  if (random.chance(0.8)) {
    const int turned = &numbers == &result.duals && data.sense == lp::Sense::maximise ? -1 : 1;
    numbers.front() += on_rows ? -turned * huge : huge;
    numbers.back() += turned * huge;
  } else if (random.chance(0.5)) {
    for (double& number : numbers) number *= huge;
  } else {
    numbers[random.below(numbers.size())] = random.pick({0.0, huge, -huge, 1 / huge});
  }
}

TEST(LpForgery, NoFalseClaimIsAccepted) {
  std::size_t lies = 0;
  for_each_seed(2, [&](Random& random) {
    const std::size_t dimension = 1 + random.below(4);
    LpData data = with_twins(random_lp(random, dimension, dimension + random.below(8)), random);
    if (random.chance(0.3)) write_infinity_as(random.pick({1e9, 1e15, 1e30}), data);
    const lp::ExactSolution truth = truth_of(data);
    for (int attempt = 0; attempt < 6; ++attempt) {
      lp::Solution forged = rounded(truth_of(neighbour_of(data, random)));
      if (random.chance(0.2)) forged.status = random.pick({Status::optimal, Status::infeasible, Status::unbounded});
      forged.x.resize(data.columns);
      forged.duals.resize(data.rows);
      forged.ray.resize(forged.status == Status::infeasible ? data.rows : data.columns);
      lies += forged.status != truth.status || forged.objective != rounded(truth).objective ? 1U : 0U;
      for (int round = 0; round < 4; ++round, inflate(forged, data, random)) {
        expect_true_if_accepted(data, forged, truth);
      }
    }
  });
  EXPECT_GT(lies, 0U);
}

TEST(LpForgery, TheTruthInDoublesIsProvedAsGiven) {
  for_each_seed(1, [](Random& random) {
    LpData data = small_lp(random, 5).spelled_out();
    if (random.chance(0.3)) data = with_twins(data, random);
    if (random.chance(0.2)) write_infinity_as(random.pick({1e6, 1e9}), data);
    if (random.chance(0.3)) data = rescaled(data, random, 2, 20);
    const lp::ExactSolution truth = truth_of(data);
    const Verdict verdict = lp::verify(data.problem(), rounded(truth));
    EXPECT_TRUE(accepted(verdict)) << truth.status;
    EXPECT_FALSE(verdict.up_to_rounding);
    expect_true_if_accepted(data, rounded(truth), truth);
  });
}

/// The dual of a median fit of a polynomial to readings at these times, counted from `origin`.
LpData median_fit(const std::vector<std::pair<int, int>>& readings, std::size_t terms, double origin) {
  LpData data{.rows = terms,
              .columns = readings.size(),
              .row_lower = {0.0},
              .row_upper = {0.0},
              .lower = {-1.0},
              .upper = {1.0},
              .sense = lp::Sense::maximise};
  for (std::size_t j = 0; j < data.columns; ++j) {
    data.cost[j] = readings[j].second;
    for (std::size_t i = 0; i < terms; ++i) data.at(i, j) = std::pow(origin + readings[j].first, i);
  }
  return data;
}

TEST(LpForgery, FitsOnYearsAndTimestampsAreJudgedByTheirTrueOptimum) {
  for_each_seed(10, [](Random& random) {
    const auto [terms, origin] = random.pick<std::pair<std::size_t, double>>({{2, 1.7e12}, {3, 738'000}, {5, 1990}});
    std::vector<std::pair<int, int>> readings(8 + random.below(60));
    for (auto& reading : readings) reading = {random.integer(0, 40), random.integer(0, 100)};
    const LpData data = median_fit(readings, terms, origin);
    const lp::ExactSolution truth = truth_of(data);
    const Verdict verdict = lp::verify(data.problem(), rounded(truth));
    EXPECT_TRUE(accepted(verdict));
    EXPECT_FALSE(verdict.up_to_rounding);

    // A fit with one term less misses the last row by next to nothing, beside that row's terms.
    lp::Solution forged = rounded(truth_of(median_fit(readings, terms - 1, origin)));
    forged.duals.push_back(0);
    expect_true_if_accepted(data, forged, truth);
  });
}

TEST(LpForgery, AContactThatRoundingBrokeIsReportedInOtherWords) {
  // x ≥ 0.1, y ≥ 0.2 and x + y ≤ 0.3 leave one point in decimals, and none in doubles.
  LpData data{.rows = 1, .columns = 2, .cost = {1, 1}, .entries = {1, 1}, .row_upper = {0.3}, .lower = {0.1, 0.2}};
  const lp::Solution result{.status = Status::optimal, .objective = 0.1 + 0.2, .x = {0.1, 0.2}, .duals = {0}};
  ASSERT_EQ(truth_of(data).status, Status::infeasible);
  EXPECT_TRUE(accepted(lp::verify(data.problem(), result)));
  EXPECT_TRUE(lp::verify(data.problem(), result).up_to_rounding);
  data.row_upper = {0.3 - 1e-13};
  EXPECT_TRUE(rejected(lp::verify(data.problem(), result), "row 0"));
}

TEST(LpForgery, RoundedRowsMayShareAMissButNotAddUpToARealOne) {
  // x ≥ 0.1, y ≥ 0.1 and x + y ≤ 0.2, less a little. No one row can take that little as its own rounding.
  LpData data{.rows = 3,
              .columns = 2,
              .cost = {1, 1},
              .row_lower = {0.1, 0.1, -infinity},
              .row_upper = {infinity, infinity, 0.2 - 1.3e-15}};
  data.at(0, 0) = data.at(1, 1) = data.at(2, 0) = data.at(2, 1) = 1;
  const lp::Solution result{.status = Status::optimal, .objective = 0.2, .x = {0.1, 0.1}, .duals = {1, 1, 0}};
  EXPECT_TRUE(accepted(lp::verify(data.problem(), result)));
  EXPECT_TRUE(lp::verify(data.problem(), result).up_to_rounding);
  data.row_upper[2] = 0.2 - 3e-15;
  EXPECT_TRUE(rejected(lp::verify(data.problem(), result), "infeasible"));
}

TEST(LpForgery, AColumnThatIsTheRoundedSumOfTwoOthersDoesNotFixTheVertex) {
  // A minimax fit on 1, t and t + 1, whose result uses all three.
  const std::vector<double> times = {-0.3, 0.1, 0.7};
  LpData data{.rows = 3, .columns = 4, .cost = {0, 0, 0, 1}, .row_upper = {-1, -1, -1}, .lower = {-infinity}};
  for (std::size_t i = 0; i < times.size(); ++i) {
    const double sign = i == 1 ? -1 : 1;
    data.at(i, 0) = sign;
    data.at(i, 1) = sign * times[i];
    data.at(i, 2) = sign * (times[i] + 1);
    data.at(i, 3) = -1;
  }
  const lp::Solution result{.status = Status::optimal, .objective = 1, .x = {1, 1, -1, 1}, .duals = {-0.3, -0.5, -0.2}};
  EXPECT_TRUE(accepted(lp::verify(data.problem(), result)));
  EXPECT_TRUE(lp::verify(data.problem(), result).up_to_rounding);
}

/// As a dense matrix it would fill 40 GB.
TEST(LpForgery, ASparseMedianWithASlackPairForEachRow) {
  constexpr std::size_t rows = 50'001;
  std::vector<std::size_t> starts{0};
  std::vector<std::size_t> columns;
  std::vector<double> entries;
  std::vector<double> readings;
  std::vector<double> cost(1 + (2 * rows), 1.0);
  cost[0] = 0;
  constexpr double median = (rows - 1) / 2.0;
  lp::Solution result{.status = Status::optimal, .objective = median * (median + 1), .x = {median / 3}};
  for (std::size_t i = 0; i < rows; ++i) {
    columns.insert(columns.end(), {0, 1 + (2 * i), 2 + (2 * i)});
    entries.insert(entries.end(), {3, 1, -1});
    starts.push_back(entries.size());
    const double residual = readings.emplace_back(i) - median;
    result.x.insert(result.x.end(), {std::max(residual, 0.0), std::max(-residual, 0.0)});
    result.duals.push_back(std::clamp(residual, -1.0, 1.0));
  }
  const lp::SparseProblem problem{cost, lp::SparseMatrix::by_rows(starts, columns, entries, rows, cost.size()),
                                  readings, readings};
  const Verdict verdict = lp::verify(problem, result);
  EXPECT_TRUE(accepted(verdict));
  EXPECT_EQ(verdict.gap, 0);
  EXPECT_EQ(verdict.claim, "optimal when minimising");
  result.duals[0] = 1;
  EXPECT_FALSE(lp::verify(problem, result).accepted);
}

}  // namespace
}  // namespace fixdim::testing
