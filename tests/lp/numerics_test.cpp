/// The kinds of numerical trouble that small LP solvers are known for, each with an optimum known in closed form.
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "lp/checks.hpp"
#include "lp/small_lp.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;

/// From a handful of rows to enough for sampling.
constexpr std::array sizes = {3U, 4U, 6U, 17U, 360U, 5000U};

/// Maximise over free columns; `add_row` then adds the half-spaces.
LpData maximise(const std::vector<double>& cost) {
  return {.columns = cost.size(), .cost = cost, .row_upper = {}, .lower = {-infinity}, .sense = lp::Sense::maximise};
}

void add_row(LpData& data, const std::vector<double>& entries, double at_most) {
  ++data.rows;
  data.entries.insert(data.entries.end(), entries.begin(), entries.end());
  data.row_upper.push_back(at_most);
}

/// The wide LP that has the same optimum as one built by `maximise` and `add_row`.
LpData dual_of(const LpData& tall) {
  return {.rows = tall.columns,
          .columns = tall.rows,
          .cost = tall.row_upper,
          .entries = tall.entries,
          .row_lower = tall.cost,
          .row_upper = tall.cost,
          .column_major = true};
}

/// The sides of a regular polygon around (0.3, −0.7). Any further columns have the entries `rest`.
LpData polygon(const std::vector<double>& cost, std::size_t sides, double radius,
               const std::vector<double>& rest = {}) {
  LpData data = maximise(cost);
  for (std::size_t k = 0; k < sides; ++k) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(sides);
    std::vector<double> row{std::cos(angle), std::sin(angle)};
    row.insert(row.end(), rest.begin(), rest.end());
    add_row(data, row, 0.3 * row[0] - 0.7 * row[1] + radius);
  }
  return data;
}

class Numerics : public EachEngine {
 protected:
  static void expect_with_dual(const LpData& tall, double objective) {
    SCOPED_TRACE(std::to_string(tall.rows) + " lines");
    expect_optimum(tall.problem(), objective);
    SCOPED_TRACE("the wide dual");
    expect_optimum(dual_of(tall).problem(), objective);
  }
};
INSTANTIATE_TEST_SUITE_P(Lp, Numerics, both_engines, engine_name);

TEST_P(Numerics, FeasibleSetIsOnePoint) {
  for (const std::size_t sides : sizes) expect_with_dual(polygon({2, 1}, sides, 0), 2 * 0.3 - 0.7);
}

TEST_P(Numerics, FeasibleSetIsASegment) {
  for (const std::size_t sides : sizes) {
    LpData data = polygon({2, 1, 1}, sides, 0, {0});
    add_row(data, {0, 0, 1}, 5);
    add_row(data, {0, 0, -1}, 5);
    expect_with_dual(data, 2 * 0.3 - 0.7 + 5);
  }
}

TEST_P(Numerics, ChebyshevCentreOfARegularPolygon) {
  for (const std::size_t sides : sizes) expect_with_dual(polygon({0, 0, 1}, sides, 2, {1}), 2);
}

TEST_P(Numerics, EqualityWrittenAsTwoInequalities) {
  for (const double factor : {1.0, 3.0, 0.1, 1e-7, 7e8}) {
    LpData data = maximise({1, 0});
    add_row(data, {0.1, 0.2}, 0.3);
    add_row(data, {-0.1 * factor, -0.2 * factor}, -0.3 * factor);
    add_row(data, {0, -1}, 2);
    expect_with_dual(data, 7);
  }
}

TEST_P(Numerics, ParallelRowsThatAgreeOnlyUpToRounding) {
  for (const std::size_t copies : sizes) {
    LpData data = maximise({0.1, 0.7, 0.3});
    Random random(copies);
    for (std::size_t k = 0; k < copies; ++k) {
      const double factor = random.real(0.1, 10);
      add_row(data, {0.1 * factor, 0.7 * factor, 0.3 * factor}, 1.1 * factor);
    }
    expect_with_dual(data, 1.1);
  }
}

