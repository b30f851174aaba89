#include "mps/mps_lines.hpp"

#include <algorithm>
#include <array>

#include "text/strings.hpp"

namespace fixdim::io {
namespace {

constexpr std::size_t none = std::string_view::npos;

struct Span {
  std::size_t first;
  std::size_t length;
};

/// A code, a name, and twice a name and a number.
constexpr std::array<Span, 6> fixed_fields = {{{1, 2}, {4, 8}, {14, 8}, {24, 14}, {39, 8}, {49, none}}};
constexpr std::array<std::size_t, 8> fixed_gaps = {3, 12, 13, 22, 23, 38, 47, 48};

std::string_view fixed_field(std::string_view line, std::size_t field) {
  return trim(line.substr(std::min(fixed_fields.at(field).first, line.size()), fixed_fields.at(field).length));
}

bool is_data(std::string_view line) { return !trim(line).empty() && !line.starts_with('*'); }

bool is_one_word(std::string_view text) { return std::ranges::none_of(trim(text), is_blank); }

bool fits_fixed_layout(std::string_view line) {
  if (!is_blank(line.front()) || is_one_word(line)) return true;
  if (line.find('\t') != none) return false;
  if (std::ranges::any_of(fixed_gaps, [&](std::size_t gap) { return gap < line.size() && line[gap] != ' '; })) {
    return false;
  }
  const bool declares_row = fixed_field(line, 0).size() == 1;
  return (declares_row || !fixed_field(line, 2).empty()) && is_one_word(fixed_field(line, 3)) &&
         is_one_word(fixed_field(line, 5));
}

}  // namespace

bool may_be_fixed(std::string_view text) {
  bool spaced_name = false;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (!is_data(line)) continue;
    if (fits_fixed_layout(line)) {
      // A name with a space is declared in the second field, as a row, a column or a set.
      spaced_name = spaced_name || (is_blank(line.front()) && !is_one_word(fixed_field(line, 1)));
    } else if (!trim(line).starts_with('*')) {
      return false;
    }
  }
  return spaced_name;
}

bool MpsLines::next() {
  std::string_view line;
  while (!is_data(line)) {
    if (rest_.empty()) return false;
    line = take_line(rest_);
  }
  indent_ = static_cast<std::size_t>(std::ranges::find_if_not(line, is_blank) - line.begin());
  count_ = 0;
  if (layout_ == MpsLayout::fixed && indent_ > 0 && !is_one_word(line) && fits_fixed_layout(line)) {
    for (std::size_t field = 0; field < fixed_fields.size(); ++field) {
      if (const std::string_view text = fixed_field(line, field); !text.empty()) fields_[count_++] = text;
    }
  } else {
    for (auto word = take_word(line); !word.empty() && count_ < fields_.size(); word = take_word(line)) {
      fields_[count_++] = word;
    }
  }
  return true;
}

}  // namespace fixdim::io
