// The largest circle inside a polygon: a tall LP in the centre and the radius, with a row for each side.
#include <cmath>
#include <fixdim/lp.hpp>
#include <iostream>
#include <vector>

namespace lp = fixdim::lp;

int main() {
  // The triangle with sides 3, 4 and 5, less its tip beyond x = 3.
  // The side a·x ≤ b becomes a·centre + |a| radius ≤ b.
  const std::vector<double> sides{-1, 0,  1,  //
                                  0,  -1, 1,  //
                                  3,  4,  5,  //
                                  1,  0,  1};
  const std::vector<double> limits{0, 0, 12, 3};
  const std::vector<double> radius{0, 0, 1};

  const lp::Solution circle = lp::solve({.cost = radius,
                                         .matrix = lp::Matrix::row_major(sides, 4, 3),
                                         .row_upper = limits,
                                         .lower = -lp::infinity,
                                         .sense = lp::Sense::maximise});
  if (circle.status != lp::Status::optimal) return 1;

  std::cout << "centre (" << circle.x[0] << ", " << circle.x[1] << "), radius " << circle.objective << "\n";
  return std::hypot(circle.x[0] - 1, circle.x[1] - 1, circle.objective - 1) < 1e-12 ? 0 : 1;
}
