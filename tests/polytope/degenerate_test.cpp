/// Small whole numbers make rows meet in every degenerate way. Exact cddlib knows the answers.
#include <cmath>

#include "cddlib.hpp"
#include "fixdim/polytope/exact.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using Row = std::vector<long>;

/// Rows that pass through or near one point, with repeats, opposites and sums among them.
WholeRows degenerate_system(Random& random, int most_rows) {
  WholeRows system{1 + random.below(5)};
  Row point(system.columns);
  for (long& coordinate : point) coordinate = random.integer(-2, 2);
  const int range = random.pick({1, 1, 2, 5});
  const double touching = random.pick({0.0, 0.0, 0.1, 0.5});
  const bool has_line = random.chance(0.1);
  for (int count = random.integer(1, most_rows); count > 0; --count) {
    Row row(system.columns + 1);
    if (!system.rows.empty() && random.chance(0.25)) {
      const Row one = system.rows[random.below(system.rows.size())];
      const Row other = system.rows[random.below(system.rows.size())];
      const long first = random.chance(touching / 2) ? -1 : random.integer(1, 2);
      const long second = first < 0 ? 0 : random.integer(0, 1);
      for (std::size_t j = 0; j < row.size(); ++j) row[j] = first * one[j] + second * other[j];
    } else {
      for (std::size_t j = has_line ? 1 : 0; j < system.columns; ++j) {
        row[j] = random.integer(-range, range);
        row.back() += row[j] * point[j];
      }
      if (random.chance(0.03)) {
        system.equalities.push_back(system.rows.size());
      } else if (!random.chance(touching)) {
        row.back() += random.integer(1, 2);
      }
    }
    system.rows.push_back(row);
  }
  return system;
}

/// Each row and column in a unit of its own, which `unit()` draws.
template <class Number, class Bound, class Unit>
polytope::BasicPolytope<Number, Bound> polytope_of(const WholeRows& system, Unit unit) {
  std::vector<Number> column_units(system.columns);
  for (Number& column_unit : column_units) column_unit = unit();
  std::vector<Number> entries;
  std::vector<Number> limits;
  for (const Row& row : system.rows) {
    const Number row_unit = unit();
    for (std::size_t j = 0; j < system.columns; ++j) {
      entries.push_back(static_cast<Number>(row[j]) * row_unit * column_units[j]);
    }
    limits.push_back(static_cast<Number>(row.back()) * row_unit);
  }
  return {lp::BasicMatrix<Number>::row_major(entries, limits.size(), system.columns), limits, system.equalities};
}

template <class Polytope>
void expect_described(Polytope& polytope, const Description& expected) {
  EXPECT_EQ(polytope.dimension(), expected.dimension);
  EXPECT_EQ(polytope.equalities(), expected.equalities);
  EXPECT_EQ(polytope.facets(), expected.facets);
}

void compare_with_cddlib(const WholeRows& system, Random& random) {
  const Description expected = *describe_by_cddlib(system);
  auto exact = polytope_of<Rational, lp::ExactBound>(system, [] { return 1; });
  auto plain = polytope_of<double, double>(system, [] { return 1; });
  // These units round every entry, so contacts hold only to a few ulps.
  auto rounded = polytope_of<double, double>(system, [&] { return std::pow(10, random.real(-6, 6)); });
  expect_described(exact, expected);
  expect_described(plain, expected);
  {
    SCOPED_TRACE("in rounded units");
    expect_described(rounded, expected);
  }
  for (std::size_t j = 0; j < expected.upper.size(); ++j) {
    const lp::ExactBound side = exact.bounding_box().upper[j];
    EXPECT_EQ(side.finite() ? side.value().str() : "inf", expected.upper[j]);
    const double value = side.finite() ? static_cast<double>(side.value()) : lp::infinity;
    EXPECT_THAT(plain.bounding_box().upper[j], ::testing::DoubleNear(value, 1e-9));
  }
}

class Degenerate : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!describe_by_cddlib({1, {{1, 1}}})) GTEST_SKIP() << "built without cddlib";
  }
};

TEST_F(Degenerate, FewRows) {
  for_each_seed(2, [](Random& random) { compare_with_cddlib(degenerate_system(random, 14), random); });
}

TEST_F(Degenerate, ManyRows) {
  for_each_seed(25, [](Random& random) { compare_with_cddlib(degenerate_system(random, 120), random); });
}

TEST_F(Degenerate, ExtremePointsOfAGrid) {
  for_each_seed(5, [](Random& random) {
    const std::size_t columns = 1 + random.below(4);
    const bool flat = random.chance(0.3);
    const long origin = random.pick({0L, 0L, 1'700'000'000L});
    WholeRows cone{columns + 1};
    std::vector<double> points;
    for (int count = random.integer(1, 30); count > 0; --count) {
      Row& row = cone.rows.emplace_back();
      for (std::size_t j = 0; j < columns; ++j) {
        row.push_back(flat && j == 1 ? 2 * row[0] + 1 : random.integer(0, 3));
        points.push_back(static_cast<double>(origin + row.back()));
      }
      row.insert(row.end(), {-1, 0});
    }
    const std::vector<std::size_t> expected = describe_by_cddlib(cone)->facets;
    const std::vector<Rational> exact(points.begin(), points.end());
    EXPECT_EQ(polytope::extreme_points(lp::Matrix::row_major(points, cone.rows.size(), columns)), expected);
    EXPECT_EQ(polytope::extreme_points(lp::ExactMatrix::row_major(exact, cone.rows.size(), columns)), expected);
  });
}

}  // namespace
}  // namespace fixdim::testing
