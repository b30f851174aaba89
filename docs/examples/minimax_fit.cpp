// The parabola whose worst error against t³ on [−1, 1] is least: a tall LP in three coefficients and the error.
// Chebyshev's theorem says that it is 3t/4, with the error 1/4.
#include <cmath>
#include <fixdim/lp.hpp>
#include <iostream>
#include <vector>

namespace lp = fixdim::lp;

int main() {
  std::vector<double> rows;
  std::vector<double> limits;
  for (int step = -50'000; step <= 50'000; ++step) {
    const double t = step / 50'000.0;
    for (const double side : {1, -1}) {  // side × (parabola − t³) ≤ error
      rows.insert(rows.end(), {side, side * t, side * t * t, -1});
      limits.push_back(side * t * t * t);
    }
  }
  const std::vector<double> error{0, 0, 0, 1};

  const lp::Solution fit = lp::solve({.cost = error,
                                      .matrix = lp::Matrix::row_major(rows, limits.size(), 4),
                                      .row_upper = limits,
                                      .lower = -lp::infinity});
  if (fit.status != lp::Status::optimal) return 1;

  std::cout << fit.x[0] << " + " << fit.x[1] << " t + " << fit.x[2] << " t², worst error " << fit.objective << "\n";
  return std::abs(fit.objective - 0.25) < 1e-8 && std::abs(fit.x[1] - 0.75) < 1e-4 ? 0 : 1;
}
