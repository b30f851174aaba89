#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "table/csv.hpp"
#include "table/notation.hpp"

namespace fixdim::io {

struct Row {
  std::vector<Cell> cells{};     ///< As many as the line has.
  std::vector<double> values{};  ///< One for each quantity; NaN where the cell is no number.
};

/// Reads the rows below a header from any place, so that a row can be judged by those that follow it.
///
/// A quantity is a column with a number in every row, which a row of totals would add up.
class Rows {
 public:
  Rows(const Source& source, const Header& header) : source_(source), header_(header), notation_(source, header) {}

  /// Returns the quantity's position in `Row::values`.
  std::size_t add_quantity(std::size_t column) {
    notation_.add_column(column);
    quantities_.push_back(column);
    return quantities_.size() - 1;
  }

  const std::vector<std::size_t>& quantities() const { return quantities_; }
  Notation& notation() { return notation_; }

  /// Moves the next row that is not empty from `rest` to `row`. False at the end.
  bool take(std::string_view& rest, Row& row) {
    do {
      if (rest.empty()) return false;
      if (!take_record(rest, header_.separator, row.cells))
        source_.fail(row.cells.back().text, "a quote is never closed");
    } while (std::ranges::none_of(row.cells, is_filled));

    row.values.clear();
    for (const std::size_t column : quantities_) {
      row.values.push_back(notation_.value(column < row.cells.size() ? row.cells[column].text : "", column));
    }
    return true;
  }

 private:
  const Source& source_;
  const Header& header_;
  Notation notation_;
  std::vector<std::size_t> quantities_;
};

}  // namespace fixdim::io
