#include "fixdim/io/format.hpp"

#include <array>
#include <utility>

#include "lp_format/lp_format.hpp"
#include "text/paths.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

bool looks_like_mps(std::string_view text) {
  constexpr int lines_before_rows = 6;  // NAME, OBJSENSE and OBJNAME, each perhaps with its value on a second line.
  for (int seen = 0; seen <= lines_before_rows && !text.empty();) {
    const std::string_view line = take_filled_line(text);
    if (equal_ignoring_case(line, "ROWS")) return true;
    if (!line.starts_with('*')) ++seen;
  }
  return false;
}

/// A spreadsheet's title could be one number, but its next line would not be another.
bool looks_like_ki(std::string_view text) {
  return all_digits(take_filled_line(text)) && take_filled_line(text).find_first_of(",;\t") == std::string_view::npos;
}

/// Any text may stand above `begin`, and the sizes and the type of the numbers follow it.
bool looks_like_ine(std::string_view text) {
  constexpr int most_lines = 200;
  for (int seen = 0; seen < most_lines && !text.empty(); ++seen) {
    if (!equal_ignoring_case(take_filled_line(text), "begin")) continue;
    take_word(text);
    return all_digits(take_word(text)) && is_any(take_word(text), {"integer", "rational", "real"});
  }
  return false;
}

}  // namespace

std::optional<Format> format_of(std::string_view path) {
  constexpr std::array<std::pair<std::string_view, Format>, 8> extensions = {{{".ki", Format::ki},
                                                                              {".json", Format::json},
                                                                              {".jsonl", Format::json},
                                                                              {".csv", Format::csv},
                                                                              {".tsv", Format::csv},
                                                                              {".mps", Format::mps},
                                                                              {".lp", Format::lp},
                                                                              {".ine", Format::ine}}};
  for (const auto& [extension, format] : extensions) {
    if (has_extension(without_gz(path), extension)) return format;
  }
  return std::nullopt;
}

Format guess_format(const Text& text) {
  const std::optional<Format> named = format_of(text.path());
  if (named == Format::lp) return looks_like_mps(text.content()) ? Format::mps : Format::lp;
  if (named) return *named;
  const std::string_view content = trim(text.content());
  if (content.starts_with('{') || (content.starts_with('[') && content.ends_with(']'))) return Format::json;
  if (looks_like_mps(content)) return Format::mps;
  if (looks_like_lp_format(content)) return Format::lp;
  if (looks_like_ine(content)) return Format::ine;
  return looks_like_ki(content) ? Format::ki : Format::csv;
}

}  // namespace fixdim::io
