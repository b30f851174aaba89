/// The C++ calls that Python's are timed against. `compare.py` loads them, so both sides read the same memory.
///
/// Each uses one thread and returns the sum of its objectives.
#include <cstddef>
#include <memory>
#include <numeric>

#include "fixdim/bilevel.hpp"
#include "fixdim/knapsack.hpp"
#include "fixdim/lp.hpp"
#include "fixdim/lp/batch.hpp"

namespace lp = fixdim::lp;

namespace {

/// A tall LP has free columns, and a wide one has them between 0 and 1.
lp::Problem problem_of(const double* cost, const double* matrix, const double* limits, std::size_t rows,
                       std::size_t columns) {
  return {.cost = {cost, columns},
          .matrix = lp::Matrix::row_major({matrix, rows * columns}, rows, columns),
          .row_upper = std::span(limits, rows),
          .lower = rows > columns ? -lp::infinity : 0,
          .upper = rows > columns ? lp::infinity : 1};
}

}  // namespace

extern "C" {

double solve_each(const double* cost, const double* matrix, const double* limits, std::size_t count, std::size_t rows,
                  std::size_t columns) {
  double sum = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const auto problem = problem_of(cost + k * columns, matrix + k * rows * columns, limits + k * rows, rows, columns);
    sum += lp::solve(problem, {.threads = 1}).objective;
  }
  return sum;
}

double solve_batch(const double* cost, const double* matrix, const double* limits, std::size_t count, std::size_t rows,
                   std::size_t columns) {
  const lp::Batch batch{.count = count,
                        .shared = problem_of(cost, matrix, limits, rows, columns),
                        .cost = lp::Matrix::row_major({cost, count * columns}, count, columns),
                        .row_upper = lp::Matrix::row_major({limits, count * rows}, count, rows),
                        .matrix_stride = static_cast<std::ptrdiff_t>(rows * columns)};
  const auto memory = std::make_unique_for_overwrite<double[]>(count * (1 + columns + rows));
  std::vector<fixdim::Status> status(count);
  const lp::BatchOutput output{.status = status,
                               .objective = {memory.get(), count},
                               .x = {memory.get() + count, count * columns},
                               .duals = {memory.get() + count * (1 + columns), count * rows}};
  lp::solve_batch(batch, output, {.threads = 1});
  return std::reduce(output.objective.begin(), output.objective.end());
}

double solve_knapsack(const double* profit, const double* weight, std::size_t items, double capacity) {
  return fixdim::knapsack::solve({{profit, items}, {weight, items}, capacity}).objective;
}

double solve_bilevel(const double* profit, const double* weight, const double* cost, std::size_t items, double capacity,
                     double budget) {
  return fixdim::bilevel::solve({{profit, items}, {weight, items}, {cost, items}, capacity, budget}, {.threads = 1})
      .objective;
}
}
