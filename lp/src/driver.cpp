#include "driver.hpp"

#include <algorithm>

#include "canonical/checks.hpp"
#include "canonical/report.hpp"
#include "conditioning/exact_repair.hpp"
#include "conditioning/free_columns.hpp"
#include "conditioning/idle_columns.hpp"
#include "conditioning/probes.hpp"
#include "conditioning/range.hpp"
#include "conditioning/sensitivity.hpp"
#include "megiddo/megiddo.hpp"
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

/// The terms of each row's sum, where an attempt that ended in this answer left x.
std::vector<double> row_sizes(const Program& program, const Answer<double>& answer, Context& context) {
  std::vector<double> sizes(program.rows);
  if (answer.ending == Ending::trouble) return sizes;
  const std::vector<PreciseSum> sums = sum_precisely(program, context);
  for (std::size_t i = 0; i < program.rows; ++i) {
    sizes[i] = sums[i].magnitude;
    for (std::size_t k = 0; k < program.rows; ++k) {
      if (answer.basis[k] != placeholder)
        sizes[i] += std::abs(program.column(answer.basis[k]).entry(i) * answer.basic_values[k]);
    }
  }
  return sizes;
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

  freed_.reset();
  warm_ = start != nullptr && start_from(*start, translation_, answer_);
  try {
    const auto solve_canonical = [&](Goal goal) -> const Answer<double>& {
      solve_for(goal, options, context, solution.x);
      return answer_;
    };
    solve_and_report(translation_, solve_canonical, resting_cost_, options, solution);
    if (solution.status == Status::optimal && precise_value_) {
      solution.objective = translation_.objective_sign() * *precise_value_ + 0;
    }
    if (solution.status == Status::optimal && in_frame_)
      freed_ = solve_with_free_columns(problem, &solution, options, context);
    if (freed_) solution = *std::move(freed_);
    if (!std::isfinite(solution.objective)) report_status(Status::numerical_trouble, solution);
    // Where rows are nearly dependent, no ray of doubles may be near enough to the true one to stand for it.
    const bool has_ray = solution.status == Status::infeasible || solution.status == Status::unbounded;
    const bool ill_conditioned = context.statistics.reframings + context.statistics.exact_repairs > 0;
    if (has_ray && ill_conditioned && !verify(problem, solution).accepted)
      report_status(Status::numerical_trouble, solution);
    if (solution.status == Status::numerical_trouble) refuse_extreme_numbers(problem);
  } catch (const Interrupted& interrupted) {
    report_status(interrupted.status, solution);
  }
  solution.statistics = context.statistics;
}

const Answer<double>& Driver::guess(const Problem& problem, Goal goal, Engine engine, Context& context,
                                    std::vector<double>& x) {
  translation_.set(problem, goal);
  warm_ = false;
  if (!solve_as_given(engine, context, x)) solve_in_frames(engine, context, x);
  return answer_;
}

/// The ladder. Each rung ends in an answer that has passed scrutiny, or hands over to the next.
void Driver::solve_for(Goal goal, const Options& options, Context& context, std::vector<double>& x) {
  const Problem& problem = translation_.problem();
  if (goal == Goal::feasibility) translation_.set(problem, goal);
  const bool solved = solve_as_given(options.engine, context, x) || solve_in_frames(options.engine, context, x);
  if (!solved || answer_.ending != Ending::optimum) require_finite_matrix(problem.matrix);
  if (solved) return;
  in_frame_ = false;
  if (goal == Goal::optimum) freed_ = solve_with_free_columns(problem, nullptr, options, context);
  if (freed_ || !solve_in_rationals(context, x)) answer_.ending = Ending::trouble;
}

