#include <cmath>

#include "fixdim/polytope/exact.hpp"
#include "support/assertions.hpp"
#include "support/instruction_set.hpp"
#include "support/polytope_data.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;
using lp::Matrix;
using polytope::ExactPolytope;
using polytope::Polytope;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Pointwise;

Polytope plane_set(const std::vector<double>& entries, const std::vector<double>& limits,
                   const std::vector<std::size_t>& equalities = {}) {
  return {Matrix::row_major(entries, limits.size(), 2), limits, equalities};
}

Polytope rectangle(double left, double right, double bottom, double top) {
  return plane_set({-1, 0, 1, 0, 0, -1, 0, 1}, {-left, right, -bottom, top});
}

TEST(Polytope, ATriangleWithSides345) {
  Polytope triangle = plane_set({-1, 0, 0, -1, 1, 0, 3, 4, 6, 8, 1, 1}, {0, 0, 4, 12, 24, infinity});
  EXPECT_EQ(triangle.dimension(), 2);
  EXPECT_TRUE(triangle.bounded());
  EXPECT_THAT(triangle.facets(), ElementsAre(0, 1, 3));
  EXPECT_THAT(triangle.chebyshev_ball().centre, Pointwise(DoubleNear(1e-12), {1.0, 1.0}));
  EXPECT_NEAR(triangle.chebyshev_ball().radius, 1, 1e-12);
  EXPECT_THAT(triangle.bounding_box().lower, ElementsAre(0, 0));
  EXPECT_THAT(triangle.bounding_box().upper, ElementsAre(4, 3));
  EXPECT_THAT(triangle.support(Matrix::row_major({{1, 2, 0, 0, -1, -1}}, 3, 2)), ElementsAre(6, 0, 0));
  const Matrix points = Matrix::row_major({{1, 1, 4, 0, 4, 1e-12, 4, 1e-6}}, 4, 2);
  EXPECT_THAT(triangle.contains(points), ElementsAre(true, true, true, false));
  EXPECT_THAT(triangle.contains(points, 0), ElementsAre(true, true, false, false));
}

TEST(Polytope, AnExactBallIsExactOrJustInside) {
  const std::vector<Rational> limits{0, 0, 4};
  const std::vector<Rational> rational{-1, 0, 0, -1, 3, 4};
  EXPECT_EQ(ExactPolytope(lp::ExactMatrix::row_major(rational, 3, 2), limits).chebyshev_ball().radius.value(),
            Rational(1, 3));
  const std::vector<Rational> irrational{-1, 0, 0, -1, 1, 1};
  const Rational rest =
      4 - ExactPolytope(lp::ExactMatrix::row_major(irrational, 3, 2), limits).chebyshev_ball().radius.value();
  // The true radius is 4 − √8.
  EXPECT_GT(rest * rest, 8);
  EXPECT_LT(rest * rest, 8 + Rational(1e-18));
}

TEST(Polytope, EmptyFlatAndUnboundedSets) {
  Polytope nothing = rectangle(1, 0, 0, 1);
  EXPECT_TRUE(nothing.empty() && nothing.bounded());
  EXPECT_EQ(nothing.dimension(), -1);
  EXPECT_THAT(nothing.facets(), IsEmpty());
  EXPECT_EQ(nothing.chebyshev_ball().radius, -infinity);
  EXPECT_THAT(nothing.bounding_box().lower, ElementsAre(infinity, infinity));

  Polytope segment = rectangle(2, 2, 0, 1);
  EXPECT_THAT(segment.equalities(), ElementsAre(0, 1));
  EXPECT_THAT(segment.independent_equalities(), ElementsAre(0));
  EXPECT_EQ(segment.chebyshev_ball().radius, 0);
  EXPECT_THAT(segment.contains(Matrix::row_major(segment.chebyshev_ball().centre, 1, 2)), ElementsAre(true));

  Polytope strip = rectangle(-infinity, 5, 0, 1);
  EXPECT_FALSE(strip.bounded());
  EXPECT_EQ(strip.chebyshev_ball().radius, 0.5);

  Polytope everything = plane_set({}, {});
  EXPECT_EQ(everything.dimension(), 2);
  EXPECT_EQ(everything.chebyshev_ball().radius, infinity);
  EXPECT_THAT(everything.bounding_box().lower, ElementsAre(-infinity, -infinity));

  Polytope no_columns(Matrix::strided(nullptr, 2, 0, 0, 0), {{1, 0}});
  EXPECT_EQ(no_columns.dimension(), 0);
  EXPECT_TRUE(no_columns.bounded());
}

TEST(Polytope, RoundingIsContactButAThinSetIsNot) {
  EXPECT_EQ(rectangle(0.1 + 0.2, 0.3, 0, 1).dimension(), 1);
  EXPECT_EQ(rectangle(0.3, 0.1 + 0.2, 0, 1).dimension(), 1);
  EXPECT_EQ(rectangle(1, 1 + 1e-13, 0, 1).dimension(), 2);
  EXPECT_EQ(rectangle(1 + 1e-13, 1, 0, 1).dimension(), -1);
  EXPECT_EQ(rectangle(0, 1e-30, 1e20, 2e20).facets().size(), 4);
  EXPECT_EQ(rectangle(1.7e12, 1.7e12 + 1, 1.7e12, 1.7e12 + 1).chebyshev_ball().radius, 0.5);
  for (const double cut : {0.0, 1e-13, 1e-11, 1e-9}) {
    EXPECT_EQ(plane_set({-1, 0, 1, 0, 0, -1, 0, 1, 1, 1}, {0, 0.1, 0, 0.2, 0.3 - cut}).facets().size(),
              cut > 0 ? 5 : 4);
  }
}

