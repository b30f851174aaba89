#include "bench/lp_check.hpp"

#include <cmath>
#include <cstddef>

#include "bench/harness.hpp"

namespace fixdim::bench {
namespace {

struct Sum {
  long double value = 0;
  long double slack = 0;

  void add(long double term) {
    value += term;
    slack += default_verify_tolerance * std::abs(term);
  }

  bool within(double lower, double upper) const { return value >= lower - slack && value <= upper + slack; }
};

}  // namespace

void require_optimal(const lp::Problem& problem, const lp::Solution& solution) {
  require(solution.status == Status::optimal, std::string(to_string(solution.status)));
  const lp::Matrix& matrix = problem.matrix;
  const double sense = problem.sense == lp::Sense::minimise ? 1 : -1;
  bool feasible = true;
  Sum objective{.value = problem.offset};
  Sum bound{.value = problem.offset};

  std::vector<std::size_t> priced_rows;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    Sum activity;
    for (std::size_t j = 0; j < matrix.columns(); ++j) activity.add(matrix(i, j) * solution.x[j]);
    feasible &= activity.within(problem.row_lower[i], problem.row_upper[i]);
    if (solution.duals[i] == 0) continue;
    priced_rows.push_back(i);
    bound.add(solution.duals[i] * (sense * solution.duals[i] > 0 ? problem.row_lower[i] : problem.row_upper[i]));
  }
  for (std::size_t j = 0; j < matrix.columns(); ++j) {
    Sum x;
    x.add(solution.x[j]);
    feasible &= x.within(problem.lower[j], problem.upper[j]);
    objective.add(problem.cost[j] * solution.x[j]);
    Sum reduced;
    reduced.add(problem.cost[j]);
    for (const std::size_t i : priced_rows) reduced.add(-matrix(i, j) * solution.duals[i]);
    if (!reduced.within(0, 0))
      bound.add(reduced.value * (sense * reduced.value > 0 ? problem.lower[j] : problem.upper[j]));
  }
  require(feasible, "x is infeasible");
  require(objective.within(solution.objective, solution.objective), "x does not attain the objective");
  require(std::isfinite(bound.value) && bound.within(solution.objective, solution.objective),
          "the duals do not prove the objective");
}

}  // namespace fixdim::bench