bool Driver::solve_as_given(Engine engine, Context& context, std::vector<double>& x) {
  context.interrupt.check();
  if (!warm_) answer_.start_at_origin(translation_.rows());
  precise_value_.reset();
  lead_ = {};
  in_frame_ = false;
  Attempt attempt;
  Program program;
  if (samples(engine)) {
    translation_.write_pinned(table_);
    program = view_in_place(translation_, table_, x);
    answer_.ending = Ending::trouble;
    if (!looks_ill_conditioned(program, probes_)) attempt = run_in_place(program, context);
  } else {
    translation_.write_all(table_);
    program = Program(table_);
    attempt = run_on_table(engine, table_, context);
    copy_x_from_table(x);
  }
  warm_ = false;
  if (attempt.trusted && answer_.ending != Ending::optimum) return true;

  const double value = attempt.estimate.cost.value + translation_.offset();
  const double terms = attempt.estimate.cost.magnitude + attempt.estimate.dual_terms;
  if (attempt.trusted && attempt.estimate.error + tolerance::contact * terms <= tolerance::objective * std::abs(value))
    return true;
  lead_.good_basis = answer_.ending != Ending::trouble && !Scrutiny(program, simplex_, false).amplifying(answer_);
  if (sensitive(value, terms, program)) lead_.contacts = Contacts::at_their_word;
  return false;
}

/// Iterative refinement of the whole LP: each frame is centred on the vertex that the last one led to.
bool Driver::solve_in_frames(Engine engine, Context& context, std::vector<double>& x) {
  Table<double> head;
  translation_.write_pinned(head);
  std::copy_n(table_.x.begin(), head.size, head.x.begin());
  const IdleColumns idle(view_in_place(translation_, head, x), context);
  const Program& program = idle.program();

  constexpr int most_frames = 5;
  for (int frames = 1; frames <= most_frames; ++frames) {
    const auto basis = std::span<const ColumnIndex>(answer_.basis).first(lead_.good_basis ? program.rows : 0);
    std::optional<Framing> framing = choose_frame(program, basis, lead_.contacts, context);
    if (!framing) return false;
    const bool rounded = framing->excuses_entries();
    Reframing reframing(program, std::move(*framing),
                        rounded ? row_sizes(program, answer_, context) : std::vector<double>(program.rows));
    if (reframing.hides_a_contradiction()) return false;

    ++context.statistics.reframings;
    warm_ = lead_.good_basis && answer_.ending == Ending::optimum;
    context.strict = std::exchange(lead_.good_basis, true);
    reframing.start(answer_);
    const Attempt attempt = run_in_frame(engine, reframing.program(), context);
    warm_ = context.strict = false;
    reframing.leave(answer_);
    if (!attempt.trusted) continue;

    const Ruling ruling = answer_.ending == Ending::optimum
                              ? rule_on_optimum(program, reframing.framing(), attempt.estimate, context)
                              : rule_on_ray(program, reframing, attempt.estimate.cost, frames == most_frames, context);
    if (ruling != Ruling::another_frame) return ruling == Ruling::stands;
  }
  return false;
}

/// Whether a frame's optimum is that of the caller's LP, to nine digits. It is polished on the way.
Driver::Ruling Driver::rule_on_optimum(const Program& program, const Framing& framing, const Estimate& estimate,
                                       Context& context) {
  const std::optional<Polished> polished = polish_optimum(program, translation_.offset(), framing, answer_, context);
  if (!polished) return Ruling::beyond_doubles;
  if (!framing.serves(polished->amplification)) return Ruling::another_frame;

  const double value = polished->cost.value.high;
  const double terms = polished->cost.magnitude;
  std::optional<bool> passed;  // It takes a pass over the LP.
  const auto passes = [&] {
    if (!passed) passed = optimum_passes(program, context);
    return *passed;
  };
  const auto holds_in_proportion = [&] { return passes() && !swollen(program, answer_, findings_); };

  // What a frame takes for a contact may be a plain miss without it: in a row of small terms, or by an ill basis.
  const bool optional_contacts = framing.as_meant && lead_.contacts != Contacts::as_meant;
  if (optional_contacts && (sensitive(value, terms, program) || !holds_in_proportion())) {
    lead_.contacts = Contacts::at_their_word;
    return Ruling::another_frame;
  }
  // So may what two doubles leave in doubt, beside a basis that is singular but for rounding.
  constexpr double nearly_singular = 1e10;
  if (polished->amplification > nearly_singular && !passes()) return Ruling::another_frame;
  if (!polished->attained) return Ruling::another_frame;

  // An optimum that is zero has no digits to get right. But far from a frame's centre, any value looks like zero.
  const double rounding = tolerance::rounding * estimate.dual_terms;
  const double error = estimate.error + rounding / 4;
  const bool looks_zero = std::abs(value) <= rounding && error <= 2 * rounding;
  const bool near_centre = framing.on_an_answer && estimate.dual_terms <= 64 * terms;
  const bool has_digits = error <= tolerance::objective * std::abs(value);
  if (!has_digits && !(looks_zero && near_centre && lead_.contacts != Contacts::at_their_word && holds_in_proportion()))
    return Ruling::another_frame;
  precise_value_ = value;
  return Ruling::stands;
}

