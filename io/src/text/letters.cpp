#include "text/letters.hpp"

#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace fixdim::io {
namespace {

/// The C library's `towlower` would depend on the caller's locale.
char32_t small_letter(char32_t code) {
  const auto within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (within(U'A', U'Z') || (within(U'À', U'Þ') && code != U'×') || within(U'Α', U'Ϋ') || within(U'А', U'Я')) {
    return code + 0x20;
  }
  if (within(U'Ѐ', U'Џ')) return code + 0x50;
  // In these ranges each capital stands just before its small letter.
  if (within(U'Ā', U'į') || within(U'Ĳ', U'ķ') || within(U'Ŋ', U'ŷ')) return code | 1U;
  if (within(U'Ĺ', U'ň') || within(U'Ź', U'ž')) return code + (code & 1U);
  return code == U'ς' ? U'σ' : code;
}

/// Beyond ASCII, all but the blocks of punctuation and symbols count as letters.
bool is_letter_or_digit(char32_t small) {
  if (small < 0xC0) return (small >= U'a' && small <= U'z') || (small >= U'0' && small <= U'9');
  return small < 0x2000 || (small >= 0x3040 && small < 0xFE00);
}

char32_t take_small_letter(std::string_view& text) {
  return small_letter(take_character(text).value_or(replacement_character));
}

}  // namespace

std::string in_lower_case(std::string_view text) {
  std::string lower;
  while (!text.empty()) append_character(lower, take_small_letter(text));
  return lower;
}

std::string words_of(std::string_view text) {
  std::string words;
  while (!text.empty()) {
    if (const char32_t code = take_small_letter(text); is_letter_or_digit(code)) {
      append_character(words, code);
    } else if (!words.ends_with(' ')) {
      words += ' ';
    }
  }
  return std::string(trim(words));
}

}  // namespace fixdim::io
