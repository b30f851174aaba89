#include "judge.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace fixdim::polytope {
namespace {

/// A difference of this share of its terms is beyond what the engine's tolerances could have made.
constexpr double clear = 10 * tolerance::acceptance;

template <class Number>
lp::BasicProblem<Number, Limit<Number>> program_of(const System<Number>& system, std::span<const Number> direction) {
  using Limits = std::vector<Limit<Number>>;
  lp::BasicProblem<Number, Limit<Number>> program{
      .cost = direction,
      .matrix = lp::BasicMatrix<Number>::row_major(system.entries, system.size(), system.columns),
      .row_upper = Limits(system.limits.begin(), system.limits.end()),
      .lower = -lp::infinity,
      .sense = lp::Sense::maximise};
  if (system.equalities > 0) {
    Limits lower(system.size(), -lp::infinity);
    std::copy_n(system.limits.begin(), system.equalities, lower.begin());
    program.row_lower = std::move(lower);
  }
  return program;
}

std::vector<Rational> exactly(std::span<const double> numbers) { return {numbers.begin(), numbers.end()}; }

System<Rational> exactly(const System<double>& system) {
  return {system.columns, system.equalities, exactly(system.entries), exactly(system.limits)};
}

lp::Solution in_doubles(const lp::ExactSolution& exact) {
  lp::Solution solution{.status = exact.status, .objective = rounded(exact.objective)};
  for (const Rational& coordinate : exact.x) solution.x.push_back(rounded(coordinate));
  for (const Rational& dual : exact.duals) solution.duals.push_back(rounded(dual));
  return solution;
}

Sum<double> excess(std::span<const double> row, std::span<const double> x, double limit) {
  Sum<double> sum;
  sum.add(-limit);
  for (std::size_t j = 0; j < row.size(); ++j) sum.add(row[j], x[j]);
  return sum;
}

bool within_ulps(const Sum<double>& sum) { return std::abs(sum.value) <= sum.noise(tolerance::rounding); }

/// The duals' bound on the maximum, less the limit.
Sum<double> bound_less_limit(const System<double>& system, const lp::Solution& solution, double limit) {
  return excess(system.limits, solution.duals, limit);
}

/// Whether the point meets the rows, and the duals combine the rows to the direction, all to a few ulps.
bool certified(const System<double>& system, std::span<const double> direction, const lp::Solution& solution) {
  std::vector<Sum<double>> combination(system.columns);
  for (std::size_t i = 0; i < system.size(); ++i) {
    const Sum<double> missed = excess(system.row(i), solution.x, system.limits[i]);
    const bool equality = i < system.equalities;
    const double dual = solution.duals[i];
    if ((missed.value > 0 || equality || dual != 0) && !within_ulps(missed)) return false;
    if (dual < 0 && !equality) return false;
    for (std::size_t j = 0; dual != 0 && j < system.columns; ++j) combination[j].add(dual, system.row(i)[j]);
  }
  for (std::size_t j = 0; j < system.columns; ++j) combination[j].add(-direction[j]);
  return std::ranges::all_of(combination, within_ulps);
}

std::optional<int> sign_beyond_doubt(const System<double>& system, std::span<const double> direction, double limit,
                                     const lp::Solution& solution) {
  if (solution.status == Status::unbounded) {
    const Sum<double> rise = excess(direction, solution.ray, 0);
    return rise.value > rise.noise(clear) ? std::optional(1) : std::nullopt;
  }
  if (solution.status != Status::optimal) return std::nullopt;

  const Sum<double> difference = bound_less_limit(system, solution, limit);
  double terms = difference.magnitude;
  for (const std::size_t i : solution.basis.rows) {
    terms += std::abs(solution.duals[i]) * excess(system.row(i), solution.x, 0).magnitude;
  }
  if (std::abs(difference.value) > clear * terms) return difference.value > 0 ? 1 : -1;
  return within_ulps(difference) && certified(system, direction, solution) ? std::optional(0) : std::nullopt;
}

}  // namespace

const lp::Solution& Judge::solve(const System<double>& system, std::span<const double> direction) {
  solver_.options() = session_.begin_program(system.size());
  const lp::Solution& solution = solver_.solve(program_of(system, direction));
  Session::pass_on_limits(solution.status);
  return solution;
}

lp::ExactSolution Judge::solve(const System<Rational>& system, std::span<const Rational> direction) {
  ++session_.statistics.exact_programs;
  lp::ExactSolution solution = lp::solve(program_of(system, direction), session_.begin_program(system.size()));
  Session::pass_on_limits(solution.status);
  if (solution.status == Status::numerical_trouble) throw Interrupted{solution.status};
  return solution;
}

lp::Solution Judge::maximise(const System<double>& system, std::span<const double> direction) {
  const lp::Solution& solution = solve(system, direction);
  if (solution.status == Status::optimal || solution.status == Status::unbounded) return solution;
  return in_doubles(maximise(exactly(system), exactly(direction)));
}

lp::ExactSolution Judge::maximise(const System<Rational>& system, std::span<const Rational> direction) {
  lp::ExactSolution solution = solve(system, direction);
  if (solution.status == Status::infeasible) throw Interrupted{Status::numerical_trouble};
  return solution;
}

Comparison<double> Judge::compare(const System<double>& system, std::span<const double> direction, double limit) {
  const lp::Solution& solution = solve(system, direction);
  if (const std::optional<int> sign = sign_beyond_doubt(system, direction, limit, solution)) return {*sign, solution};

  const Comparison<Rational> exact = compare(exactly(system), exactly(direction), Rational(limit));
  Comparison<double> comparison{exact.sign, in_doubles(exact.solution)};
  if (exact.solution.status == Status::optimal) {
    const double noise = bound_less_limit(system, comparison.solution, limit).noise(tolerance::rounding);
    if (std::isfinite(noise) && abs(exact.solution.objective - Rational(limit)) <= Rational(noise)) comparison.sign = 0;
  }
  return comparison;
}

Comparison<Rational> Judge::compare(const System<Rational>& system, std::span<const Rational> direction,
                                    const Rational& limit) {
  lp::ExactSolution solution = solve(system, direction);
  const int without_optimum = solution.status == Status::unbounded ? 1 : -1;
  const int sign = solution.status == Status::optimal ? Rational(solution.objective - limit).sign() : without_optimum;
  return {sign, std::move(solution)};
}

}  // namespace fixdim::polytope
