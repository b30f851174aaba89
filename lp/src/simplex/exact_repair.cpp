#include <algorithm>
#include <cmath>
#include <vector>

#include "canonical/exact_bound.hpp"
#include "simplex/base_case.hpp"

namespace fixdim::lp {
namespace {

/// A rational entry takes about a hundred bytes, and a pass over this many a few seconds.
constexpr std::size_t most_entries = 2'000'000;

bool all_finite(const Table<double>& table) {
  const auto finite = [](double number) { return std::isfinite(number); };
  return std::ranges::all_of(table.rhs, finite, &Sum<double>::value) &&
         std::all_of(table.cost.data(), table.cost.data() + table.size, finite) &&
         std::all_of(table.x.data(), table.x.data() + table.size, finite);
}

Table<Rational> exact_copy(const Table<double>& table) {
  Table<Rational> exact;
  exact.reshape(table.rows, table.size, table.pinned);
  for (std::size_t i = 0; i < table.rows; ++i) {
    exact.rhs[i].value = Rational(table.rhs[i].value);
    for (std::size_t j = 0; j < table.size; ++j) exact.entry(i, j) = Rational(table.entry(i, j));
  }
  for (std::size_t j = 0; j < table.size; ++j) {
    exact.cost[j] = Rational(table.cost[j]);
    exact.lower[j] = table.lower[j];
    exact.upper[j] = table.upper[j];
    exact.x[j] = Rational(table.x[j]);
  }
  return exact;
}

/// Returns false if a number is beyond the range of doubles.
bool round_into(std::vector<double>& target, const std::vector<Rational>& source) {
  target.resize(source.size());
  std::ranges::transform(source, target.begin(), [](const Rational& number) { return rounded(number); });
  return std::ranges::all_of(target, [](double number) { return std::isfinite(number); });
}

/// A ray whose margin is within rounding proves nothing: the right-hand side of a sample or a band is a rounded sum.
/// Moves the right-hand side just so far that the margin is gone. Returns false, and moves nothing, if it is larger.
bool close_thin_margin(const std::vector<Rational>& ray, const Table<double>& table, Table<Rational>& exact) {
  Sum<Rational> margin;
  std::vector<Sum<double>> row_sizes = table.rhs;
  for (std::size_t i = 0; i < table.rows; ++i) margin.add(ray[i], exact.rhs[i]);
  for (std::size_t j = 0; j < table.size; ++j) {
    Sum<Rational> rate;
    for (std::size_t i = 0; i < table.rows; ++i) rate.add(ray[i], exact.entry(i, j));
    if (rate.value.is_zero()) continue;
    const double furthest = rate.value > 0 ? table.upper[j] : table.lower[j];
    margin.add(rate.value, Rational(-furthest));
    for (std::size_t i = 0; i < table.rows; ++i) row_sizes[i].add(table.entry(i, j), furthest);
  }

  std::vector<Rational> reach(table.rows);
  Sum<Rational> noise;
  for (std::size_t i = 0; i < table.rows; ++i) {
    if (!std::isfinite(row_sizes[i].magnitude)) return false;
    reach[i] = Rational(ray[i].sign() * row_sizes[i].noise(tolerance::drift));
    noise.add(ray[i], reach[i]);
  }
  if (margin.value >= noise.value) return false;
  for (std::size_t i = 0; i < table.rows; ++i) exact.rhs[i].value -= reach[i] * margin.value / noise.value;
  return true;
}

}  // namespace

void repair_exactly(Table<double>& table, Answer<double>& answer, Context& context) {
  answer.ending = Ending::trouble;
  if (table.rows * table.size > most_entries || !all_finite(table)) return;
  ++context.statistics.exact_repairs;

  Table<Rational> exact = exact_copy(table);
  Answer<Rational> repaired;
  repaired.start_at_origin(table.rows);
  repaired.basis = answer.basis;
  Simplex<Rational> simplex;
  simplex.solve(exact, repaired, context);
  for (std::size_t round = 0; round < 2 * table.rows && repaired.ending == Ending::ray; ++round) {
    if (!close_thin_margin(repaired.ray, table, exact)) break;
    simplex.solve(exact, repaired, context);
  }

  for (std::size_t j = 0; j < table.size; ++j) table.x[j] = rounded(exact.x[j]);
  answer.basis = repaired.basis;
  answer.conflict.clear();
  for (const auto& [column, value] : repaired.conflict) answer.conflict.push_back({column, rounded(value)});
  if (round_into(answer.point, repaired.point) && round_into(answer.basic_values, repaired.basic_values) &&
      round_into(answer.ray, repaired.ray)) {
    answer.ending = repaired.ending;
  }
}

}  // namespace fixdim::lp
