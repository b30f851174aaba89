#include "conditioning/scrutiny.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "base/double_double.hpp"
#include "canonical/checks.hpp"
#include "canonical/report.hpp"
#include "conditioning/probes.hpp"
#include "conditioning/range.hpp"
#include "conditioning/sensitivity.hpp"
#include "conditioning/whole_numbers.hpp"

namespace fixdim::lp {

std::optional<Estimate> Scrutiny::optimum(const Answer<double>& answer, const Findings& audit) const {
  Estimate estimate{.cost = audit.cost, .error = audit.slack};
  // The point amplifies rounding if it lies much further out than the nearest of its hyperplanes that miss the origin.
  double nearest = infinity;
  double reach = 0;
  for (std::size_t k = 0; k < program_.rows; ++k) {
    estimate.dual_terms += std::abs(answer.point[k]) * audit.misses[k].magnitude;
    estimate.error += std::abs(answer.point[k] * audit.misses[k].value);
    if (answer.basis[k] == placeholder) continue;
    const LoadedColumn column(program_, answer.basis[k]);
    const Sum<double> reduced = column.reduced_cost(answer.point);
    if (reduced.snapped(tolerance::rounding) != 0) return std::nullopt;
    estimate.cost.add(column.cost, answer.basic_values[k]);
    const double size = size_of(column);
    if (column.cost != 0) nearest = std::min(nearest, std::abs(column.cost) / size);
    if (reduced.magnitude > most_amplification * std::abs(column.cost))
      reach = std::max(reach, reduced.magnitude / size);
  }
  const bool in_proportion = framed_ || (reach <= most_amplification * nearest && !swollen(program_, answer, audit));
  const bool trusted = std::isfinite(estimate.error + estimate.dual_terms + estimate.cost.magnitude) && in_proportion &&
                       values_fit(answer, audit) && !side_underflows(program_, answer.point, Probe::point) &&
                       !sum_underflows(program_, answer, audit.misses, estimate.cost);
  return trusted ? std::optional(estimate) : std::nullopt;
}

bool Scrutiny::ray(Answer<double>& answer, Passes& passes, Findings& findings, Context& context) const {
  normalise(answer.ray);
  // Lays the ray as nearly into the basic hyperplanes that it runs along as doubles allow.
  double basic_terms = 0;
  for (std::size_t k = 0; k < program_.rows; ++k) {
    if (answer.basis[k] == placeholder) continue;
    const LoadedColumn column(program_, answer.basis[k]);
    const Sum<double> product = column.times(answer.ray);
    if (product.snapped(tolerance::acceptance) != 0) continue;
    basic_terms += std::abs(answer.basic_values[k]) * product.magnitude;
    DoubleDouble rate;
    for (std::size_t i = 0; i < program_.rows; ++i) rate += DoubleDouble::exact_product(answer.ray[i], column[i]);
    for (std::size_t i = 0; i < program_.rows; ++i) {
      if (answer.ray[i] != 0) answer.ray[i] -= rate.high * simplex_.edge(k)[i];
    }
  }
  if (!ray_holds(program_, answer, passes, findings, context)) return false;
  passes.audit(program_, answer.ray.data(), Probe::ray, 0, findings, context);
  Sum<double> slope{.magnitude = basic_terms};
  for (std::size_t i = 0; i < program_.rows; ++i) slope.add(answer.ray[i], findings.residual[i]);
  findings.cost = slope;
  return slope.value - findings.slack > slope.noise(tolerance::rounding) && std::isnormal(slope.value) &&
         (context.strict || !(amplifies(answer.ray, placeholder) || amplifying(answer))) &&
         !side_underflows(program_, answer.ray, Probe::ray);
}

bool Scrutiny::conflict(const Answer<double>& answer, Findings& findings) const {
  if (!conflict_holds(program_, answer, findings)) return false;
  // A basic value that was taken for zero may have mattered to a row with small terms.
  const auto misses = [](const Sum<double>& row) { return row.snapped(tolerance::rounding) != 0; };
  if (!framed_ && std::ranges::any_of(findings.misses, misses)) return false;
  double dual_terms = 0;
  for (std::size_t i = 0; i < program_.rows; ++i)
    dual_terms += std::abs(answer.point[i]) * findings.misses[i].magnitude;
  return -findings.cost.value > tolerance::rounding * dual_terms && values_fit(answer, findings) &&
         !sum_underflows(program_, answer, findings.misses, findings.cost);
}

bool Scrutiny::amplifying(const Answer<double>& answer) const {
  for (std::size_t k = 0; k < program_.rows; ++k) {
    if (amplifies(simplex_.edge(k), answer.basis[k])) return true;
  }
  return false;
}

/// Whether the basic values that would make the rows miss nothing are within their bounds.
bool Scrutiny::values_fit(const Answer<double>& answer, const Findings& findings) const {
  std::array<double, max_dimension(Engine::sampling)> exact_misses;  // NOLINT(*-member-init): written at a close call.
  bool measured = false;
  for (std::size_t k = 0; k < program_.rows; ++k) {
    const std::span<const double> edge = simplex_.edge(k);
    Sum<double> correction;
    for (std::size_t i = 0; i < program_.rows; ++i) correction.add(edge[i], findings.misses[i]);
    if (room(answer, k, correction.value) > correction.noise(tolerance::rounding) + std::abs(correction.value))
      continue;

    if (!std::exchange(measured, true)) miss_exactly(answer, findings, {exact_misses.data(), program_.rows});
    correction = {};
    for (std::size_t i = 0; i < program_.rows; ++i) {
      // Of an exact miss, only the edge's own error is left in doubt.
      const Sum<double> exact{exact_misses[i], std::abs(exact_misses[i]) * tolerance::acceptance / tolerance::rounding};
      correction.add(edge[i], std::isnan(exact.value) ? findings.misses[i] : exact);
    }
    if (!(room(answer, k, correction.value) >= -correction.noise(tolerance::rounding))) return false;
    if (amplifies(edge, answer.basis[k])) return false;
    // Rows that no basic column tells apart may be nearly dependent in a way that no single edge shows.
    const bool one_of_several = answer.basis[k] == placeholder && std::ranges::count(answer.basis, placeholder) > 1;
    if (one_of_several && correction.magnitude > 0 && !framed_) return false;
  }
  return true;
}

/// How far a corrected basic value is inside its bounds. Those of a conflict's multiplier are its bounds' cone.
double Scrutiny::room(const Answer<double>& answer, std::size_t position, double correction) const {
  if (answer.basis[position] == placeholder) return -std::abs(correction);
  const auto [segment, index] = program_.column(answer.basis[position]);
  const auto counted = [&](double bound) { return answer.ending == Ending::optimum || std::isinf(bound) ? bound : 0; };
  const double value = answer.basic_values[position];
  return std::min((value - counted(segment.lower[index])) + correction,
                  (counted(segment.upper[index]) - value) - correction);
}

/// Whole numbers add up with no rounding, so a row of them has no excuse for a miss. Any other row gets NaN.
void Scrutiny::miss_exactly(const Answer<double>& answer, const Findings& findings, std::span<double> misses) const {
  const bool optimum = answer.ending == Ending::optimum;
  for (std::size_t i = 0; i < program_.rows; ++i) {
    const Sum<double> rest = optimum ? findings.residual[i] : Sum<double>();
    bool whole = !framed_ && is_whole(rest.value) && is_whole(rest.magnitude);
    DoubleDouble miss{rest.value};
    const auto subtract = [&](ColumnIndex column, double value) {
      if (!whole || column == placeholder) return;
      const double entry = program_.column(column).entry(i);
      whole = is_whole(entry);
      miss -= DoubleDouble::exact_product(entry, value);
    };
    if (optimum) {
      for (std::size_t k = 0; k < program_.rows; ++k) subtract(answer.basis[k], answer.basic_values[k]);
    } else {
      for (const auto& [column, value] : answer.conflict) subtract(column, value);
    }
    misses[i] = whole ? miss.high : std::numeric_limits<double>::quiet_NaN();
  }
}

double Scrutiny::size_of(const LoadedColumn& column) const {
  double size = 0;
  for (std::size_t i = 0; i < program_.rows; ++i) size += std::abs(column[i]) / simplex_.row_sizes()[i];
  return size;
}

/// Whether the direction's products with typical columns are far smaller than their terms: on the whole, or, as sparse
/// columns may mask that, several times by more than chance and less than exactly.
bool Scrutiny::amplifies(std::span<const double> direction, ColumnIndex own_column) const {
  double values = 0;
  double terms = 0;
  int nearly_cancelled = 0;
  const auto weigh = [&](ColumnIndex index) {
    const LoadedColumn column(program_, index);
    const Sum<double> product = column.times(direction);
    if (product.magnitude == 0 || column.lower == column.upper || std::isinf(column.cost)) return;
    const double size = size_of(column);
    values += std::abs(product.value) / size;
    terms += product.magnitude / size;
    if (product.snapped(1 / most_amplification) == 0 && product.snapped(tolerance::drift) != 0) ++nearly_cancelled;
  };
  for_each_probe(program_, 8 + program_.rows, weigh);
  if (own_column != placeholder) weigh(own_column);
  return !(terms <= most_amplification * values) || nearly_cancelled > 1;
}

}  // namespace fixdim::lp
