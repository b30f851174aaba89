#pragma once

#include <boost/locale/utf.hpp>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>

namespace fixdim::io {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Removes the first character from text that is not empty. Where that is not UTF-8, removes one byte and gives none.
inline std::optional<char32_t> take_character(std::string_view& text) {
  const char* next = text.data();
  const auto code = boost::locale::utf::utf_traits<char>::decode(next, text.data() + text.size());
  const bool valid = boost::locale::utf::is_valid_codepoint(code);
  text.remove_prefix(valid ? static_cast<std::size_t>(next - text.data()) : 1);
  return valid ? std::optional<char32_t>(code) : std::nullopt;
}

inline void append_character(std::string& text, char32_t code) {
  const bool valid = boost::locale::utf::is_valid_codepoint(code);
  boost::locale::utf::utf_traits<char>::encode(valid ? code : replacement_character, std::back_inserter(text));
}

}  // namespace fixdim::io
