#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/double_double.hpp"
#include "canonical/answer.hpp"
#include "canonical/table.hpp"

namespace fixdim::lp {

/// Gauss-Jordan elimination in two doubles on a few columns. It finds a basis among them, and the map that inverts it.
///
/// A row with no pivot holds a placeholder, which is the unit column.
class Elimination {
 public:
  /// In `rounded` data, an entry that cancels to within `tolerance::contact` is no pivot. The table must outlive this.
  Elimination(Table<double>& table, bool rounded);

  /// Takes pivots from these columns, the largest first, until they have nothing left in the open rows.
  void pivot_on(std::span<const std::size_t> columns);

  /// Keeps the row's placeholder.
  void close(std::size_t row) { open_[row] = false; }

  /// Zeroes the entries of a row of the map that should have cancelled.
  void clear_noise(std::size_t row);

  /// A column of the table, or `placeholder`.
  ColumnIndex pivot(std::size_t row) const { return pivots_[row]; }

  std::span<const DoubleDouble> map(std::size_t row) const { return {&cells_[row * width_], rows_}; }

  /// An entry of `map × table`.
  double image(std::size_t row, std::size_t column) const { return cells_[row * width_ + rows_ + column].high; }

  /// A row of `|map| × |basis|`. Its product with a column's absolute image bounds the terms of that image's entry.
  std::vector<double> terms(std::size_t row) const;

  /// Whether the image's entry is more than noise, given its row's terms.
  bool significant(std::size_t row, std::size_t column, std::span<const double> terms) const;

  /// The share of its terms that an entry must exceed to count.
  double noise_share() const;

  /// The most that a pivot has cancelled.
  double amplification() const { return amplification_; }

  /// Brings the columns to one size.
  double weight(std::size_t column) const { return weights_[column]; }

  /// The point on the basis's hyperplanes that is zero in the placeholders' rows.
  std::vector<DoubleDouble> vertex() const;

  /// The amounts of the pivots and placeholders that make up a right-hand side.
  std::vector<DoubleDouble> basic_values(std::span<const DoubleDouble> rhs) const;

  /// For each row, the terms of its pivot's reduced cost at a point, without the cost itself.
  std::vector<double> pricing_terms(std::span<const DoubleDouble> point) const;

  double basic_cost(std::size_t row) const { return pivots_[row] == placeholder ? 0 : table_.cost[pivots_[row]]; }

 private:
  double basic_entry(std::size_t i, std::size_t row) const;
  double terms_of(std::size_t column, std::span<const double> terms) const;
  void eliminate(std::size_t row, std::size_t column);

  const Table<double>& table_;
  std::size_t rows_;
  std::size_t width_;
  bool rounded_;
  double amplification_ = 1;
  std::vector<DoubleDouble> cells_;  ///< By rows: the map, and then the image.
  std::vector<ColumnIndex> pivots_;
  std::vector<bool> open_;
  std::vector<double> row_sizes_, weights_;
};

}  // namespace fixdim::lp
