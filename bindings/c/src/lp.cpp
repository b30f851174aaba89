#include <utility>

#include "boundary.hpp"
#include "fixdim/lp/sparse.hpp"

namespace fixdim::c {
namespace {

/// Everything but the matrix.
template <class Problem>
Problem vectors_of(const fixdim_lp& given) {
  if ((given.uniform & ~(FIXDIM_ROW_LOWER | FIXDIM_ROW_UPPER | FIXDIM_LOWER | FIXDIM_UPPER)) != 0) {
    throw InvalidInput("uniform: " + std::to_string(given.uniform) + " is no sum of fixdim_uniform flags");
  }
  Problem problem{.cost = array(given.cost, given.columns, "cost"),
                  .sense = given.maximise != 0 ? lp::Sense::maximise : lp::Sense::minimise,
                  .offset = given.offset};
  const auto set = [&](lp::Bounds& bounds, const double* first, int flag, std::size_t count, const char* name) {
    if (first == nullptr) return;
    bounds = (given.uniform & flag) != 0 ? lp::Bounds(*first) : lp::Bounds(array(first, count, name));
  };
  set(problem.row_lower, given.row_lower, FIXDIM_ROW_LOWER, given.rows, "row_lower");
  set(problem.row_upper, given.row_upper, FIXDIM_ROW_UPPER, given.rows, "row_upper");
  set(problem.lower, given.lower, FIXDIM_LOWER, given.columns, "lower");
  set(problem.upper, given.upper, FIXDIM_UPPER, given.columns, "upper");
  return problem;
}

lp::Problem dense_problem(const fixdim_lp& given) {
  auto problem = vectors_of<lp::Problem>(given);
  require_array(given.matrix, given.columns == 0 ? 0 : given.rows, "matrix");
  const bool row_major = given.row_stride == 0 && given.column_stride == 0;
  problem.matrix = lp::Matrix::strided(given.matrix, given.rows, given.columns,
                                       row_major ? static_cast<std::ptrdiff_t>(given.columns) : given.row_stride,
                                       row_major ? 1 : given.column_stride);
  return problem;
}

lp::SparseProblem sparse_problem(const fixdim_lp& given) {
  auto problem = vectors_of<lp::SparseProblem>(given);
  require_array(given.row_starts, given.rows, "row_starts");
  const std::size_t entries = given.row_starts[given.rows];
  problem.matrix = lp::SparseMatrix::by_rows(std::span(given.row_starts, given.rows + 1),
                                             array(given.entry_columns, entries, "entry_columns"),
                                             array(given.matrix, entries, "matrix"), given.rows, given.columns);
  return problem;
}

template <class Problem>
void report(const Problem& problem, const lp::Solution& solution, bool verify, fixdim_lp_result& result) {
  const auto ray_if = [&](Status status) {
    return solution.status == status ? solution.ray : std::span<const double>();
  };
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  if (verify) result.verdict = write_verdict(lp::verify(problem, solution), result.message);
  result.status = status_code(solution.status);
  result.objective = solution.status == Status::optimal ? solution.objective : not_a_number;
  result.pivots = solution.statistics.pivots;
  write_array(solution.x, result.x, columns);
  write_array(solution.duals, result.duals, rows);
  write_array(solution.reduced_costs, result.reduced_costs, columns);
  write_array(ray_if(Status::unbounded), result.direction, columns);
  write_array(ray_if(Status::infeasible), result.farkas, rows);
}

void solve(fixdim_solver* solver, const fixdim_lp& given, const fixdim_options& wishes, fixdim_lp_result& result) {
  auto options = translate<lp::Options>(wishes);
  options.reduced_costs = result.reduced_costs != nullptr;
  const bool verify = wishes.verify != 0;
  if (given.row_starts != nullptr) {
    const lp::SparseProblem problem = sparse_problem(given);
    return report(problem, lp::solve(problem, options), verify, result);
  }
  const lp::Problem problem = dense_problem(given);
  if (solver == nullptr) return report(problem, lp::solve(problem, options), verify, result);

  solver->lp.options() = options;
  const lp::Solution* const start = std::exchange(solver->last_lp, nullptr);
  solver->last_lp =
      wishes.warm_start != 0 && start != nullptr ? &solver->lp.solve(problem, *start) : &solver->lp.solve(problem);
  report(problem, *solver->last_lp, verify, result);
}

}  // namespace
}  // namespace fixdim::c

fixdim_error fixdim_lp_solve(const fixdim_lp* problem, const fixdim_options* options, fixdim_lp_result* result) {
  return fixdim_lp_solve_with(nullptr, problem, options, result);
}

fixdim_error fixdim_lp_solve_with(fixdim_solver* solver, const fixdim_lp* problem, const fixdim_options* options,
                                  fixdim_lp_result* result) {
  namespace c = fixdim::c;
  return c::answer(
      result, [&](auto& ours) { c::solve(solver, c::read_input(problem, "problem"), c::read_options(options), ours); });
}
