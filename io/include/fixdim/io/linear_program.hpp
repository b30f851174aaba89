#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "fixdim/lp/problem.hpp"
#include "fixdim/lp/sparse_matrix.hpp"

namespace fixdim::io {

/// An LP that owns its arrays, as a file gives it.
template <class Number, class Bound = Number>
struct BasicLinearProgram {
  std::vector<Number> cost{};
  std::vector<Number> entries{};  ///< Dense: row by row when `wide()`, else column by column.
  std::vector<Bound> row_lower{};
  std::vector<Bound> row_upper{};
  std::vector<Bound> lower{};
  std::vector<Bound> upper{};
  lp::Sense sense = lp::Sense::minimise;
  Number offset{};

  std::vector<std::string> row_names{};
  std::vector<std::string> column_names{};

  bool wide() const { return row_lower.size() <= cost.size(); }

  /// What the solver takes. It points into this object's arrays.
  lp::BasicProblem<Number, Bound> view() const& {
    const auto matrix = wide() ? lp::BasicMatrix<Number>::row_major(entries, row_lower.size(), cost.size())
                               : lp::BasicMatrix<Number>::column_major(entries, row_lower.size(), cost.size());
    return {cost, matrix, row_lower, row_upper, lower, upper, sense, offset};
  }
  lp::BasicProblem<Number, Bound> view() const&& = delete;
};

/// The same with compressed columns, so that its memory follows the entries that are not zero.
template <class Number, class Bound = Number>
struct BasicSparseProgram {
  std::vector<Number> cost{};

  /// Column j has the entries from `column_starts[j]` up to `column_starts[j + 1]`. None is zero, and no two share a
  /// row.
  std::vector<std::size_t> column_starts{0};
  std::vector<std::uint32_t> entry_rows{};
  std::vector<Number> entries{};

  std::vector<Bound> row_lower{};
  std::vector<Bound> row_upper{};
  std::vector<Bound> lower{};
  std::vector<Bound> upper{};
  lp::Sense sense = lp::Sense::minimise;
  Number offset{};

  std::vector<std::string> row_names{};
  std::vector<std::string> column_names{};

  /// Whether neither the file nor the options gave a sense, so that the LP is minimised by custom.
  bool sense_assumed = false;

  /// What the solver takes. It points into this object's arrays.
  lp::BasicProblem<Number, Bound, lp::BasicSparseMatrix<Number>> view() const& {
    const auto matrix =
        lp::BasicSparseMatrix<Number>::by_columns(column_starts, entry_rows, entries, row_lower.size(), cost.size());
    return {cost, matrix, row_lower, row_upper, lower, upper, sense, offset};
  }
  lp::BasicProblem<Number, Bound, lp::BasicSparseMatrix<Number>> view() const&& = delete;
};

using LinearProgram = BasicLinearProgram<double>;
using SparseProgram = BasicSparseProgram<double>;

}  // namespace fixdim::io
