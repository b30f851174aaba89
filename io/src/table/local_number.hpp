/// Numbers as spreadsheets show them: `1,234.5`, `1.234,5`, `1 234,5`, `($8.00)`, `12%`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fixdim::io {

/// A cell, parted into its digits and what stands around them.
struct Amount {
  std::string_view digits{};  ///< With their marks and exponent. Anything, if the cell is no number.
  bool negative = false;      ///< By a minus, or by the brackets of accountants.
  bool percent = false;
  std::string_view currency{};
};

/// A currency with a dash, which is how accountants show zero, has the digit 0.
Amount amount_of(std::string_view cell);

/// What the marks in one cell say about themselves. A mark is '.' or ',', and 0 stands for none.
struct Marks {
  char decimal = 0;
  char grouping = 0;
  char undecided = 0;  ///< The lone mark of `1,234` or `1.234`, which could be either.
};

/// Takes the digits of an amount.
Marks marks_of(std::string_view cell);

/// The amount as `parse_number` takes it, given its decimal mark. None unless all other marks part groups of three.
std::optional<std::string> in_plain_notation(const Amount& amount, char decimal_mark);

/// Whether the cell is a number with one decimal mark or the other.
bool is_number(std::string_view cell);

constexpr char other_mark(char mark) { return mark == ',' ? '.' : ','; }

}  // namespace fixdim::io
