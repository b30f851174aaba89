// A triangle with sides 3, 4 and 5, written with two rows too many.
#include <cmath>
#include <cstddef>
#include <fixdim/polytope.hpp>
#include <iostream>
#include <vector>

namespace lp = fixdim::lp;
namespace polytope = fixdim::polytope;

int main() {
  const std::vector<double> rows{-1, 0,   //
                                 0,  -1,  //
                                 1,  1,   // Touches one corner only.
                                 3,  4,   //
                                 6,  8};  // Repeats the row above.
  const std::vector<double> limits{0, 0, 4, 12, 24};
  polytope::Polytope triangle(lp::Matrix::row_major(rows, 5, 2), limits);

  const std::vector<std::size_t> facets = triangle.facets();  // 0, 1, 3
  const polytope::Ball ball = triangle.chebyshev_ball();      // About (1, 1), with radius 1
  const polytope::Box box = triangle.bounding_box();          // From (0, 0) to (4, 3)
  std::cout << facets.size() << " facets, radius " << ball.radius << ", width " << box.upper[0] - box.lower[0] << '\n';

  const double error = std::hypot(ball.radius - 1, box.upper[0] - 4, box.upper[1] - 3);
  return facets == std::vector<std::size_t>{0, 1, 3} && error < 1e-12 ? 0 : 1;
}
