/// From the caller's sparse matrix to tidy compressed rows.
#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "base/input_checks.hpp"
#include "fixdim/lp/sparse_matrix.hpp"
#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

template <class Number>
void require_finite(const Number& value, std::size_t row, std::size_t column) {
  if (fault_of(value, Sign::any) == nullptr) return;
  require_valid("matrix(" + std::to_string(row) + ", " + std::to_string(column) + ")", value, Sign::any);
}

inline ArrayView<Index> narrowed(const Indices& indices) {
  if (indices.narrow().size() == indices.size()) return indices.narrow();
  Buffer<Index> copy(indices.size());
  for (std::size_t k = 0; k < copy.size(); ++k) copy[k] = static_cast<Index>(indices[k]);
  return copy;
}

/// Each row's entries come out by rising column, with their repeats and zeros.
template <class Number>
Rows<Number> transposed(const BasicSparseMatrix<Number>& matrix, const Work<Number>& work) {
  const ArrayView<Index> first = narrowed(matrix.starts());
  const Indices& row = matrix.indices();
  const std::span<const Number> values = matrix.values();
  // Shifted by one place, so that each start has moved to its own place when its row is full.
  Buffer<Index> starts(matrix.rows() + 2, 0);
  for (Index e = first.front(); e < first.back(); ++e) ++starts[row[e] + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<Index> column(starts.back());
  Buffer<Number> value(starts.back());
  work.pass(matrix.columns(), [&](Index j) {
    for (Index e = first[j], end = first[j + 1]; e < end; ++e) {
      const Index place = starts[row[e] + 1]++;
      column[place] = j;
      value[place] = values[e];
    }
  });
  starts.pop_back();
  return {std::move(starts), std::move(column), std::move(value), static_cast<Index>(matrix.columns())};
}

/// Whether the columns rise in each row, and all values are finite and not zero.
template <class Number>
bool is_tidy(const Rows<Number>& rows, const Work<Number>& work) {
  bool tidy = true;
  work.pass(rows.rows(), [&](Index i) {
    bool fine = true;
    std::int64_t last = -1;
    for (const Index e : rows.entries(i)) {
      fine &= last < rows.column[e];
      last = rows.column[e];
      if constexpr (is_exact<Number>) {
        fine &= rows.value[e] != 0;
      } else {
        fine &= std::abs(rows.value[e]) > 0;
        fine &= std::abs(rows.value[e]) < infinity;
      }
    }
    tidy &= fine;
  });
  return tidy;
}

/// Sorts each row, adds up repeated entries in the order of storage, and drops zeros.
template <class Number>
Rows<Number> tidied(const Rows<Number>& rows, const Work<Number>& work) {
  Buffer<Index> starts(1, 0);
  Buffer<Index> column;
  Buffer<Number> value;
  starts.reserve(rows.starts.size());
  column.reserve(rows.value.size());
  value.reserve(rows.value.size());
  std::vector<std::pair<Index, Index>> order;
  work.pass(rows.rows(), [&](Index i) {
    order.clear();
    for (const Index e : rows.entries(i)) order.emplace_back(rows.column[e], e);
    std::ranges::sort(order);
    for (auto next = order.begin(); next != order.end();) {
      const Index j = next->first;
      Number sum{};
      for (; next != order.end() && next->first == j; ++next) sum += rows.value[next->second];
      require_finite(sum, i, j);
      if (sum == 0) continue;
      column.push_back(j);
      value.push_back(std::move(sum));
    }
    starts.push_back(static_cast<Index>(column.size()));
  });
  return {std::move(starts), std::move(column), std::move(value), rows.width};
}

template <class Number>
void require_countable(const BasicSparseMatrix<Number>& matrix) {
  // The top few indices stand for other things.
  constexpr std::size_t most = none - 16;
  if (std::max({matrix.rows(), matrix.columns(), matrix.values().size()}) > most) {
    throw InvalidInput("matrix: presolve takes at most " + std::to_string(most) + " rows, columns and entries");
  }
}

/// Views the caller's arrays where they are tidy rows already. Throws for an entry that is not finite.
template <class Number>
Rows<Number> by_rows(const BasicSparseMatrix<Number>& matrix, const Work<Number>& work) {
  Rows<Number> rows = matrix.compressed_rows() ? Rows<Number>{narrowed(matrix.starts()), narrowed(matrix.indices()),
                                                              matrix.values(), static_cast<Index>(matrix.columns())}
                                               : transposed(matrix, work);
  return is_tidy(rows, work) ? rows : tidied(rows, work);
}

}  // namespace fixdim::lp::presolve
