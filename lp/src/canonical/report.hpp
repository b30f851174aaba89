/// From a canonical answer to the caller's solution, for doubles and rationals.
#pragma once

#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstddef>
#include <vector>

#include "base/buffer.hpp"
#include "canonical/answer.hpp"
#include "canonical/translation.hpp"
#include "fixdim/lp/options.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

/// Empties all that a status without a certificate leaves empty. The arrays keep their memory.
template <class Number>
void report_status(Status status, BasicSolution<Number>& solution) {
  solution.status = status;
  solution.objective = 0;
  for (auto* array : {&solution.x, &solution.duals, &solution.reduced_costs, &solution.ray}) array->clear();
  solution.basis.columns.clear();
  solution.basis.rows.clear();
}

template <class Number>
void assign_zeros(std::vector<Number>& array, std::size_t size) {
  array.clear();
  resize_for_overwrite(array, size);
}

/// Completes `solution.x`, which for a wide LP must hold the non-basic values already.
template <class Number>
void report_x(const Translation<Number>& translation, const Answer<Number>& answer, BasicSolution<Number>& solution) {
  using Bounds = BoundTraits<Number>;
  const ProblemOf<Number>& problem = translation.problem();
  if (translation.wide()) {
    for (std::size_t k = 0; k < answer.basis.size(); ++k) {
      const ColumnIndex column = answer.basis[k];
      if (column == placeholder || column < translation.pinned()) continue;
      solution.x[column - translation.pinned()] = answer.basic_values[k];
    }
    return;
  }
  solution.x = answer.point;
  for (std::size_t j = 0; j < solution.x.size(); ++j) {
    if (Bounds::finite(problem.lower[j]) && solution.x[j] < Bounds::value(problem.lower[j])) {
      solution.x[j] = Bounds::value(problem.lower[j]);
    }
    if (Bounds::finite(problem.upper[j]) && solution.x[j] > Bounds::value(problem.upper[j])) {
      solution.x[j] = Bounds::value(problem.upper[j]);
    }
  }
}

/// The canonical basis names the basic ones of a wide LP's many columns, or the non-basic ones of a tall LP's many
/// rows. Of the few, it names those that are not in the square.
template <class Number>
void report_basis(const Translation<Number>& translation, const Answer<Number>& answer, Basis& basis) {
  std::vector<std::size_t>& many = translation.wide() ? basis.columns : basis.rows;
  std::vector<std::size_t>& few = translation.wide() ? basis.rows : basis.columns;
  many.clear();
  few.clear();
  std::bitset<max_dimension(Engine::sampling)> left_out;
  for (std::size_t k = 0; k < answer.basis.size(); ++k) {
    const ColumnIndex column = answer.basis[k];
    if (column == placeholder) {
      left_out[k] = true;
    } else if (column < translation.pinned()) {
      left_out[translation.wide() ? column : translation.wall(column).index] = true;
    } else {
      many.push_back(translation.wide() ? column - translation.pinned() : translation.wall(column).index);
    }
  }
  std::ranges::sort(many);
  for (std::size_t k = 0; k < answer.basis.size(); ++k) {
    if (!left_out[k]) few.push_back(k);
  }
}

template <class Number>
void report_reduced_costs(const ProblemOf<Number>& problem, BasicSolution<Number>& solution) {
  resize_for_overwrite(solution.reduced_costs, problem.cost.size());
  for (std::size_t j = 0; j < problem.cost.size(); ++j) {
    Sum<Number> sum;
    sum.add(problem.cost[j]);
    for (const std::size_t i : solution.basis.rows) sum.add(Number(-solution.duals[i]), problem.matrix(i, j));
    solution.reduced_costs[j] = sum.snapped();
  }
}

