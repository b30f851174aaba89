#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fixdim::cli {

/// Aligned columns for a terminal. The cells must be printable already.
class TextTable {
 public:
  /// One character for each column: `<` aligns it left, `>` right.
  explicit TextTable(std::string alignments) : alignments_(std::move(alignments)) {}

  /// A row may stop short of the last columns.
  void add(std::vector<std::string> row) { rows_.push_back(std::move(row)); }

  /// Prints an empty line, then the rows, indented.
  void print(std::ostream& out) const;

 private:
  std::string alignments_;
  std::vector<std::vector<std::string>> rows_;
};

/// The columns that printable text takes on a terminal.
std::size_t display_width(std::string_view text);

/// A name from a file, printable and cut to this many characters.
std::string shortened(std::string_view name, std::size_t longest = 48);

}  // namespace fixdim::cli
