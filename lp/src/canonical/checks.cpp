#include "canonical/checks.hpp"

#include <algorithm>
#include <cmath>

#include "canonical/column.hpp"

namespace fixdim::lp {
namespace {

/// False for NaN and infinity too.
bool vanishes(const Sum<double>& sum) {
  return std::abs(sum.value) <= sum.noise(tolerance::acceptance) && std::isfinite(sum.magnitude);
}

}  // namespace

bool optimum_holds(const Program& program, const Answer<double>& answer, Findings& audit) {
  if (!audit.finite || audit.too_many || !audit.listed.empty()) return false;
  audit.misses = audit.residual;
  for (std::size_t k = 0; k < program.rows; ++k) {
    if (answer.basis[k] == placeholder) continue;
    const LoadedColumn column(program, answer.basis[k]);
    if (!vanishes(column.reduced_cost(answer.point))) return false;
    column.subtract_from(audit.misses, answer.basic_values[k]);
  }
  return std::ranges::all_of(audit.misses, vanishes);
}

bool ray_holds(const Program& program, const Answer<double>& answer, Passes& passes, Findings& findings,
               Context& context) {
  passes.fold(program, answer.ray.data(), Probe::ray, {}, findings, context);
  Sum<double> slope;
  for (std::size_t i = 0; i < program.rows; ++i) slope.add(answer.ray[i], findings.residual[i]);
  return findings.finite && findings.listed.empty() && slope.value > slope.noise(tolerance::rounding);
}

bool conflict_holds(const Program& program, const Answer<double>& answer) {
  Findings findings;
  return conflict_holds(program, answer, findings);
}

bool conflict_holds(const Program& program, const Answer<double>& answer, Findings& findings) {
  findings.cost = {};
  findings.misses.assign(program.rows, {});
  for (const auto& [index, value] : answer.conflict) {
    const LoadedColumn column(program, index);
    findings.cost.add(value, column.cost);
    column.subtract_from(findings.misses, value);
  }
  // What the columns fail to cancel must not be what makes the cost negative.
  double slack = 0;
  for (std::size_t i = 0; i < program.rows; ++i) slack += std::abs(answer.point[i] * findings.misses[i].value);
  return std::ranges::all_of(findings.misses, vanishes) && findings.cost.value + slack < -findings.cost.noise();
}

}  // namespace fixdim::lp
