#include "conditioning/whole_numbers.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace fixdim::lp {

Wholeness::Wholeness(const Table<double>& table) {
  const auto all_whole = [](const double* numbers, std::size_t count) {
    return std::all_of(numbers, numbers + count, is_whole);
  };
  entries = all_whole(table.entries.data(), table.rows * table.stride);
  costs = all_whole(table.cost.data(), table.size);
  rhs = std::ranges::all_of(table.rhs, is_whole, &Sum<double>::value) && all_whole(table.lower.data(), table.pinned) &&
        all_whole(table.upper.data(), table.pinned);
}

std::size_t rank_of_whole_columns(const Table<double>& table, std::span<const std::size_t> columns) {
  constexpr std::int64_t prime = 2'147'483'629;
  std::vector<std::vector<std::int64_t>> rows(table.rows, std::vector<std::int64_t>(columns.size()));
  for (std::size_t i = 0; i < table.rows; ++i) {
    for (std::size_t j = 0; j < columns.size(); ++j) {
      const double entry = table.entry(i, columns[j]);
      rows[i][j] = std::isfinite(entry) ? static_cast<std::int64_t>(16 * entry) % prime : 0;
    }
  }
  std::size_t rank = 0;
  for (std::size_t k = 0; k < table.rows; ++k) {
    const auto pivot = std::ranges::find_if(rows[k], [](std::int64_t entry) { return entry != 0; });
    if (pivot == rows[k].end()) continue;
    ++rank;
    for (std::size_t i = k + 1; i < table.rows; ++i) {
      const std::int64_t factor = rows[i][static_cast<std::size_t>(pivot - rows[k].begin())];
      for (std::size_t j = 0; factor != 0 && j < columns.size(); ++j) {
        rows[i][j] = (rows[i][j] * *pivot - factor * rows[k][j]) % prime;
      }
    }
  }
  return rank;
}

}  // namespace fixdim::lp
