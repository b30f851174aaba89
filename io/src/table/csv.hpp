/// The records of a CSV text, as RFC 4180 has them but with any separator and with blanks around cells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fixdim::io {

/// A view into the text, trimmed and without its enclosing quotes.
struct Cell {
  std::string_view text{};
  bool quoted = false;

  /// The text with each doubled quote made single.
  std::string unescaped() const;
};

inline bool is_filled(const Cell& cell) { return !cell.text.empty(); }

/// Moves the first record of `rest` to `cells`. Returns false, with that cell last, when a quote is never closed.
bool take_record(std::string_view& rest, char separator, std::vector<Cell>& cells);

}  // namespace fixdim::io
