/// A sparse LP that is thin as it stands needs no presolve, only a dense matrix.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/buffer.hpp"
#include "fixdim/lp/sparse_matrix.hpp"
#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Whether every entry is stored once and in order, so that the values are a dense matrix already.
template <class Number>
bool is_full(const BasicSparseMatrix<Number>& matrix) {
  const std::size_t lines = matrix.starts().size() - 1;
  const std::size_t length = matrix.compressed_rows() ? matrix.columns() : matrix.rows();
  if (matrix.values().size() != lines * length) return false;
  for (std::size_t k = 0; k <= lines; ++k) {
    if (matrix.starts()[k] != k * length) return false;
  }
  for (std::size_t k = 0; k < lines; ++k) {
    for (std::size_t e = 0; e < length; ++e) {
      if (matrix.indices()[k * length + e] != e) return false;
    }
  }
  return true;
}

/// The dense matrix, in the same order of storage. It may view the sparse one's values.
template <class Number>
BasicMatrix<Number> dense_copy(const BasicSparseMatrix<Number>& matrix, const Work<Number>& work) {
  const auto layout = matrix.compressed_rows() ? BasicMatrix<Number>::row_major : BasicMatrix<Number>::column_major;
  if (matrix.starts().size() == 0 || is_full(matrix)) return layout(matrix.values(), matrix.rows(), matrix.columns());
  const std::size_t length = matrix.compressed_rows() ? matrix.columns() : matrix.rows();
  Buffer<Number> entries(matrix.rows() * matrix.columns());
  work.pass(matrix.starts().size() - 1, [&](std::size_t k) {
    Number* const line = entries.data() + k * length;
    std::fill_n(line, length, Number(0));
    for (std::size_t e = matrix.starts()[k], end = matrix.starts()[k + 1]; e < end; ++e) {
      line[matrix.indices()[e]] += matrix.values()[e];
    }
  });
  return layout(std::move(entries), matrix.rows(), matrix.columns());
}

}  // namespace fixdim::lp::presolve
