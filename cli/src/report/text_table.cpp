#include "report/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "fixdim/io/escape.hpp"

namespace fixdim::cli {

void TextTable::print(std::ostream& out) const {
  std::vector<std::size_t> widths(alignments_.size());
  for (const auto& row : rows_) {
    for (std::size_t at = 0; at < row.size(); ++at) widths[at] = std::max(widths[at], display_width(row[at]));
  }
  out << '\n';
  for (const auto& row : rows_) {
    std::string line;
    for (std::size_t at = 0; at < row.size(); ++at) {
      const std::string padding(widths[at] - display_width(row[at]), ' ');
      line += "  " + (alignments_[at] == '<' ? row[at] + padding : padding + row[at]);
    }
    out << line.erase(line.find_last_not_of(' ') + 1) << '\n';
  }
}

std::size_t display_width(std::string_view text) {
  // fmt knows which characters are wide, and shows it in how much it pads.
  const std::size_t ample = (2 * text.size()) + 1;
  return ample - (fmt::format("{:{}}", text, ample).size() - text.size());
}

std::string shortened(std::string_view name, std::size_t longest) {
  const std::string whole = io::printable(name);
  const bool fits = fmt::format("{:.{}}", whole, longest) == whole;
  return fits ? whole : fmt::format("{:.{}}…", whole, longest - 1);
}

}  // namespace fixdim::cli