TEST(Polytope, ContainsOtherPolytopes) {
  Polytope square = rectangle(0, 1, 0, 1);
  Polytope diagonal = plane_set({1, -1, 1, 0, -1, 0}, {0, 1, 0}, {0});
  Polytope half = plane_set({-1, 1, 1, 0, 0, -1}, {0, 1, 0});
  Polytope wider = rectangle(0, 1 + 1e-12, 0, 1);
  Polytope open = rectangle(0, infinity, 0, 1);
  Polytope nothing = rectangle(1, 0, 0, 1);
  EXPECT_TRUE(square.contains(square) && square.contains(diagonal) && square.contains(nothing));
  EXPECT_TRUE(open.contains(wider) && diagonal.contains(diagonal) && nothing.contains(nothing));
  EXPECT_FALSE(square.contains(wider) || square.contains(open) || diagonal.contains(half) || nothing.contains(square));
}

std::vector<std::size_t> facets_by_definition(const Matrix& matrix) {
  std::vector<std::size_t> facets;
  std::vector<double> limits(matrix.rows(), 1);
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    limits[i] = 2;
    const std::span row(&matrix(i, 0), matrix.columns());
    if (lp::solve({row, matrix, -infinity, limits, -infinity, infinity, lp::Sense::maximise}).objective > 1) {
      facets.push_back(i);
    }
    limits[i] = 1;
  }
  return facets;
}

TEST(Polytope, RowsInGeneralPositionNeedOnlySmallLpsInDoubles) {
  Random random(1);
  for (const std::size_t dimension : {2U, 4U, 6U}) {
    constexpr std::size_t rows = 1500;
    const std::vector<double> entries = points_in_ball(rows, dimension, random);
    const Matrix matrix = Matrix::row_major(entries, rows, dimension);
    const std::vector<std::size_t> expected = facets_by_definition(matrix);
    for_each_instruction_set(
        [&](const char* name) { EXPECT_EQ(Polytope(matrix, std::vector(rows, 1.0)).facets(), expected) << name; });
    EXPECT_EQ(polytope::extreme_points(matrix), expected);

    const std::vector<Rational> fractions(entries.begin(), entries.end());
    ExactPolytope exact(lp::ExactMatrix::row_major(fractions, rows, dimension), std::vector<Rational>(rows, 1));
    EXPECT_EQ(exact.facets(), expected);
    EXPECT_LE(exact.statistics().exact_programs, 3);
    EXPECT_LT(exact.statistics().rows, rows * expected.size() / 4);
  }
}

TEST(Polytope, SupportInManyDirectionsOnAnyThreads) {
  Random random(1);
  const std::vector<double> directions = points_in_ball(2000, 2, random);
  for (const unsigned threads : {1U, 3U}) {
    Polytope square = rectangle(-1, 1, -1, 1);
    square.options().threads = threads;
    const std::vector<double> values = square.support(Matrix::row_major(directions, 2000, 2));
    for (std::size_t k = 0; k < values.size(); ++k) {
      ASSERT_DOUBLE_EQ(values[k], std::abs(directions[2 * k]) + std::abs(directions[2 * k + 1]));
    }
  }
}

TEST(Polytope, AStoppedQuestionCanBeAskedAgain) {
  Random random(1);
  const Matrix matrix = Matrix::row_major(points_in_ball(3000, 3, random), 3000, 3);
  StopSource stop;
  std::size_t furthest = 0;
  const auto on_progress = [&](std::size_t done, std::size_t total) {
    furthest = done;
    if (2 * done > total) stop.request_stop();
  };
  Polytope shape(matrix, std::vector(3000, 1.0), {}, {.stop = stop.get_token(), .on_progress = on_progress});
  const auto ends_as = [](Status status) {
    return ::testing::Throws<polytope::Unfinished>(::testing::Property(&polytope::Unfinished::status, status));
  };
  EXPECT_THAT([&] { shape.facets(); }, ends_as(Status::stopped));
  EXPECT_LT(furthest, 1600);
  shape.options() = {.time_limit = std::chrono::seconds(0)};
  EXPECT_THAT([&] { shape.bounding_box(); }, ends_as(Status::time_limit));
  shape.options() = {};
  EXPECT_EQ(shape.facets(), polytope::extreme_points(matrix));
}

TEST(Polytope, NamesBadInput) {
  const double not_a_number = std::nan("");
  EXPECT_THAT([&] { plane_set({1, 2, 3, not_a_number}, {1, 1}); }, refuses_naming("matrix[1, 1]", "NaN"));
  EXPECT_THAT([&] { plane_set({1, 2}, {not_a_number}); }, refuses_naming("limits[0]", "NaN"));
  EXPECT_THAT([] { plane_set({1, 2}, {-infinity}); }, refuses_naming("limits[0]"));
  EXPECT_THAT([] { plane_set({1, 2}, {infinity}, {0}); }, refuses_naming("limits[0]"));
  EXPECT_THAT([] { plane_set({1, 2}, {1}, {1}); }, refuses_naming("equalities[0]", "no row 1"));
  EXPECT_THAT([] { Polytope(Matrix::row_major({{1, 2}}, 1, 2), {}); }, refuses_naming("limits"));
  EXPECT_THAT([] { Polytope(Matrix::row_major(std::vector<double>(300), 1, 300), std::vector{1.0}); },
              refuses_naming("300 columns"));
  Polytope square = rectangle(0, 1, 0, 1);
  EXPECT_THAT([&] { square.support(Matrix::row_major({{1, 2, 3}}, 1, 3)); }, refuses_naming("directions"));
  EXPECT_THAT([&] { square.contains(Matrix::row_major({{1, infinity}}, 1, 2)); }, refuses_naming("points[0, 1]"));
}

}  // namespace
}  // namespace fixdim::testing
