/// A spreadsheet as people save it: a header somewhere near the top, perhaps a row of units, then one row at a time.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/header.hpp"
#include "table/rows.hpp"
#include "table/totals.hpp"
#include "text/source.hpp"

namespace fixdim::io {

class Table {
 public:
  Table(const Source& source, Header header);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  const Header& header() const { return header_; }

  /// What a column holds. A setting is a number for the whole table, which only some rows give.
  enum class Content : std::uint8_t { text, quantity, setting };

  /// Claims a column, or the one with this heading if there is one. All claims come before the first row.
  void claim(std::size_t column, Content content);
  std::optional<std::size_t> claim(std::string_view name, Content content);

  /// Gives a notice that names the columns that nobody claimed.
  void report_unclaimed() const;

  /// From now on every row is data, whatever it adds up to.
  void keep_summaries() { keeps_summaries_ = true; }

  /// Moves to the next row that is neither empty nor the row of units. False at the end.
  bool next_row();

  /// Whether the row holds totals or the like, so that it is no data. A notice tells of it.
  bool is_summary() const { return is_summary_; }

  /// It reaches every claimed column.
  std::span<const Cell> row() const { return row_.cells; }

  /// Whether the row is a remark in its first cell, and nothing else.
  bool is_lone_text() const;

  /// The number of a quantity in this row, or NaN.
  double value(std::size_t column) const { return row_.values[*quantity_of_[column]]; }

  /// The number of a quantity or a setting. Fails with the line and the heading if there is none.
  template <class Number>
  Number number(std::size_t column) {
    if constexpr (std::same_as<Number, double>) {
      if (quantity_of_[column] && !std::isnan(value(column))) return value(column);
    }
    const Notation::Reading reading = rows_.notation().read(row_.cells[column].text, column);
    if (!reading.fault.empty()) fail(column, reading.fault);
    try {
      return parse_number<Number>(reading.plain);
    } catch (const InvalidInput& error) {
      fail(column, error.what());
    }
  }

  /// Fails with the line and the heading of a cell in this row, or of one that was kept from an earlier row.
  [[noreturn]] void fail(std::size_t column, std::string_view cause) const { fail(column, row_.cells[column], cause); }
  [[noreturn]] void fail(std::size_t column, const Cell& cell, std::string_view cause) const;

 private:
  bool take_row();
  bool holds_units() const;
  void check_for_split_numbers();

  const Source& source_;
  Header header_;
  Rows rows_;
  Totals totals_;
  std::vector<bool> claimed_;
  std::size_t claimed_width_ = 0;
  std::vector<std::optional<std::size_t>> quantity_of_;
  std::string_view rest_;
  Row row_;
  bool at_top_ = true;
  bool keeps_summaries_ = false;
  bool is_summary_ = false;
  bool seen_regular_row_ = false;
  std::string_view suspect_;  ///< Two cells of an overlong row that may be one number.
};

}  // namespace fixdim::io