/// The same for a ray or a conflict. One that rests on a few ulps of the data sends the next frame to take them as
/// meant.
Driver::Ruling Driver::rule_on_ray(const Program& program, const Reframing& reframing, const Sum<double>& margin,
                                   bool last_frame, Context& context) {
  if (margin.snapped(reframing.framing().blur) == 0) return Ruling::beyond_doubles;
  if (lead_.contacts == Contacts::as_meant && last_frame) return Ruling::stands;
  if (!reframing.rests_on_contact(answer_, std::abs(margin.value), row_sizes(program, answer_, context)))
    return Ruling::stands;
  lead_.contacts = Contacts::as_meant;
  return Ruling::another_frame;
}

bool Driver::solve_in_rationals(Context& context, std::vector<double>& x) {
  if (!small_enough_for_rationals(translation_)) return false;
  translation_.write_all(table_);
  precise_value_ = repair_exactly(table_, translation_.offset(), answer_, context);
  copy_x_from_table(x);
  return true;
}

Driver::Attempt Driver::run_in_frame(Engine engine, const Program& program, Context& context) {
  in_frame_ = true;
  if (samples(engine)) return run_in_place(program, context);
  framed_.choose_one_in(program, 1);
  framed_.gather(program, context);
  framed_.table().rhs.assign(program.rhs.begin(), program.rhs.end());
  const Attempt attempt = run_on_table(engine, framed_.table(), context);
  framed_.scatter(program);
  return attempt;
}

Driver::Attempt Driver::run_on_table(Engine engine, Table<double>& table, Context& context) {
  if (engine == Engine::megiddo) {
    solve_by_megiddo(table, answer_, simplex_, context);
  } else {
    simplex_.solve(table, answer_, context);
  }
  const Program program(table);
  if (answer_.ending == Ending::optimum && !optimum_passes(program, context)) return {};
  return scrutinise(program, findings_, context);
}

/// The engines' own check, which leaves its sums in `findings_`.
bool Driver::optimum_passes(const Program& program, Context& context) {
  passes_.audit(program, answer_.point.data(), Probe::point, 0, findings_, context);
  return optimum_holds(program, answer_, findings_);
}

Driver::Attempt Driver::run_in_place(const Program& program, Context& context) {
  sampler_.solve(program, answer_, warm_ ? Sampler::Start::near : Sampler::Start::anywhere,
                 {simplex_, passes_, context});
  return scrutinise(program, sampler_.audit(), context);
}

Driver::Attempt Driver::scrutinise(const Program& program, const Findings& audit, Context& context) {
  const Scrutiny scrutiny(program, simplex_, in_frame_);
  if (answer_.ending == Ending::optimum) {
    resting_cost_ = audit.cost.value;
    const std::optional<Estimate> estimate = scrutiny.optimum(answer_, audit);
    return estimate ? Attempt{true, *estimate} : Attempt{};
  }
  if (answer_.ending == Ending::trouble) return {};
  if (answer_.ending == Ending::conflict) translation_.net_opposite_walls(answer_.conflict);
  const bool trusted = answer_.ending == Ending::ray ? scrutiny.ray(answer_, passes_, findings_, context)
                                                     : scrutiny.conflict(answer_, findings_);
  return trusted ? Attempt{true, {.cost = findings_.cost}} : Attempt{};
}

bool Driver::samples(Engine engine) const {
  return engine == Engine::sampling && Sampler::pays_off(translation_.rows(), translation_.size());
}

void Driver::copy_x_from_table(std::vector<double>& x) const {
  if (!translation_.wide()) return;
  resize_for_overwrite(x, table_.size - table_.pinned);
  std::copy_n(table_.x.data() + table_.pinned, x.size(), x.data());
}

}  // namespace fixdim::lp
