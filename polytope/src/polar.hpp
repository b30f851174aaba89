/// Polar points from rows and from point sets. There are none where doubles cannot hold them accurately.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "hull.hpp"
#include "screen/points.hpp"

namespace fixdim::polytope {

/// Appends `number / divisor`. Returns false if either is so large or small that products could leave the doubles.
template <class Number>
bool append_coordinate(const Number& number, double divisor, Points& points) {
  const auto moderate = [](double size) { return size > 1e-100 && size < 1e100; };
  const double rough = approximately(number);
  points.coordinates.push_back(rough / divisor);
  return number == 0 || (moderate(std::abs(rough)) && moderate(std::abs(rough / divisor)));
}

/// `slack − rates·centre`, to an ulp or so however much cancels.
template <class Number>
double slack_at(const ReducedRow<Number>& row, const std::vector<Number>& centre) {
  Number slack = row.slack;
  double lost = 0;
  for (std::size_t j = 0; j < centre.size(); ++j) {
    if constexpr (is_exact<Number>) {
      slack -= row.rates[j] * centre[j];
    } else {
      // Knuth's two-sum. The product comes from an fma as well, so that no compiler fuses it into the sum.
      const double term = std::fma(-row.rates[j], centre[j], 0.0);
      const double sum = slack + term;
      const double taken = sum - slack;
      lost += (slack - (sum - taken)) + (term - taken) + std::fma(-row.rates[j], centre[j], -term);
      slack = sum;
    }
  }
  return approximately(slack) + lost;
}

template <class Number>
std::optional<Points> polar_about(const System<Number>& system, const Hull<Number>& hull,
                                  const std::vector<Number>& centre, const Session& session) {
  Points points{centre.size(), hull.inequalities.size()};
  ReducedRow<Number> reduced;
  for (const std::size_t row : hull.inequalities) {
    session.interrupt.check();
    hull.flat.reduce(system.row(row), system.limits[row], reduced);
    const double slack = slack_at(reduced, centre);
    if (!(slack > 0)) return std::nullopt;
    for (const Number& rate : reduced.rates) {
      if (!append_coordinate(rate, slack, points)) return std::nullopt;
    }
  }
  return points;
}

/// One for each of the hull's inequalities, in its free coordinates.
template <class Number>
std::optional<Points> polar_of_rows(const System<Number>& system, const Hull<Number>& hull, const Session& session) {
  std::vector<Number> centre;
  for (const std::size_t j : hull.flat.free_coordinates()) centre.push_back(hull.centre[j]);
  if constexpr (is_exact<Number>) {
    // Shorter fractions cost less, and are nearly always inside too.
    std::vector<Number> nearby;
    for (const Number& coordinate : centre) {
      const double rough = approximately(coordinate);
      nearby.push_back(std::isfinite(rough) ? Number(rough) : coordinate);
    }
    if (std::optional<Points> points = polar_about(system, hull, nearby, session)) return points;
  }
  return polar_about(system, hull, centre, session);
}

/// A point set is its own polar, once the origin is moved into its convex hull.
template <class Number>
std::optional<Points> polar_of_points(const lp::BasicMatrix<Number>& matrix) {
  constexpr std::size_t averaged = 64;
  Points points{matrix.columns(), matrix.rows()};
  std::vector<Number> centre(matrix.columns());
  for (std::size_t j = 0; j < centre.size(); ++j) {
    for (std::size_t k = 0; k < averaged; ++k) centre[j] += (matrix(k * matrix.rows() / averaged, j) - matrix(0, j));
    centre[j] = matrix(0, j) + centre[j] / static_cast<int>(averaged);
  }
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < centre.size(); ++j) {
      if (!append_coordinate<Number>(matrix(i, j) - centre[j], 1, points)) return std::nullopt;
    }
  }
  return points;
}

}  // namespace fixdim::polytope
