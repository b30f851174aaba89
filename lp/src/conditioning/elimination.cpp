#include "conditioning/elimination.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "simplex/scales.hpp"

namespace fixdim::lp {
namespace {

/// A dependence up to rounding shows as one pivot that cancels far more than all others. Where they fade step by step,
/// as those of a polynomial of high degree do, nothing was meant to be dependent.
constexpr double most_amplification_beside_a_dependence = 1e12;

/// The first step solves the system, and the others refine. An unknown that the last one still moves by as much as
/// itself is on its way to zero.
std::vector<DoubleDouble> solve_and_refine(std::span<const DoubleDouble> rhs, const auto& matrix, const auto& inverse) {
  const std::size_t size = rhs.size();
  std::vector<DoubleDouble> unknowns(size);
  std::vector<DoubleDouble> misses(size);
  for (int steps_left = 2; steps_left >= 0; --steps_left) {
    for (std::size_t i = 0; i < size; ++i) {
      misses[i] = rhs[i];
      for (std::size_t k = 0; k < size; ++k) misses[i] -= unknowns[k] * DoubleDouble{matrix(i, k)};
    }
    for (std::size_t k = 0; k < size; ++k) {
      DoubleDouble move;
      for (std::size_t i = 0; i < size; ++i) move += misses[i] * inverse(k, i);
      unknowns[k] += move;
      if (steps_left == 0 && std::abs(move.high) >= std::abs(unknowns[k].high)) unknowns[k] = {};
    }
  }
  return unknowns;
}

/// A pivot's hyperplane passes through the frame's centre. So those that lie far out, such as huge bounds, come last.
void put_far_columns_last(const Table<double>& table, std::vector<double>& weights) {
  std::vector<double> distances;
  for (std::size_t j = 0; j < table.size; ++j) {
    if (std::abs(table.cost[j] * weights[j]) > 0) distances.push_back(std::abs(table.cost[j] * weights[j]));
  }
  if (distances.empty()) return;
  const auto middle = distances.begin() + (std::ssize(distances) - 1) / 2;
  std::ranges::nth_element(distances, middle);
  for (std::size_t j = 0; j < table.size; ++j)
    weights[j] = std::min(weights[j], 1e3 * *middle / std::abs(table.cost[j]));
}

}  // namespace

Elimination::Elimination(Table<double>& table, bool rounded)
    : table_(table),
      rows_(table.rows),
      width_(table.rows + table.size),
      rounded_(rounded),
      cells_(rows_ * width_),
      pivots_(rows_, placeholder),
      open_(rows_, true),
      weights_(table.size) {
  for (std::size_t i = 0; i < rows_; ++i) {
    cells_[i * width_ + i] = {1};
    for (std::size_t j = 0; j < table.size; ++j) cells_[i * width_ + rows_ + j] = {table.entry(i, j)};
  }
  Scales<double> scales;
  scales.measure(table.block());
  row_sizes_.assign(scales.rows().begin(), scales.rows().end());
  for (std::size_t j = 0; j < table.size; ++j) weights_[j] = scales.column_unit(j);
  put_far_columns_last(table, weights_);
}

void Elimination::pivot_on(std::span<const std::size_t> columns) {
  const auto size = [&](std::size_t row, std::size_t column) {
    return std::abs(image(row, column)) * weights_[column] / row_sizes_[row];
  };
  for (std::vector<bool> untried = open_;;) {
    std::size_t row = 0;
    double largest = 0;
    for (std::size_t k = 0; k < rows_; ++k) {
      for (const std::size_t j : untried[k] ? columns : columns.first(0)) {
        if (!(size(k, j) > largest)) continue;
        largest = size(k, j);
        row = k;
      }
    }
    if (largest == 0) return;
    untried[row] = false;

    const std::vector<double> row_terms = terms(row);
    std::optional<std::size_t> best;
    for (const std::size_t j : columns) {
      if (size(row, j) > (best ? size(row, *best) : 0) && significant(row, j, row_terms)) best = j;
    }
    if (!best) continue;
    amplification_ = std::max(amplification_, terms_of(*best, row_terms) / std::abs(image(row, *best)));
    eliminate(row, *best);
  }
}

void Elimination::eliminate(std::size_t row, std::size_t column) {
  DoubleDouble* const pivot_row = &cells_[row * width_];
  const DoubleDouble scale = DoubleDouble{1} / pivot_row[rows_ + column];
  for (std::size_t j = 0; j < width_; ++j) pivot_row[j] = pivot_row[j] * scale;
  pivot_row[rows_ + column] = {1};
  for (std::size_t other = 0; other < rows_; ++other) {
    DoubleDouble* const other_row = &cells_[other * width_];
    const DoubleDouble factor = other_row[rows_ + column];
    if (other == row || factor.high == 0) continue;
    for (std::size_t j = 0; j < width_; ++j) {
      if (pivot_row[j].high == 0) continue;
      const DoubleDouble difference = other_row[j] - factor * pivot_row[j];
      const bool cancels = std::abs(difference.high) < tolerance::precise_rounding * std::abs(other_row[j].high);
      other_row[j] = cancels ? DoubleDouble() : difference;
    }
  }
  pivots_[row] = column;
  open_[row] = false;
}

void Elimination::clear_noise(std::size_t row) {
  std::vector<double> shares(rows_);
  for (std::size_t i = 0; i < rows_; ++i) shares[i] = std::abs(map(row)[i].high) * row_sizes_[i];
  const double noise = tolerance::precise_rounding * std::ranges::max(shares);
  for (std::size_t i = 0; i < rows_; ++i) {
    if (shares[i] < noise) cells_[row * width_ + i] = {};
  }
}

double Elimination::basic_entry(std::size_t i, std::size_t row) const {
  return pivots_[row] == placeholder ? static_cast<double>(i == row) : table_.entry(i, pivots_[row]);
}

std::vector<double> Elimination::terms(std::size_t row) const { return pricing_terms(map(row)); }

std::vector<double> Elimination::pricing_terms(std::span<const DoubleDouble> point) const {
  std::vector<double> sums(rows_);
  for (std::size_t i = 0; i < rows_; ++i) {
    for (std::size_t k = 0; point[i].high != 0 && k < rows_; ++k)
      sums[k] += std::abs(point[i].high * basic_entry(i, k));
  }
  return sums;
}

double Elimination::terms_of(std::size_t column, std::span<const double> terms) const {
  double sum = 0;
  for (std::size_t k = 0; k < rows_; ++k) sum += terms[k] * std::abs(image(k, column));
  return sum;
}

bool Elimination::significant(std::size_t row, std::size_t column, std::span<const double> terms) const {
  return std::abs(image(row, column)) > noise_share() * terms_of(column, terms);
}

double Elimination::noise_share() const {
  const bool as_meant = rounded_ && amplification_ <= most_amplification_beside_a_dependence;
  return as_meant ? tolerance::contact : tolerance::precise_rounding * static_cast<double>(rows_);
}

std::vector<DoubleDouble> Elimination::vertex() const {
  std::vector<DoubleDouble> costs(rows_);
  for (std::size_t k = 0; k < rows_; ++k) costs[k] = {basic_cost(k)};
  return solve_and_refine(
      costs, [&](std::size_t k, std::size_t i) { return basic_entry(i, k); },
      [&](std::size_t i, std::size_t k) { return map(k)[i]; });
}

std::vector<DoubleDouble> Elimination::basic_values(std::span<const DoubleDouble> rhs) const {
  return solve_and_refine(
      rhs, [&](std::size_t i, std::size_t k) { return basic_entry(i, k); },
      [&](std::size_t k, std::size_t i) { return map(k)[i]; });
}

}  // namespace fixdim::lp
