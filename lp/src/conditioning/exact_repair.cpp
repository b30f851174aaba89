#include "conditioning/exact_repair.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "canonical/exact_bound.hpp"
#include "canonical/report.hpp"
#include "simplex/simplex.hpp"

namespace fixdim::lp {
namespace {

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
  }
  return exact;
}

}  // namespace

/// There are about as many pivots as rows, and each visits every entry. The numbers' digits grow with the *heavy* lines
/// of a basis: those with an entry other than ±1. In a fit that is written with slacks, they are few.
bool small_enough_for_rationals(const Translation<double>& translation) {
  constexpr std::size_t most_work = 1'000'000;
  const std::size_t rows = translation.rows();
  if (rows * translation.size() > most_work / 8) return false;

  const Matrix& matrix = translation.problem().matrix;
  std::vector<bool> heavy_rows(matrix.rows());
  std::vector<bool> heavy_columns(matrix.columns());
  std::size_t entries = 0;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) {
      if (matrix(i, j) == 0) continue;
      ++entries;
      if (std::abs(matrix(i, j)) != 1) heavy_rows[i] = heavy_columns[j] = true;
    }
  }
  const auto heavy =
      static_cast<std::size_t>(std::min(std::ranges::count(heavy_rows, true), std::ranges::count(heavy_columns, true)));
  return rows * entries * (heavy + 8) <= most_work;
}

double repair_exactly(Table<double>& table, double offset, Answer<double>& answer, Context& context) {
  ++context.statistics.exact_repairs;
  Table<Rational> exact = exact_copy(table);
  Answer<Rational> repaired;
  repaired.start_at_origin(table.rows);
  repaired.basis = answer.basis;
  Simplex<Rational>().solve(exact, repaired, context);

  bool in_range = true;
  const auto round = [&in_range](const Rational& number) {
    const double nearest = rounded(number);
    in_range = in_range && (number.is_zero() || std::isnormal(nearest));
    return nearest;
  };
  const auto round_into = [&](auto& target, const auto& source) {
    target.resize(source.size());
    std::ranges::transform(source, target.begin(), round);
  };
  answer.basis = repaired.basis;
  Sum<Rational> objective;
  if (repaired.ending == Ending::optimum) {
    objective.add(Rational(offset));
    for (std::size_t j = 0; j < table.size; ++j) objective.add(exact.cost[j], exact.x[j]);
    for (std::size_t k = 0; k < table.rows; ++k) {
      if (repaired.basis[k] != placeholder) objective.add(exact.cost[repaired.basis[k]], repaired.basic_values[k]);
    }
    std::ranges::transform(exact.x, table.x.begin(), round);
    round_into(answer.point, repaired.point);
    round_into(answer.basic_values, repaired.basic_values);
  }
  normalise(repaired.ray);
  round_into(answer.ray, repaired.ray);
  answer.conflict.clear();
  for (const auto& [column, value] : repaired.conflict) answer.conflict.push_back({column, round(value)});
  const double value = round(objective.value);
  answer.ending = in_range ? repaired.ending : Ending::trouble;
  return value;
}

}  // namespace fixdim::lp
