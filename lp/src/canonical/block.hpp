/// The canonical form, to which every LP is brought:
///
///     minimise cost·x   subject to   Σ column_j x_j = rhs,   lower ≤ x ≤ upper,
///
/// with as many rows as the LP's dimension. The algorithms work on its dual: they look for the *point* λ that
/// maximises `rhs·λ + Σ min(lower_j r_j, upper_j r_j)`, where `r_j = cost_j − λ·column_j` is the reduced cost. Each
/// column is a hyperplane `r_j = 0`. It is a *kink* of that concave function, or a *wall* if a bound is infinite.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/number.hpp"

namespace fixdim::lp {

/// A column's number. It is as wide as a double, so kernels can handle both in the same lanes.
using ColumnIndex = std::uint64_t;

/// A run of canonical columns as kernels read them: each row contiguous.
///
/// For doubles the arrays reach to `padded(count)`, with columns that are zero throughout.
template <class Number>
struct Block {
  std::size_t rows = 0;
  std::size_t count = 0;
  const Number* entries = nullptr;
  std::ptrdiff_t row_stride = 0;
  const Number* cost = nullptr;
  const BoundOf<Number>* lower = nullptr;
  const BoundOf<Number>* upper = nullptr;
  Number* x = nullptr;     ///< Where each non-basic column rests. A basic column has 0 here.
  double cost_factor = 1;  ///< The passes over a large LP multiply the costs by it. In a table it is 1.
  std::size_t pinned = 0;  ///< For a table: see `Table::pinned`.

  /// Where the entries were copied from columns that lie back to back: the columns that come next, for prefetching.
  const Number* upcoming = nullptr;

  const Number* row(std::size_t i) const { return entries + static_cast<std::ptrdiff_t>(i) * row_stride; }
};

}  // namespace fixdim::lp
