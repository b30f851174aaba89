#include "canonical/checks.hpp"

#include <cmath>

namespace fixdim::lp {
namespace {

/// False for NaN and infinity too.
bool vanishes(const Sum<double>& sum) {
  return std::abs(sum.value) <= sum.noise(tolerance::acceptance) && std::isfinite(sum.magnitude);
}

}  // namespace

bool optimum_holds(const Program& program, const Answer<double>& answer, const Findings& audit) {
  if (!audit.finite || audit.too_many || !audit.listed.empty()) return false;
  for (std::size_t k = 0; k < program.rows; ++k) {
    Sum<double> residual = audit.residual[k];
    for (std::size_t position = 0; position < program.rows; ++position) {
      if (answer.basis[position] == placeholder) continue;
      residual.add(-answer.basic_values[position], program.column(answer.basis[position]).entry(k));
    }
    if (!vanishes(residual)) return false;

    if (answer.basis[k] == placeholder) continue;
    const Program::Column column = program.column(answer.basis[k]);
    Sum<double> reduced_cost;
    reduced_cost.add(column.cost());
    for (std::size_t i = 0; i < program.rows; ++i) reduced_cost.add(-answer.point[i], column.entry(i));
    if (!vanishes(reduced_cost)) return false;
  }
  return true;
}

bool ray_holds(const Program& program, const Answer<double>& answer, Passes& passes, Findings& findings,
               Context& context) {
  passes.fold(program, answer.ray.data(), Probe::ray, {}, findings, context);
  Sum<double> slope;
  for (std::size_t i = 0; i < program.rows; ++i) slope.add(answer.ray[i], findings.residual[i]);
  return findings.finite && findings.listed.empty() && slope.value > slope.noise(tolerance::rounding);
}

bool conflict_holds(const Program& program, const Answer<double>& answer) {
  Sum<double> cost;
  for (const auto& [column, value] : answer.conflict) cost.add(value, program.column(column).cost());
  // What the columns fail to cancel must not be what makes the cost negative.
  double slack = 0;
  for (std::size_t i = 0; i < program.rows; ++i) {
    Sum<double> activity;
    for (const auto& [column, value] : answer.conflict) activity.add(value, program.column(column).entry(i));
    if (!vanishes(activity)) return false;
    slack += std::abs(answer.point[i] * activity.value);
  }
  return cost.value + slack < -cost.noise();
}

}  // namespace fixdim::lp
