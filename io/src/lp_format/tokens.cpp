#include "lp_format/tokens.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Kind = Token::Kind;

/// What word processors and web pages put in the place of ASCII. As part of a name, each would change the model.
constexpr std::array<std::pair<std::string_view, Kind>, 8> typeset_signs = {{{"≤", Kind::relation},
                                                                             {"≥", Kind::relation},
                                                                             {"−", Kind::sign},
                                                                             {"–", Kind::sign},
                                                                             {"—", Kind::other},
                                                                             {"×", Kind::other},
                                                                             {"·", Kind::other},
                                                                             {"²", Kind::other}}};
constexpr std::string_view no_break_space = "\u00A0";

const std::pair<std::string_view, Kind>* typeset_sign_at(std::string_view text) {
  const auto* sign = std::ranges::find_if(typeset_signs, [&](const auto& one) { return text.starts_with(one.first); });
  return sign == typeset_signs.end() ? nullptr : sign;
}

constexpr bool is_relation(char c) { return c == '<' || c == '>' || c == '='; }
constexpr bool is_sign(char c) { return c == '+' || c == '-'; }
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) <= ' '; }
constexpr bool ends_label(char c) { return is_control(c) || is_relation(c) || c == ':' || c == '\\'; }
constexpr bool is_operator(char c) { return is_sign(c) || c == '*' || c == '^' || c == '[' || c == ']'; }

/// The index in `flow[a-b]` or `x(-1)` belongs to the name, signs and all. Zero if the bracket is not closed.
std::size_t length_of_index(std::string_view text) {
  constexpr std::size_t longest = 255;
  const char closing = text.front() == '[' ? ']' : ')';
  std::size_t depth = 0;
  for (std::size_t at = 0; at < std::min(text.size(), longest) && !ends_label(text[at]); ++at) {
    if (text[at] == text.front()) ++depth;
    if (text[at] == closing && --depth == 0) return at + 1;
  }
  return 0;
}

std::size_t length_of_name(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const char c = text[at];
    const std::size_t index = at > 0 && (c == '[' || c == '(') ? length_of_index(text.substr(at)) : 0;
    if (index == 0 && (ends_label(c) || is_operator(c))) break;
    const bool beyond_ascii = static_cast<unsigned char>(c) >= 0x80;
    if (beyond_ascii && (text.substr(at).starts_with(no_break_space) || typeset_sign_at(text.substr(at)) != nullptr)) {
      break;
    }
    at += std::max<std::size_t>(index, 1);
  }
  return at;
}

/// A name may follow with no blank, so the `e` of `3e` or `3eggs` opens no exponent.
std::size_t end_of_decimal(std::string_view text, std::size_t at) {
  while (at < text.size() && (is_digit(text[at]) || text[at] == '.')) ++at;
  if (at + 1 >= text.size() || to_lower(text[at]) != 'e') return at;
  std::string_view exponent = text.substr(at + (is_sign(text[at + 1]) ? 2 : 1));
  return take_digits(exponent).empty() ? at : text.size() - exponent.size();
}

std::size_t length_of_number(std::string_view text) {
  const std::size_t end = end_of_decimal(text, 0);
  const bool fraction = end + 1 < text.size() && text[end] == '/' && is_digit(text[end + 1]);
  return fraction ? end_of_decimal(text, end + 1) : end;
}

std::pair<Kind, std::size_t> classify(std::string_view text) {
  if (text.empty()) return {Kind::end_of_text, 0};
  const char c = text.front();
  if (is_digit(c) || c == '.') return {Kind::number, length_of_number(text)};
  if (text.starts_with("->")) return {Kind::other, 2};
  if (is_sign(c)) return {Kind::sign, 1};
  if (c == ':') return {Kind::colon, text.starts_with("::") ? 2 : 1};  // MOSEK doubles it before a range.
  if (is_relation(c)) {
    const bool pair = text.size() > 1 && is_relation(text[1]) && (c == '=' || text[1] == '=');
    return {Kind::relation, pair ? 2 : 1};
  }
  if (const std::size_t length = length_of_name(text); length > 0) return {Kind::name, length};
  const auto* sign = typeset_sign_at(text);
  return sign != nullptr ? std::pair(sign->second, sign->first.size()) : std::pair(Kind::other, std::size_t{1});
}

}  // namespace

Model::RowType Token::type() const {
  if (text.front() == '<' || text.back() == '<' || text == "≤") return Model::RowType::at_most;
  return text.front() == '=' && text.back() == '=' ? Model::RowType::equal : Model::RowType::at_least;
}

void Tokens::advance(bool opens_line) {
  while (!rest_.empty()) {
    if (is_blank(rest_.front())) {
      opens_line = opens_line || rest_.front() == '\n';
      rest_.remove_prefix(1);
    } else if (rest_.front() == '\\') {
      std::string_view comment = take_line(rest_);
      if (take_prefix(comment, "\\* constant term = ")) commented_constant_ = take_word(comment);
      opens_line = true;
    } else if (!take_prefix(rest_, no_break_space)) {
      break;
    }
  }
  const auto [kind, length] = classify(rest_);
  next_ = {kind, rest_.substr(0, length), opens_line || kind == Kind::end_of_text};
  rest_.remove_prefix(length);
}

std::optional<std::string_view> Tokens::take_label() {
  if (!at(Kind::name) && !at(Kind::number)) return std::nullopt;
  const std::string_view text(next_.text.data(), next_.text.size() + rest_.size());
  const std::string_view label(text.begin(), std::ranges::find_if(text, ends_label));
  const std::size_t colon = text.find_first_not_of(" \t", label.size());
  if (colon == std::string_view::npos || text[colon] != ':') return std::nullopt;
  rest_ = text.substr(colon);
  advance(false);
  take();
  return label;
}

}  // namespace fixdim::io
