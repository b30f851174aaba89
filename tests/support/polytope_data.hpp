#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "support/random.hpp"

namespace fixdim::testing {

/// Points spread evenly through the unit ball, row by row. As rows `point·x ≤ 1`, those on their hull are the facets.
inline std::vector<double> points_in_ball(std::size_t count, std::size_t dimension, Random& random) {
  std::vector<double> points;
  std::vector<double> point(dimension);
  while (count-- > 0) {
    double square = 0;
    for (double& coordinate : point) square += std::pow(coordinate = random.normal(), 2);
    const double radius = std::pow(random.real(), 1 / static_cast<double>(dimension));
    for (const double coordinate : point) points.push_back(coordinate * radius / std::sqrt(square));
  }
  return points;
}

}  // namespace fixdim::testing
