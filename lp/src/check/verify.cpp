/// Checks that a solution's certificate proves its status. No verdict rests on a rounded number, or on the solver.
#include <string>

#include "check/program.hpp"
#include "check/rounded_proofs.hpp"
#include "fixdim/lp/exact_sparse.hpp"

namespace fixdim::lp::checker {
namespace {

using rejection::fail;
using rejection::require_finite;

/// An exact result's numbers are the proof as they stand.
class ExactProofs {
 public:
  ExactProofs(const Program<Rational>& program, const ExactSolution& solution)
      : program_(program), solution_(solution) {}

  Finding optimal() const {
    require_objective(program_.cost_of(inside(program_.feasible_set(), solution_.x)), "but x gives");
    require_objective(bound(program_.objective(), solution_.duals), "but the duals prove the bound");
    const RationalPoint duals(solution_.duals);
    for (std::size_t j = 0; j < solution_.reduced_costs.size(); ++j) {
      const Rational reduced = program_.cost[j] - duals.activity(program_.columns(), j).value;
      if (reduced != solution_.reduced_costs[j]) fail("reduced_costs[", j, "]: the duals give ", approximate(reduced));
    }
    return {};
  }

  Finding infeasible() const {
    const Rational margin = bound({}, solution_.ray);
    if (margin <= 0) fail("the ray proves no contradiction: its margin is ", approximate(margin));
    return {};
  }

  Finding unbounded() const {
    inside(program_.feasible_set(), solution_.x);
    const Rational change = program_.cost_of(inside(program_.recession_cone(), solution_.ray));
    if (program_.sense * change.sign() >= 0) fail("the ray does not improve the objective");
    return {};
  }

 private:
  static RationalPoint inside(const Polyhedron<Rational>& polyhedron, std::span<const Rational> values) {
    const RationalPoint point(values);
    polyhedron.for_each_violation(point, [&](const Violation<Rational>& violation) { polyhedron.reject(violation); });
    return point;
  }

  Rational bound(Program<Rational>::Objective goal, std::span<const Rational> values) const {
    const RationalPoint y = inside(program_.multipliers(goal, program_.row_bounds, program_.column_bounds), values);
    return program_.lagrangian(goal, program_.corner(goal, program_.column_bounds, y), y);
  }

  void require_objective(const Rational& without_offset, const char* complaint) const {
    const Rational value = without_offset + program_.offset;
    if (value == solution_.objective) return;
    fail("the objective is ", approximate(solution_.objective), ", ", complaint, " ", approximate(value));
  }

  const Program<Rational>& program_;
  const ExactSolution& solution_;
};

template <class Number>
Finding prove_status(const Program<Number>& program, const BasicSolution<Number>& solution, const auto& proofs) {
  const std::size_t rows = program.rows().count();
  const std::size_t columns = program.columns().count();
  if (solution.status == Status::infeasible) {
    require_finite("ray", solution.ray, rows);
    return program.leaves_no_value ? Finding() : proofs.infeasible();
  }
  if (solution.status != Status::optimal && solution.status != Status::unbounded) {
    fail("the status ", to_string(solution.status), " is not an answer");
  }
  require_finite("x", solution.x, columns);
  if (program.leaves_no_value) fail("some bounds leave no value, so no x is feasible");
  if (solution.status == Status::unbounded) {
    require_finite("ray", solution.ray, columns);
    return proofs.unbounded();
  }
  require_finite("duals", solution.duals, rows);
  if (!solution.reduced_costs.empty()) require_finite("reduced_costs", solution.reduced_costs, columns);
  if (!rejection::is_finite(solution.objective)) fail("objective: is not a finite number");
  return proofs.optimal();
}

template <class Number>
Verdict verdict(const Program<Number>& program, const BasicSolution<Number>& solution, const auto& proofs) {
  try {
    const Finding finding = prove_status(program, solution, proofs);
    std::string claim(to_string(solution.status));
    if (solution.status != Status::infeasible) claim += program.sense > 0 ? " when minimising" : " when maximising";
    return {.accepted = true, .gap = rounded_up(finding.gap), .up_to_rounding = finding.up_to_rounding, .claim = claim};
  } catch (const rejection::Rejection& rejection) {
    return {.reason = rejection.what()};
  }
}

Verdict verdict(const Program<double>& program, const Solution& solution, double tolerance) {
  rejection::require_tolerance(tolerance);
  return verdict(program, solution, RoundedProofs(program, solution, tolerance));
}

Verdict verdict(const Program<Rational>& program, const ExactSolution& solution) {
  return verdict(program, solution, ExactProofs(program, solution));
}

}  // namespace
}  // namespace fixdim::lp::checker

namespace fixdim::lp {

Verdict verify(const Problem& problem, const Solution& solution, double tolerance) {
  return checker::verdict(checker::Program<double>(problem), solution, tolerance);
}

Verdict verify(const SparseProblem& problem, const Solution& solution, double tolerance) {
  return checker::verdict(checker::Program<double>(problem), solution, tolerance);
}

Verdict verify(const ExactProblem& problem, const ExactSolution& solution) {
  return checker::verdict(checker::Program<Rational>(problem), solution);
}

Verdict verify(const ExactSparseProblem& problem, const ExactSolution& solution) {
  return checker::verdict(checker::Program<Rational>(problem), solution);
}

}  // namespace fixdim::lp
