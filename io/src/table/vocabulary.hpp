/// Cells that hold no data, but say something about it.
#pragma once

#include <cstdint>
#include <string_view>

namespace fixdim::io {

/// Empty, or a word such as `NA` that programs write for no value.
bool is_missing(std::string_view cell);

/// The same in a column of numbers, where a dash or `None` can be nothing else.
bool is_missing_number(std::string_view cell);

/// A common unit, a currency, the word `unit`, or anything in brackets that is no number.
bool is_unit(std::string_view cell);

/// What a cell calls its row, from the least telling to the most.
enum class Label : std::uint8_t {
  none,
  statistic,       ///< `Max`, `Count`.
  average,         ///< `Mean`, `Mittelwert`.
  mentions_total,  ///< `East total`, but also `Dim sum`.
  total,           ///< `Total`, `Summe`.
};

Label row_label(std::string_view cell);

}  // namespace fixdim::io
