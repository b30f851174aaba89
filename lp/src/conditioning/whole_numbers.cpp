#include "conditioning/whole_numbers.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace fixdim::lp {
namespace {

constexpr std::int64_t prime = 2'147'483'629;

std::int64_t residue(double whole) { return std::isfinite(whole) ? static_cast<std::int64_t>(16 * whole) % prime : 0; }

double rhs_without_fixed_columns(const Table<double>& table, std::size_t row) {
  double rhs = table.rhs[row].value;
  for (std::size_t j = 0; j < table.pinned; ++j) {
    if (table.lower[j] == table.upper[j]) rhs -= table.entry(row, j) * table.lower[j];
  }
  return rhs;
}

}  // namespace

Wholeness::Wholeness(const Table<double>& table) {
  const auto all_whole = [](const double* numbers, std::size_t count) {
    return std::all_of(numbers, numbers + count, is_whole);
  };
  entries = all_whole(table.entries.data(), table.rows * table.stride);
  costs = all_whole(table.cost.data(), table.size);
  rhs = std::ranges::all_of(table.rhs, is_whole, &Sum<double>::value) && all_whole(table.lower.data(), table.pinned) &&
        all_whole(table.upper.data(), table.pinned);
}

std::size_t rank_of_whole_columns(const Table<double>& table, std::span<const std::size_t> columns, Beside beside) {
  std::vector<std::vector<std::int64_t>> rows(table.rows);
  for (std::size_t i = 0; i < table.rows; ++i) {
    for (const std::size_t j : columns) rows[i].push_back(residue(table.entry(i, j)));
    if (beside == Beside::rhs) rows[i].push_back(residue(rhs_without_fixed_columns(table, i)));
  }
  std::size_t rank = 0;
  for (std::size_t k = 0; k < table.rows; ++k) {
    const auto pivot = std::ranges::find_if(rows[k], [](std::int64_t entry) { return entry != 0; });
    if (pivot == rows[k].end()) continue;
    ++rank;
    for (std::size_t i = k + 1; i < table.rows; ++i) {
      const std::int64_t factor = rows[i][static_cast<std::size_t>(pivot - rows[k].begin())];
      for (std::size_t j = 0; factor != 0 && j < rows[i].size(); ++j) {
        rows[i][j] = (rows[i][j] * *pivot - factor * rows[k][j]) % prime;
      }
    }
  }
  return rank;
}

}  // namespace fixdim::lp
