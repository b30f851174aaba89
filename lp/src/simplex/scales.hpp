#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "canonical/block.hpp"
#include "simplex/simplex_kernels.hpp"

namespace fixdim::lp {

/// The sizes of a table's rows and columns. The table itself is never rescaled: sizes only let pivots, slopes and
/// violations in different units be compared. For rationals they are all 1, which keeps the fractions short.
template <class Number>
class Scales {
 public:
  /// Measures rows and columns in turn, each in the other's units, until they settle (Sinkhorn, 1964). Columns of
  /// similar sizes need only the first round.
  void measure(const Block<Number>& block) {
    rows_.assign(block.rows, Number(1));
    if constexpr (is_exact<Number>) {
      column_units_.assign(block.count, 1.0);
    } else {
      resize_for_overwrite(column_units_, padded(block.count));
      measure_rows(block, nullptr, rows_.data());
      if (measure_columns(block, rows_.data(), column_units_.data()) <= 0x1p12) return;
      for (int round = 0; round < 8; ++round) {
        const bool settled = remeasure_rows(block);
        measure_columns(block, rows_.data(), column_units_.data());
        if (settled) return;
      }
    }
  }

  std::span<const Number> rows() const { return rows_; }

  /// The amount of a column that has size about 1. It is a power of two.
  double column_unit(std::size_t column) const { return column_units_[column]; }
  const double* column_units() const { return column_units_.data(); }

 private:
  /// Returns whether the sizes have settled.
  bool remeasure_rows(const Block<double>& block)
    requires(!is_exact<Number>)
  {
    previous_ = rows_;
    measure_rows(block, column_units_.data(), rows_.data());
    // Only the sizes' proportions matter.
    double least_change = std::numeric_limits<double>::infinity();
    double most_change = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (!std::isnormal(rows_[i])) rows_[i] = previous_[i];
      least_change = std::min(least_change, rows_[i] / previous_[i]);
      most_change = std::max(most_change, rows_[i] / previous_[i]);
    }
    return most_change < 4 * least_change;
  }

  std::vector<Number> rows_, previous_;
  Buffer<double> column_units_;
};

/// The bounds of phase one: 0 for a finite bound, and one unit of the column for an infinite one.
template <class Number>
void write_phase_one_bounds(const Block<Number>& block, const Scales<Number>& scales, BoundOf<Number>* lower,
                            BoundOf<Number>* upper) {
  for (std::size_t j = 0; j < (is_exact<Number> ? block.count : padded(block.count)); ++j) {
    lower[j] = BoundTraits<Number>::finite(block.lower[j]) ? 0.0 : -scales.column_unit(j);
    upper[j] = BoundTraits<Number>::finite(block.upper[j]) ? 0.0 : scales.column_unit(j);
  }
}

}  // namespace fixdim::lp
