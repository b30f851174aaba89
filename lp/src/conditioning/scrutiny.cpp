#include "conditioning/scrutiny.hpp"

#include <algorithm>

#include "base/double_double.hpp"
#include "canonical/checks.hpp"
#include "canonical/column.hpp"
#include "canonical/report.hpp"
#include "conditioning/probes.hpp"
#include "conditioning/range.hpp"

namespace fixdim::lp {

std::optional<Estimate> Scrutiny::optimum(const Answer<double>& answer, const Findings& audit) const {
  Estimate estimate{.cost = audit.cost, .error = audit.slack};
  for (std::size_t k = 0; k < program_.rows; ++k) {
    estimate.dual_terms += std::abs(answer.point[k]) * audit.misses[k].magnitude;
    estimate.error += std::abs(answer.point[k] * audit.misses[k].value);
    if (answer.basis[k] == placeholder) continue;
    const LoadedColumn column(program_, answer.basis[k]);
    if (column.reduced_cost(answer.point).snapped(tolerance::rounding) != 0) return std::nullopt;
    estimate.cost.add(column.cost, answer.basic_values[k]);
  }
  const bool trusted = std::isfinite(estimate.error + estimate.dual_terms + estimate.cost.magnitude) &&
                       values_fit(answer, audit.misses, Bounded::as_given) &&
                       !side_underflows(program_, answer.point, Probe::point) &&
                       !sum_underflows(program_, answer, audit.misses, estimate.cost);
  return trusted ? std::optional(estimate) : std::nullopt;
}

bool Scrutiny::ray(Answer<double>& answer, Passes& passes, Findings& findings, Context& context) const {
  normalise(answer.ray);
  // Lays the ray as nearly into the basic hyperplanes that it runs along as doubles allow.
  for (std::size_t k = 0; k < program_.rows; ++k) {
    if (answer.basis[k] == placeholder) continue;
    const LoadedColumn column(program_, answer.basis[k]);
    if (column.times(answer.ray).snapped(tolerance::acceptance) != 0) continue;
    DoubleDouble rate;
    for (std::size_t i = 0; i < program_.rows; ++i) rate += DoubleDouble::exact_product(answer.ray[i], column[i]);
    for (std::size_t i = 0; i < program_.rows; ++i) {
      if (answer.ray[i] != 0) answer.ray[i] -= rate.high * simplex_.edge(k)[i];
    }
  }
  if (!ray_holds(program_, answer, passes, findings, context)) return false;
  passes.audit(program_, answer.ray.data(), Probe::ray, 0, findings, context);
  Sum<double> slope;
  for (std::size_t i = 0; i < program_.rows; ++i) slope.add(answer.ray[i], findings.residual[i]);
  findings.cost = slope;
  return slope.value - findings.slack > slope.noise(tolerance::rounding) && std::isnormal(slope.value) &&
         (context.strict || !amplifies(answer.ray, placeholder)) && !side_underflows(program_, answer.ray, Probe::ray);
}

bool Scrutiny::conflict(const Answer<double>& answer, Findings& findings) const {
  if (!conflict_holds(program_, answer, findings)) return false;
  double dual_terms = 0;
  for (std::size_t i = 0; i < program_.rows; ++i)
    dual_terms += std::abs(answer.point[i]) * findings.misses[i].magnitude;
  return -findings.cost.value > tolerance::rounding * dual_terms &&
         values_fit(answer, findings.misses, Bounded::by_their_cone) &&
         !sum_underflows(program_, answer, findings.misses, findings.cost);
}

bool Scrutiny::amplifying(const Answer<double>& answer) const {
  for (std::size_t k = 0; k < program_.rows; ++k) {
    if (amplifies(simplex_.edge(k), answer.basis[k])) return true;
  }
  return false;
}

/// Whether the basic values that would make the rows miss nothing are within their bounds.
bool Scrutiny::values_fit(const Answer<double>& answer, std::span<const Sum<double>> misses, Bounded bounded) const {
  for (std::size_t k = 0; k < program_.rows; ++k) {
    Sum<double> correction;
    for (std::size_t i = 0; i < program_.rows; ++i) correction.add(simplex_.edge(k)[i], misses[i]);
    double lower = 0;
    double upper = 0;
    if (answer.basis[k] != placeholder) {
      const auto [segment, index] = program_.column(answer.basis[k]);
      const auto counted = [&](double bound) { return bounded == Bounded::as_given || std::isinf(bound) ? bound : 0; };
      lower = counted(segment.lower[index]);
      upper = counted(segment.upper[index]);
    }
    const double value = answer.basic_values[k];
    const double room = std::min((value - lower) + correction.value, (upper - value) - correction.value);
    const double noise = correction.noise(tolerance::rounding);
    if (room > noise + std::abs(correction.value)) continue;
    if (!(room >= -noise) || amplifies(simplex_.edge(k), answer.basis[k])) return false;
  }
  return true;
}

/// Whether the direction's products with typical columns are far smaller than their terms.
bool Scrutiny::amplifies(std::span<const double> direction, ColumnIndex own_column) const {
  const std::span<const double> row_sizes = simplex_.row_sizes();
  double values = 0;
  double terms = 0;
  const auto weigh = [&](ColumnIndex index) {
    const LoadedColumn column(program_, index);
    const Sum<double> product = column.times(direction);
    if (product.magnitude == 0 || column.lower == column.upper || std::isinf(column.cost)) return;
    double size = 0;
    for (std::size_t i = 0; i < program_.rows; ++i) size += std::abs(column[i]) / row_sizes[i];
    values += std::abs(product.value) / size;
    terms += product.magnitude / size;
  };
  for_each_probe(program_, 8 + program_.rows, weigh);
  if (own_column != placeholder) weigh(own_column);
  return !(terms <= most_amplification * values);
}

}  // namespace fixdim::lp
