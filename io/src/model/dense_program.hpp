#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/buffer.hpp"
#include "fixdim/io/limits.hpp"
#include "fixdim/io/linear_program.hpp"
#include "fixdim/lp/options.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// A small sparse file can describe a huge dense matrix, so its shape is judged before the matrix is made.
inline void check_dense_shape(const Source& source, std::size_t rows, std::size_t columns) {
  constexpr std::size_t thinnest = lp::max_dimension(lp::Engine::sampling);
  if (std::min(rows, columns) > thinnest) {
    source.fail(
        fmt::format("{} rows and {} columns: the dimension, which is the smaller count, is above the limit of {}", rows,
                    columns, thinnest));
  }
  if (rows * columns > limits::matrix_entries) {
    source.fail(fmt::format("{} rows and {} columns: more matrix entries than the limit of {}", rows, columns,
                            limits::matrix_entries));
  }
}

template <class Number, class Bound>
BasicLinearProgram<Number, Bound> dense_program(const Source& source, BasicSparseProgram<Number, Bound> sparse) {
  const std::size_t rows = sparse.row_lower.size();
  const std::size_t columns = sparse.cost.size();
  check_dense_shape(source, rows, columns);

  BasicLinearProgram<Number, Bound> dense{.cost = std::move(sparse.cost),
                                          .row_lower = std::move(sparse.row_lower),
                                          .row_upper = std::move(sparse.row_upper),
                                          .lower = std::move(sparse.lower),
                                          .upper = std::move(sparse.upper),
                                          .sense = sparse.sense,
                                          .offset = std::move(sparse.offset),
                                          .row_names = std::move(sparse.row_names),
                                          .column_names = std::move(sparse.column_names)};
  reserve_in_huge_pages(dense.entries, rows * columns);
  dense.entries.resize(rows * columns);
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t at = sparse.column_starts[column]; at < sparse.column_starts[column + 1]; ++at) {
      const std::size_t row = sparse.entry_rows[at];
      dense.entries[dense.wide() ? (row * columns) + column : (column * rows) + row] = std::move(sparse.entries[at]);
    }
  }
  return dense;
}

}  // namespace fixdim::io