/// `resting_cost` is the canonical cost of a wide LP's non-basic values.
template <class Number>
void report_optimum(const Translation<Number>& translation, const Answer<Number>& answer, const Number& resting_cost,
                    BasicSolution<Number>& solution) {
  const ProblemOf<Number>& problem = translation.problem();
  const int sign = translation.sense_sign();
  solution.status = Status::optimal;
  solution.ray.clear();
  solution.reduced_costs.clear();
  report_x(translation, answer, solution);
  report_basis(translation, answer, solution.basis);
  assign_zeros(solution.duals, problem.matrix.rows());
  solution.objective = problem.offset;
  if (translation.wide()) {
    for (std::size_t i = 0; i < answer.point.size(); ++i) solution.duals[i] += answer.point[i] * sign;
    solution.objective += resting_cost * sign;
    for (const std::size_t j : solution.basis.columns) solution.objective += problem.cost[j] * solution.x[j];
    return;
  }
  for (std::size_t k = 0; k < answer.basis.size(); ++k) {
    solution.objective += problem.cost[k] * solution.x[k];
    if (answer.basis[k] == placeholder) continue;
    const Wall wall = translation.wall(answer.basis[k]);
    if (wall.of_row) solution.duals[wall.index] -= answer.basic_values[k] * sign;
  }
}

/// Whether the ending proves that the caller's LP has no feasible x. If not, it gives an improving direction.
template <class Number>
bool proves_infeasible(const Translation<Number>& translation, const Answer<Number>& answer) {
  return translation.wide() == (answer.ending == Ending::ray);
}

/// A ray's length means nothing, so its largest entry is brought to 1; for doubles, without rounding, to between 1
/// and 2.
template <class Number>
void normalise(std::vector<Number>& ray) {
  Number length{};
  for (const Number& entry : ray) length = std::max(length, magnitude_of(entry));
  if (length == 0) return;
  if constexpr (!is_exact<Number>) length = std::ldexp(1.0, std::ilogb(length));
  for (Number& entry : ray) entry = entry / length + 0;
}

/// Writes the Farkas ray or the improving direction that a ray or a conflict stands for.
template <class Number>
void report_ray(const Translation<Number>& translation, const Answer<Number>& answer, std::vector<Number>& ray) {
  if (answer.ending == Ending::ray) {
    ray = answer.ray;
    return normalise(ray);
  }
  const ProblemOf<Number>& problem = translation.problem();
  assign_zeros(ray, translation.wide() ? problem.matrix.columns() : problem.matrix.rows());
  for (const auto& [column, value] : answer.conflict) {
    if (column < translation.pinned()) continue;
    if (translation.wide()) {
      ray[column - translation.pinned()] = value;
    } else {
      ray[translation.wall(column).index] -= value;
    }
  }
  normalise(ray);
}

/// The whole solve. `solve(goal)` runs the canonical LP for that goal and returns its answer; after an optimum,
/// `resting_cost` and a wide LP's `solution.x` are as `report_optimum` needs them.
template <class Number, class Solve>
void solve_and_report(const Translation<Number>& translation, const Solve& solve, const Number& resting_cost,
                      const Options& options, BasicSolution<Number>& solution) {
  const Answer<Number>* answer = &solve(Goal::optimum);
  if (answer->ending == Ending::optimum) {
    report_optimum(translation, *answer, resting_cost, solution);
    if (options.reduced_costs) report_reduced_costs(translation.problem(), solution);
    return;
  }
  if (answer->ending != Ending::trouble && !proves_infeasible(translation, *answer)) {
    // An improving direction makes the LP unbounded only if it is feasible.
    report_status(Status::unbounded, solution);
    report_ray(translation, *answer, solution.ray);
    answer = &solve(Goal::feasibility);
    if (answer->ending == Ending::optimum) return report_x(translation, *answer, solution);
  }
  if (answer->ending == Ending::trouble || !proves_infeasible(translation, *answer)) {
    return report_status(Status::numerical_trouble, solution);
  }
  report_status(Status::infeasible, solution);
  report_ray(translation, *answer, solution.ray);
}

}  // namespace fixdim::lp
