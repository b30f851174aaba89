/// Numbers as spreadsheets show them: `1,234.5`, `1.234,5`, `1 234,5`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fixdim::io {

/// What the marks in one cell say about themselves. A mark is '.' or ',', and 0 stands for none.
struct Marks {
  char decimal = 0;
  char grouping = 0;
  char undecided = 0;  ///< The lone mark of `1,234` or `1.234`, which could be either.
};

Marks marks_of(std::string_view cell);

/// The cell as `parse_number` takes it, given its decimal mark. None unless all other marks part groups of three.
std::optional<std::string> in_plain_notation(std::string_view cell, char decimal_mark);

constexpr char other_mark(char mark) { return mark == ',' ? '.' : ','; }

}  // namespace fixdim::io
