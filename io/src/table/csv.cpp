#include "table/csv.hpp"

#include <algorithm>

#include "text/strings.hpp"

namespace fixdim::io {
namespace {

constexpr std::size_t none = std::string_view::npos;

/// Also drops the no-break spaces of pasted text and the zero bytes of fixed-width exports.
std::string_view trim_cell(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  while (true) {
    text = trim(text);
    if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else if (text.ends_with('\0')) {
      text.remove_suffix(1);
    } else {
      return text;
    }
  }
}

std::size_t end_of_cell(std::string_view text, std::size_t from, char separator) {
  while (from < text.size() && text[from] != separator && text[from] != '\n') ++from;
  return from;
}

std::size_t closing_quote(std::string_view text, std::size_t opening) {
  std::size_t at = text.find('"', opening + 1);
  while (at != none && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
  return at;
}

}  // namespace

std::string Cell::unescaped() const {
  if (!quoted) return std::string(text);
  std::string result;
  for (std::size_t at = 0; at < text.size(); at += text[at] == '"' ? 2U : 1U) result += text[at];
  return result;
}

bool take_record(std::string_view& rest, char separator, std::vector<Cell>& cells) {
  cells.clear();
  while (true) {
    while (rest.starts_with(' ')) rest.remove_prefix(1);
    const std::size_t closing = rest.starts_with('"') ? closing_quote(rest, 0) : 0;
    const std::size_t end = closing == none ? none : end_of_cell(rest, closing, separator);
    // Text after the closing quote, as in "Big" crate, shows that the quotes are part of the cell.
    const bool quoted = closing > 0 && closing != none && trim(rest.substr(closing + 1, end - closing - 1)).empty();
    if (closing == none || (!quoted && rest.substr(0, closing).find('\n') != none)) {
      cells.push_back({rest});
      return false;
    }
    cells.push_back({trim_cell(quoted ? rest.substr(1, closing - 1) : rest.substr(0, end)), quoted});

    const bool last = end == rest.size() || rest[end] == '\n';
    rest.remove_prefix(std::min(end + 1, rest.size()));
    if (last) return true;
  }
}

}  // namespace fixdim::io
