/// A spreadsheet as people save it: a header somewhere near the top, then one row at a time.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/csv.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// A heading with its case, spacing, punctuation and bracketed unit removed: `Weight (kg)` gives `weight`.
std::string heading_key(std::string_view heading);

struct Header {
  std::vector<Cell> headings{};
  char separator = ',';
  std::string_view body{};  ///< The text below it.
  std::size_t matches = 0;
};

/// The first line near the top that, with some separator, holds the most of these headings.
Header find_header(std::string_view text, std::span<const std::string_view> wanted);

class Table {
 public:
  Table(const Source& source, Header header);

  /// Claims the column with this heading, if there is one. All claims come before the first row.
  std::optional<std::size_t> text_column(std::string_view name);
  std::optional<std::size_t> number_column(std::string_view name);

  /// Gives a notice that names the columns that nobody claimed.
  void report_unclaimed() const;

  /// Moves to the next row that is not empty. False at the end.
  bool next_row();

  std::span<const Cell> row() const { return row_; }

  /// The cell as `parse_number` takes it, valid until the next call. Fails if it is empty or ambiguous.
  std::string_view number_text(std::size_t column);

  /// Fails with the line and the heading of a cell in this row.
  [[noreturn]] void fail(std::size_t column, std::string_view cause) const;

 private:
  /// How the cells that leave no doubt use points and commas.
  struct Habits {
    std::string decimal{};
    std::string grouping{};
  };

  void check_for_split_numbers();
  Habits survey() const;
  char settle(std::size_t column, char undecided);

  const Source& source_;
  Header header_;
  std::vector<bool> claimed_;
  std::vector<std::size_t> number_columns_;
  std::string_view rest_;
  std::vector<Cell> row_;
  bool seen_regular_row_ = false;
  std::string_view suspect_;  ///< Two cells of an overlong row that may be one number.
  std::optional<Habits> habits_;
  std::string plain_;
};

}  // namespace fixdim::io
