/// What an MPS file says, with its numbers still as text. Where readers disagree, this one follows HiGHS.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <limits>
#include <string_view>
#include <unordered_map>

#include "text/source.hpp"

namespace fixdim::io {

/// Every view points into the source's text or is a literal. An empty number was not given.
struct MpsFile {
  using Index = std::uint32_t;
  using Names = std::unordered_map<std::string_view, Index>;

  /// Values of `row_index` for rows that are no constraints.
  static constexpr Index objective_row = std::numeric_limits<Index>::max();
  static constexpr Index free_row = objective_row - 1;

  enum class RowType : std::uint8_t { at_most, at_least, equal };

  struct Row {
    std::string_view name;
    RowType type;
    std::string_view rhs{};
    std::string_view range{};
  };

  struct Column {
    std::string_view name;
    bool integer = false;
    std::string_view cost{};
    std::string_view lower{};
    std::string_view upper{};
  };

  /// Never zero, and at most one for a row and a column.
  struct Entry {
    Index row;
    Index column;
    std::string_view value;
  };

  bool maximise = false;
  std::string_view objective_rhs;  ///< Minus the objective's constant.

  // No header gives their lengths, and a deque grows without a second copy.
  std::deque<Row> rows;
  std::deque<Column> columns;
  std::deque<Entry> entries;

  Names row_index;
  Names column_index;
};

/// Gives a notice if there are integer columns, since every caller relaxes them.
MpsFile parse_mps(const Source& source);

}  // namespace fixdim::io
