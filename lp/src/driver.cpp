#include "driver.hpp"

#include <algorithm>

#include "canonical/checks.hpp"
#include "canonical/report.hpp"
#include "megiddo/megiddo.hpp"
#include "simplex/base_case.hpp"
#include "validation.hpp"
#include "warm_start.hpp"

namespace fixdim::lp {
namespace {

Strided strided(const Bounds& bounds) { return {&bounds[0], bounds.uniform() ? 0 : 1}; }

/// The canonical LP as a view of the caller's arrays, behind the pinned columns of `head`.
Program view_in_place(const Translation<double>& translation, Table<double>& head, std::vector<double>& x) {
  const Problem& problem = translation.problem();
  const Matrix& matrix = problem.matrix;
  Program program(head);
  if (translation.wide()) {
    resize_for_overwrite(x, matrix.columns());
    program.append({.count = matrix.columns(),
                    .first_row = {matrix.data(), matrix.column_stride()},
                    .row_stride = matrix.row_stride(),
                    .cost = {problem.cost.data()},
                    .cost_factor = static_cast<double>(translation.cost_factor()),
                    .lower = strided(problem.lower),
                    .upper = strided(problem.upper),
                    .x = x.data()});
    return program;
  }
  static constexpr double minus_infinity = -infinity;
  static constexpr double zero = 0;
  const auto append_walls = [&](std::size_t count, const Bounds& bounds, const double& lower, const double& upper) {
    program.append({.count = count,
                    .first_row = {matrix.data(), matrix.row_stride()},
                    .row_stride = matrix.column_stride(),
                    .cost = strided(bounds),
                    .lower = {&lower, 0},
                    .upper = {&upper, 0}});
  };
  append_walls(translation.upper_walls(), problem.row_upper, zero, infinity);
  append_walls(translation.lower_walls(), problem.row_lower, minus_infinity, zero);
  return program;
}

}  // namespace

void Driver::solve(const Problem& problem, const Solution* start, const Options& options, Solution& solution) {
  require_shape(problem, options.engine);
  Context context(options);
  translation_.set(problem, Goal::optimum);
  if (!require_valid_vectors(problem)) {
    require_finite_matrix(problem.matrix);
    report_status(Status::infeasible, solution);
    assign_zeros(solution.ray, problem.matrix.rows());
    solution.statistics = {};
    return;
  }
  // With no wall at all, no pass will see a tall LP's matrix. And Megiddo's search must not meet NaN.
  if (translation_.size() == translation_.pinned() || options.engine == Engine::megiddo)
    require_finite_matrix(problem.matrix);

  warm_ = start != nullptr && start_from(*start, translation_, answer_);
  try {
    const auto solve_canonical = [&](Goal goal) -> const Answer<double>& {
      solve_for(goal, options.engine, context, solution.x);
      return answer_;
    };
    solve_and_report(translation_, solve_canonical, resting_cost_, options, solution);
    if (!std::isfinite(solution.objective)) report_status(Status::numerical_trouble, solution);
  } catch (const Interrupted& interrupted) {
    report_status(interrupted.status, solution);
  }
  solution.statistics = context.statistics;
}

const Answer<double>& Driver::guess(const Problem& problem, Goal goal, Engine engine, Context& context,
                                    std::vector<double>& x) {
  translation_.set(problem, goal);
  warm_ = false;
  for (const Care care : {Care::quick, Care::wary}) {
    context.care = care;
    if (attempt(engine, context, x)) break;
  }
  context.care = Care::quick;
  return answer_;
}

void Driver::solve_for(Goal goal, Engine engine, Context& context, std::vector<double>& x) {
  if (goal == Goal::feasibility) translation_.set(translation_.problem(), goal);
  for (const Care care : {Care::quick, Care::wary, Care::exact}) {
    context.care = care;
    const bool holds = attempt(engine, context, x);
    warm_ = false;
    if (holds && answer_.ending == Ending::optimum) return;
    if (care == Care::quick) require_finite_matrix(translation_.problem().matrix);
    if (holds) return;
  }
  answer_.ending = Ending::trouble;
}

bool Driver::attempt(Engine engine, Context& context, std::vector<double>& x) {
  context.interrupt.check();
  if (!warm_) answer_.start_at_origin(translation_.rows());
  const bool samples = engine == Engine::sampling && Sampler::pays_off(translation_.rows(), translation_.size());
  return samples ? solve_in_place(context, x) : solve_in_table(engine, context, x);
}

bool Driver::solve_in_table(Engine engine, Context& context, std::vector<double>& x) {
  translation_.write_all(table_);
  if (engine == Engine::megiddo && context.care == Care::quick) {
    solve_by_megiddo(table_, answer_, simplex_, context);
  } else {
    solve_base_case(simplex_, table_, answer_, context);
  }
  if (translation_.wide()) {
    resize_for_overwrite(x, table_.size - table_.pinned);
    std::copy_n(table_.x.data() + table_.pinned, x.size(), x.data());
  }

  const Program program(table_);
  if (answer_.ending != Ending::optimum) {
    // What rationals found for the whole LP stands, even where its margin is lost in rounding.
    return context.care == Care::exact ? answer_.ending != Ending::trouble : certificate_holds(program, context);
  }
  passes_.audit(program, answer_.point.data(), Probe::point, 0, findings_, context);
  resting_cost_ = findings_.cost;
  return optimum_holds(program, answer_, findings_);
}

bool Driver::solve_in_place(Context& context, std::vector<double>& x) {
  translation_.write_pinned(table_);
  const Program program = view_in_place(translation_, table_, x);
  sampler_.solve(program, answer_, warm_ ? Sampler::Start::near : Sampler::Start::anywhere,
                 {simplex_, passes_, context});
  resting_cost_ = sampler_.audit().cost;
  return answer_.ending == Ending::optimum || certificate_holds(program, context);
}

bool Driver::certificate_holds(const Program& program, Context& context) {
  if (answer_.ending == Ending::ray) return ray_holds(program, answer_, passes_, findings_, context);
  if (answer_.ending != Ending::conflict) return false;
  translation_.net_opposite_walls(answer_.conflict);
  return conflict_holds(program, answer_);
}

}  // namespace fixdim::lp