TEST_P(Numerics, RepeatedRows) {
  for (const std::size_t copies : sizes) {
    LpData data = maximise({1, 1});
    for (std::size_t k = 0; k < copies; ++k) {
      add_row(data, {0.3, 0.1}, 0.1 + 0.3);
      add_row(data, {0.1, 0.1 + 0.2}, 0.4);
    }
    expect_with_dual(data, 2);
  }
}

TEST_P(Numerics, ZeroRowsAndZeroColumns) {
  for (const std::size_t zeros : sizes) {
    LpData data = polygon({1, 0, 0}, 4, 1, {0});
    for (std::size_t k = 0; k < zeros; ++k) add_row(data, {0, 0, 0}, static_cast<double>(k % 2));
    expect_with_dual(data, 1.3);
    data.cost[2] = 1e-30;
    solve(data.problem(), Status::unbounded);
    solve(dual_of(data).problem(), Status::infeasible);
    data.cost[2] = 0;
    data.row_upper.back() = -1e-30;
    solve(data.problem(), Status::infeasible);
    solve(dual_of(data).problem(), Status::unbounded);
  }
}

TEST_P(Numerics, ZeroObjective) {
  for (const std::size_t sides : sizes) {
    expect_with_dual(polygon({0, 0}, sides, 0.01), 0);
    solve(polygon({0, 0}, sides, -0.01).problem(), Status::infeasible);
  }
}

TEST_P(Numerics, NoBoundingBoxCutsOffAFarOptimum) {
  for (const double far : {1e6, 1e15, 1e40, 1e100}) {
    LpData data = maximise({1, 0});
    add_row(data, {1 / far, 1}, 1);
    add_row(data, {0, -1}, 0);
    add_row(data, {-1, 0}, 0);
    expect_with_dual(data, far);
  }
}

TEST_P(Numerics, RowsAndColumnsScaledByABillionEitherWay) {
  for (const Shape shape : all_shapes) {
    for (const std::size_t lines : {40U, 5000U}) {
      Random random(lines);
      const LpData data = thin_lp(shape, 3, lines, Pattern::random, 1);
      expect_optimum(rescaled(data, random, 10, 9).problem(), solve(data.problem()).objective);
    }
  }
}

TEST_P(Numerics, InfiniteRightHandSides) {
  for (const std::size_t free_rows : sizes) {
    LpData data = polygon({1, 0}, 4, 1);
    for (std::size_t k = 0; k < free_rows; ++k) add_row(data, {1e9, static_cast<double>(k)}, infinity);
    expect_optimum(data.problem(), 1.3);
    data.row_upper = {infinity};
    solve(data.problem(), Status::unbounded);
  }
}

TEST_P(Numerics, HugeFiniteBoundsThatNeverBind) {
  LpData data = polygon({0, 0, 1}, 17, 2, {1});
  data.lower = data.row_lower = {-1e30};
  data.upper = {1e30};
  expect_optimum(data.problem(), 2);
}

TEST_P(Numerics, InfeasibleIsToldFromUnbounded) {
  for (const std::size_t sides : sizes) {
    // Nothing blocks the third column, so all hangs on whether the polygon has a point.
    solve(polygon({0, 0, 1}, sides, 1e-6, {0}).problem(), Status::unbounded);
    const LpData empty = polygon({0, 0, 1}, sides, -1e-6, {0});
    solve(empty.problem(), Status::infeasible);
    solve(dual_of(empty).problem(), Status::infeasible);
  }
}

TEST_P(Numerics, BealesCyclingExampleEnds) {
  const LpData data{.rows = 3,
                    .columns = 4,
                    .cost = {-0.75, 150, -0.02, 6},
                    .entries = {0.25, -60, -0.04, 9, 0.5, -90, -0.02, 3, 0, 0, 1, 0},
                    .row_upper = {0, 0, 1}};
  expect_optimum(data.problem(), -0.05);
}

}  // namespace
}  // namespace fixdim::testing
