#include "fixdim/io/format.hpp"

#include <array>
#include <utility>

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

}  // namespace

std::optional<Format> format_of(std::string_view path) {
  constexpr std::array<std::pair<std::string_view, Format>, 6> extensions = {{{".ki", Format::ki},
                                                                              {".json", Format::json},
                                                                              {".jsonl", Format::json},
                                                                              {".csv", Format::csv},
                                                                              {".tsv", Format::csv},
                                                                              {".mps", Format::mps}}};
  for (const auto& [extension, format] : extensions) {
    if (has_extension(without_gz(path), extension)) return format;
  }
  return std::nullopt;
}

Format guess_format(const Text& text) {
  if (const auto named = format_of(text.path())) return *named;
  const std::string_view content = trim(text.content());
  if (content.starts_with('{') || (content.starts_with('[') && content.ends_with(']'))) return Format::json;
  if (looks_like_mps(content)) return Format::mps;
  return looks_like_ki(content) ? Format::ki : Format::csv;
}

}  // namespace fixdim::io
