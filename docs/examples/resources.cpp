// The relaxation of a knapsack with three resources: which projects to fund, and what more of each resource is worth.
#include <cmath>
#include <fixdim/lp.hpp>
#include <iostream>
#include <vector>

namespace lp = fixdim::lp;

int main() {
  const std::vector<double> value{12, 10, 7, 8, 3};
  const std::vector<double> uses{4, 2, 3, 2, 2,   // money
                                 2, 4, 1, 2, 3,   // people
                                 1, 1, 1, 1, 1};  // rooms
  std::vector<double> available{6, 5, 4};
  const lp::Problem problem{.cost = value,
                            .matrix = lp::Matrix::row_major(uses, 3, 5),
                            .row_upper = available,
                            .lower = 0.0,
                            .upper = 1.0,
                            .sense = lp::Sense::maximise};
  const lp::Solution solution = lp::solve(problem);
  if (solution.status != lp::Status::optimal) return 1;
  std::cout << "value " << solution.objective << ", and " << solution.duals[0] << " for each further unit of money\n";

  lp::Solver solver{lp::Options{.threads = 1}};
  available[0] += 0.5;  // The problem views this array.
  const lp::Solution& richer = solver.solve(problem, solution);
  const fixdim::Verdict verdict = lp::verify(problem, richer);

  const double foretold = solution.objective + 0.5 * solution.duals[0];
  return verdict.accepted && std::abs(richer.objective - foretold) < 1e-9 ? 0 : 1;
}
