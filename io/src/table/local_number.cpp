#include "table/local_number.hpp"

#include <algorithm>
#include <array>

#include "text/strings.hpp"

namespace fixdim::io {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t group_digits = 3;

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_minus(std::string_view& text) {
  return !take_prefix(text, "+") && (take_prefix(text, "-") || take_prefix(text, "−"));
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_group_mark(std::string_view& text, char mark) {
  constexpr std::array<std::string_view, 6> anywhere = {" ", "\u00A0", "\u2009", "\u202F", "'", "’"};
  return take_prefix(text, {&mark, 1}) ||
         std::ranges::any_of(anywhere, [&](std::string_view space) { return take_prefix(text, space); });
}

bool can_lead_groups(std::string_view digits) {
  return all_digits(digits) && digits.size() <= group_digits && digits.front() != '0';
}

}  // namespace

Marks marks_of(std::string_view cell) {
  take_minus(cell);
  Marks marks;
  std::size_t last = none;
  char previous = 0;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    if (cell[at] != '.' && cell[at] != ',') continue;
    if (last != none) previous = cell[last];
    last = at;
  }
  if (last == none || cell.find('/') != none) return marks;

  const std::string_view after = cell.substr(last + 1);
  if (previous != 0) {
    marks.grouping = previous;
    marks.decimal = other_mark(previous);
  } else if (can_lead_groups(cell.substr(0, last)) && after.size() == group_digits && all_digits(after)) {
    marks.undecided = cell[last];
  } else {
    marks.decimal = cell[last];
  }
  return marks;
}

std::optional<std::string> in_plain_notation(std::string_view cell, char decimal_mark) {
  std::string plain = take_minus(cell) ? "-" : "";
  const std::string_view leading = take_digits(cell);
  plain += leading;
  while (take_group_mark(cell, other_mark(decimal_mark))) {
    const std::string_view group = take_digits(cell);
    if (!can_lead_groups(leading) || group.size() != group_digits) return std::nullopt;
    plain += group;
  }
  if (take_prefix(cell, {&decimal_mark, 1})) {
    plain += '.';
  } else if (leading.empty()) {
    return std::nullopt;
  }
  return plain += cell;
}

}  // namespace fixdim::io
