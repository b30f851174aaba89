#include "check/allowance.hpp"

#include <algorithm>

namespace fixdim::lp::checker {
namespace {

/// What a solve in doubles leaves of terms that cancel.
constexpr Real cancelled_share = 1e-13;

/// The size of the smaller bound that is neither zero nor infinite; else zero.
Real unit_of(Interval<double> bounds) {
  Real unit = 0;
  for (const double* const bound : {bounds.lower, bounds.upper}) {
    if (bound != nullptr && *bound != 0 && (unit == 0 || std::abs(*bound) < unit)) unit = std::abs(*bound);
  }
  return unit;
}

/// Of the values that are not zero. It keeps big Ms out of a typical size, and leftovers of rounding too.
Real lower_quartile(std::vector<Real> values) {
  std::erase(values, 0);
  if (values.empty()) return 0;
  const auto quartile = values.begin() + (std::ssize(values) / 4);
  std::ranges::nth_element(values, quartile);
  return *quartile;
}

/// For each line, the typical one of `size(index, |entry|)` over its entries; or its bound, if that is smaller.
std::vector<Real> typical_sizes(const Lines<double>& lines, const Intervals<double>& bounds, const auto& size) {
  std::vector<Real> typical(lines.count());
  std::vector<Real> sizes;
  for (std::size_t k = 0; k < typical.size(); ++k) {
    sizes.clear();
    lines.for_each(k, [&](std::size_t index, double entry) { sizes.push_back(size(index, std::abs(entry))); });
    typical[k] = lower_quartile({lower_quartile(sizes), unit_of(bounds(k))});
  }
  return typical;
}

/// The size that the objective has when each column has the size that the bounds suggest. Sizes spread from rows to
/// columns and back, so that a column with a huge bound of its own learns better from its neighbours.
Real typical_objective(const Program<double>& program) {
  constexpr int rounds = 3;
  std::vector<Real> rows(program.rows().count());
  std::vector<Real> columns(program.cost.size());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = unit_of(program.row_bounds(i));
  for (int round = 0; round < rounds; ++round) {
    if (round > 0) {
      const std::vector<Real> from_columns = typical_sizes(
          program.rows(), program.row_bounds, [&](std::size_t j, Real entry) { return entry * columns[j]; });
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (unit_of(program.row_bounds(i)) == 0) rows[i] = from_columns[i];
      }
    }
    const std::vector<Real> from_rows = typical_sizes(program.columns(), program.column_bounds,
                                                      [&](std::size_t i, Real entry) { return rows[i] / entry; });
    for (std::size_t j = 0; j < columns.size(); ++j) columns[j] = lower_quartile({columns[j], from_rows[j]});
  }
  for (std::size_t j = 0; j < columns.size(); ++j) columns[j] *= std::abs(program.cost[j]);
  std::erase(columns, 0);
  return lower_quartile(columns) * static_cast<Real>(columns.size());
}

Real digits_of(const Program<double>& program, double objective, double tolerance) {
  return tolerance * std::min(std::abs(Real{objective}), std::abs(Real{objective} - program.offset));
}

}  // namespace

Real size_of_proof(const Program<double>& program, std::span<const double> x, std::span<const double> duals) {
  Real size = 0;
  for (std::size_t j = 0; j < x.size(); ++j) size += std::abs(Real{program.cost[j]} * x[j]);
  for (std::size_t i = 0; i < duals.size(); ++i) {
    const Real dual = duals[i];
    if (dual == 0) continue;
    program.rows().for_each(i, [&](std::size_t j, double entry) { size += std::abs(dual * entry * x[j]); });
  }
  return size;
}

bool drowns_objective(const Program<double>& program, double objective, Real proof_size, double tolerance) {
  return cancelled_share * proof_size > digits_of(program, objective, tolerance);
}

Real objective_allowance(const Program<double>& program, double objective, Real proof_size, double tolerance) {
  // A constant buys nothing beyond the rounding of the sum that it is in.
  const Real last_digit = std::min(tolerance, 2 * std::numeric_limits<double>::epsilon()) * std::abs(Real{objective});
  const Real digits = digits_of(program, objective, tolerance);
  if (!drowns_objective(program, objective, proof_size, tolerance)) return last_digit + digits;
  return last_digit + std::max(digits, std::min(cancelled_share * proof_size, tolerance * typical_objective(program)));
}

}  // namespace fixdim::lp::checker
