#include "fixdim/io/escape.hpp"

#include <fmt/format.h>

#include <cstdint>

#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace fixdim::io {
namespace {

/// What a terminal acts on, what reorders or breaks the line around it, and what XML forbids.
bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

void append_printable(std::string& out, char32_t code) {
  if (!is_control(code)) {
    append_character(out, code);
  } else if (code <= 0xFF) {
    out += fmt::format("\\x{:02x}", std::uint32_t{code});
  } else {
    out += fmt::format("\\u{:04x}", std::uint32_t{code});
  }
}

}  // namespace

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) append_printable(out, take_character(text).value_or(replacement_character));
  return out;
}

std::string json_string(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const char32_t code = take_character(text).value_or(replacement_character);
    if (code == '"' || code == '\\') out += '\\';
    if (is_control(code)) {
      out += fmt::format("\\u{:04x}", std::uint32_t{code});
    } else {
      append_character(out, code);
    }
  }
  return out + '"';
}

std::string csv_cell(std::string_view text) {
  const bool quoted = text.find_first_of(",;\"\n\t") != std::string_view::npos;
  std::string out = quoted ? "\"" : "";
  if (trim(text).find_first_of("=+-@") == 0 || text.starts_with('\t')) out += '\'';
  while (!text.empty()) {
    const char32_t code = take_character(text).value_or(replacement_character);
    if (code == '"') out += '"';
    if (code == '\n' || code == '\t') {
      append_character(out, code);
    } else {
      append_printable(out, code);
    }
  }
  return quoted ? out + '"' : out;
}

std::string quote(std::string_view text) {
  constexpr int longest = 40;
  std::string_view rest = text;
  for (int shown = 0; shown < longest && !rest.empty(); ++shown) take_character(rest);
  return fmt::format("'{}{}'", printable(text.substr(0, text.size() - rest.size())), rest.empty() ? "" : "...");
}

}  // namespace fixdim::io
