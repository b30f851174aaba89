/// The reader of a table of observations, such as a regression is fitted to.
#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "fixdim/io/read.hpp"
#include "fixdim/io/text.hpp"

namespace fixdim::io {

/// One of `numbers` and `texts` has a value for each row, and the other is empty.
struct DataColumn {
  std::string name{};  ///< The heading, in UTF-8. It comes from the file, so escape it before showing it.

  std::vector<double> numbers{};     ///< Finite, or NaN where the cell is missing.
  std::vector<std::string> texts{};  ///< Empty where the cell is missing.

  /// Not empty if most cells are numbers but one is garbled or ambiguous. It names the file, the line and the cause.
  /// The column is then text, and whoever needs it should throw this rather than take the cells for categories.
  std::string fault{};

  bool numeric() const { return texts.empty(); }
  bool missing(std::size_t row) const { return numeric() ? std::isnan(numbers[row]) : texts[row].empty(); }
};

struct DataTable {
  std::vector<DataColumn> columns{};
  std::size_t rows = 0;

  /// The position of the column with this heading, or else of the one that differs from it only in case, spacing,
  /// punctuation or a bracketed unit. Throws `InvalidInput`, with the headings, unless there is exactly one.
  std::size_t find(std::string_view name) const;
};

/// Reads a spreadsheet by the rules for instances. A cell is missing if it is empty or says so, as `NA` does. Titles,
/// a row of units, rows of totals and columns with no heading are left out. Of the options, only `decimal_mark` and
/// `on_notice` count.
DataTable read_table(const Text& text, const ReadOptions& options = {});

}  // namespace fixdim::io
