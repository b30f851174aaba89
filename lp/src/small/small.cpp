#include "small/small.hpp"

#include <algorithm>

#include "canonical/report.hpp"
#include "small/walk.hpp"

namespace fixdim::lp {
namespace {

bool has_small_shape(const Problem& problem) {
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  const auto fits = [](const Bounds& bounds, std::size_t count) {
    return bounds.uniform() || bounds.each().size() == count;
  };
  return columns >= small::least_columns && columns <= small::most_columns && rows <= small::most_rows && rows > 0 &&
         problem.matrix.data() != nullptr && problem.cost.size() == columns && fits(problem.row_lower, rows) &&
         fits(problem.row_upper, rows) && fits(problem.lower, columns) && fits(problem.upper, columns);
}

bool may_start(const Options& options) {
  return options.engine == Engine::sampling && !options.stop.stop_requested() &&
         (!options.time_limit || options.time_limit->count() > 0);
}

void report(const Problem& problem, const small::Optimum& optimum, Solution& solution) {
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  const auto walls = std::span(optimum.walls).first(columns);
  const auto tight_rows = static_cast<std::size_t>(
      std::ranges::count_if(walls, [&](std::size_t wall) { return small::line_of(wall) < rows; }));
  solution.status = Status::optimal;
  solution.objective = optimum.objective;
  solution.x.resize(columns);
  solution.duals.assign(rows, 0.0);
  solution.reduced_costs.clear();
  solution.ray.clear();
  solution.basis.rows.resize(tight_rows);
  solution.basis.columns.resize(tight_rows);
  solution.statistics = {.pivots = optimum.pivots, .operations = (optimum.pivots + 2) * rows};

  const double sense = problem.sense == Sense::maximise ? 1 : -1;
  unsigned resting = 0;
  for (std::size_t k = 0; k < columns; ++k) {
    solution.x[k] = optimum.x[k];
    const std::size_t line = small::line_of(walls[k]);
    if (line >= rows) {
      resting |= 1U << (line - rows);
      continue;
    }
    solution.duals[line] = (small::is_lower(walls[k]) ? -sense : sense) * optimum.multipliers[k];
    const auto rank = std::ranges::count_if(walls, [&](std::size_t other) { return other < walls[k]; });
    solution.basis.rows[static_cast<std::size_t>(rank)] = line;
  }
  for (std::size_t j = 0, next = 0; j < columns; ++j) {
    if ((resting >> j & 1U) == 0) solution.basis.columns[next++] = j;
  }
}

}  // namespace

bool solve_small(const Problem& problem, const Options& options, Solution& solution) {
  small::Optimum optimum;
  if (!has_small_shape(problem) || !may_start(options) || !small::find_optimum(problem, optimum)) return false;
  report(problem, optimum, solution);
  if (options.reduced_costs) report_reduced_costs(problem, solution);
  return true;
}

}  // namespace fixdim::lp
