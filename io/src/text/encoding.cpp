#include "text/encoding.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

#include "fixdim/error.hpp"
#include "text/unicode.hpp"

namespace fixdim::io {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view mark;
  std::size_t unit_bytes;
  bool big_endian;
};

/// UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
constexpr std::array<WideEncoding, 4> wide_encodings = {
    {{"\xFF\xFE\0\0"sv, 4, false}, {"\0\0\xFE\xFF"sv, 4, true}, {"\xFF\xFE", 2, false}, {"\xFE\xFF", 2, true}}};

std::string narrowed(std::string_view bytes, const WideEncoding& encoding) {
  bytes.remove_prefix(encoding.mark.size());
  if (bytes.size() % encoding.unit_bytes != 0) throw InvalidInput("the Unicode text ends in the middle of a character");
  const auto unit_at = [&](std::size_t first) {
    char32_t unit = 0;
    for (std::size_t byte = 0; byte < encoding.unit_bytes; ++byte) {
      const std::size_t position = encoding.big_endian ? byte : encoding.unit_bytes - 1 - byte;
      unit = unit << 8U | static_cast<unsigned char>(bytes[first + position]);
    }
    return unit;
  };

  using Utf16 = boost::locale::utf::utf_traits<char16_t>;
  std::string text;
  text.reserve(bytes.size() / encoding.unit_bytes);
  for (std::size_t at = 0; at < bytes.size(); at += encoding.unit_bytes) {
    char32_t code = unit_at(at);
    if (encoding.unit_bytes == 2 && at + 2 < bytes.size() && Utf16::is_first_surrogate(static_cast<char16_t>(code))) {
      if (const auto second = static_cast<char16_t>(unit_at(at + 2)); Utf16::is_second_surrogate(second)) {
        code = Utf16::combine_surrogate(static_cast<char16_t>(code), second);
        at += 2;
      }
    }
    append_character(text, code);
  }
  return text;
}

/// In UTF-16 with no mark, every ASCII character has a zero byte at an even position, or every one at an odd position.
bool zeros_at(std::string_view bytes, std::size_t parity) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 256);
  std::size_t ascii = 0;
  for (std::size_t unit = 0; unit < units; ++unit) {
    if (bytes[(2 * unit) + parity] == '\0' && bytes[(2 * unit) + 1 - parity] != '\0') ++ascii;
  }
  return 2 * ascii > units;
}

void refuse_binary(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InvalidInput("this is a workbook or an archive, not text; save the sheet as CSV");
  }
  if (bytes.starts_with("BZh91AY") || bytes.starts_with("\xFD\x37zXZ") || bytes.starts_with("\x28\xB5\x2F\xFD")) {
    throw InvalidInput("this is packed with something other than gzip; unpack it first");
  }
}

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u16string_view from_0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  const std::size_t position = byte - 0x80U;
  return position < from_0x80.size() ? from_0x80[position] : byte;
}

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);  // With no early exit, the loop is vectorised.
  return bits < 0x80;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    if (!take_character(text)) return false;
  }
  return true;
}

}  // namespace

void narrow_to_utf8(std::string& bytes) {
  refuse_binary(bytes);
  const auto* marked = std::ranges::find_if(wide_encodings, [&](auto wide) { return bytes.starts_with(wide.mark); });
  if (marked != wide_encodings.end()) {
    bytes = narrowed(bytes, *marked);
  } else if (const bool big_endian = zeros_at(bytes, 0); big_endian || zeros_at(bytes, 1)) {
    bytes = narrowed(bytes, {"", 2, big_endian});
  }
  if (constexpr std::string_view mark = "\xEF\xBB\xBF"; bytes.starts_with(mark)) bytes.erase(0, mark.size());
}

bool repair_utf8(std::string& text) {
  if (is_ascii(text) || is_utf8(text)) return false;
  std::string repaired;
  for (std::string_view rest = text; !rest.empty();) {
    const auto byte = static_cast<unsigned char>(rest.front());
    append_character(repaired, take_character(rest).value_or(from_windows_1252(byte)));
  }
  text = std::move(repaired);
  return true;
}

void unify_line_ends(std::string& text) {
  if (text.ends_with('\x1a')) text.pop_back();
  std::size_t kept = text.find('\r');
  for (std::size_t at = kept; at < text.size();) {
    at += text[at + 1] == '\n' ? 2U : 1U;
    const std::size_t length = std::min(text.find('\r', at), text.size()) - at;
    text[kept++] = '\n';
    std::char_traits<char>::move(&text[kept], &text[at], length);
    kept += length;
    at += length;
  }
  text.resize(std::min(kept, text.size()));
}

}  // namespace fixdim::io
