/// People write 10⁹ or 10²⁰ for "no bound". Where columns are dependent, the optimal vertices then lie on those bounds,
/// and are of no use once rounded.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/interrupt.hpp"
#include "canonical/context.hpp"
#include "fixdim/lp.hpp"

namespace fixdim::lp {

inline constexpr double huge_bound = 1e9;

/// If a strained solve ended on huge bounds, or in trouble beside some, solves again without them. An optimum that
/// keeps to them all the same replaces the solution. `solve` is the public function for this kind of problem.
template <class AnyProblem>
void retry_without_huge_bounds(const AnyProblem& problem, const Options& options, const Interrupt& interrupt,
                               Solution (*solve)(const AnyProblem&, const Options&), Solution& solution) {
  const bool trouble = solution.status == Status::numerical_trouble;
  const bool strained = solution.statistics.reframings + solution.statistics.exact_repairs > 0;
  if (!trouble && !(strained && solution.status == Status::optimal)) return;

  const std::size_t columns = problem.cost.size();
  const auto is_huge = [](double bound) { return std::isfinite(bound) && bound >= huge_bound; };
  const auto any_hinders = [&](const Bounds& bounds, double side) {
    if (bounds.uniform() && !is_huge(side * bounds[0])) return false;
    for (std::size_t j = 0; j < columns; ++j) {
      if (is_huge(side * bounds[j]) && (trouble || side * solution.x[j] >= huge_bound)) return true;
    }
    return false;
  };
  if (!any_hinders(problem.lower, -1) && !any_hinders(problem.upper, 1)) return;

  const auto lifted = [&](const Bounds& bounds, double side) {
    std::vector<double> each(columns);
    for (std::size_t j = 0; j < columns; ++j) each[j] = is_huge(side * bounds[j]) ? side * infinity : bounds[j];
    return Bounds(std::move(each));
  };
  AnyProblem relaxed = problem;
  relaxed.lower = lifted(problem.lower, -1);
  relaxed.upper = lifted(problem.upper, 1);
  Options remaining = options;
  remaining.time_limit = interrupt.remaining();
  Solution second = solve(relaxed, remaining);
  add_to(second.statistics, solution.statistics);
  solution.statistics = second.statistics;

  if (second.status != Status::optimal) return;
  for (std::size_t j = 0; j < columns; ++j) {
    if (second.x[j] < problem.lower[j] || second.x[j] > problem.upper[j]) return;
  }
  solution = std::move(second);
}

}  // namespace fixdim::lp
