#include "lp_format/keywords.hpp"

#include <array>

#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Kind = Token::Kind;

struct Spelling {
  std::string_view tokens;  ///< Parted by spaces.
  LpSection section;
  std::string_view content{};
};

constexpr std::string_view semi_continuous = "semi-continuous columns";

/// A spelling comes before any that it starts with.
constexpr std::array<Spelling, 28> spellings = {{
    {"subject to", LpSection::rows},
    {"such that", LpSection::rows},
    {"st", LpSection::rows},
    {"st.", LpSection::rows},
    {"s.t.", LpSection::rows},
    {"s.t", LpSection::rows},
    {"lazy constraints", LpSection::rows},
    {"bounds", LpSection::bounds},
    {"bound", LpSection::bounds},
    {"general constraints", LpSection::refused, "general constraints"},
    {"general constraint", LpSection::refused, "general constraints"},
    {"gencons", LpSection::refused, "general constraints"},
    {"generals", LpSection::general},
    {"general", LpSection::general},
    {"gen", LpSection::general},
    {"integers", LpSection::general},
    {"integer", LpSection::general},
    {"int", LpSection::general},
    {"binaries", LpSection::binary},
    {"binary", LpSection::binary},
    {"bin", LpSection::binary},
    {"semi - continuous", LpSection::refused, semi_continuous},
    {"semis", LpSection::refused, semi_continuous},
    {"semi", LpSection::refused, semi_continuous},
    {"sos", LpSection::refused, "special ordered sets"},
    {"pwlobj", LpSection::refused, "a piecewise linear objective"},
    {"user cuts", LpSection::refused, "cuts"},
    {"end", LpSection::end},
}};

bool starts_with_word(std::string_view words, std::string_view word) {
  return word.size() <= words.size() && (word.size() == words.size() || words[word.size()] == ' ') &&
         equal_ignoring_case(words.substr(0, word.size()), word);
}

bool take_spelling(Tokens& tokens, std::string_view spelling) {
  if (!starts_with_word(spelling, tokens.next().text)) return false;
  Tokens ahead = tokens;
  take_word(spelling);
  for (ahead.take(); !spelling.empty();) {
    if (!ahead.line_goes_on() || !equal_ignoring_case(ahead.take().text, take_word(spelling))) return false;
  }
  tokens = ahead;
  return true;
}

/// Judges one word by what follows it on its line. People end some headings with a colon, which then ends the line.
bool is_used_as_name(Tokens after, LpSection section) {
  if (!after.line_goes_on()) return false;
  const Token next = after.take();
  if (next.is(Kind::colon)) return after.line_goes_on() || section == LpSection::objective || section == LpSection::end;
  return next.is(Kind::sign) || next.is(Kind::relation) || (is_any(next.text, {"free"}) && !after.line_goes_on());
}

}  // namespace

std::optional<Keyword> take_keyword(Tokens& tokens, bool expected) {
  if (!tokens.at(Kind::name)) return std::nullopt;
  const std::string_view word = tokens.next().text;
  Tokens after = tokens;
  const auto accept = [&](const Spelling& spelling) -> std::optional<Keyword> {
    const bool one_word = spelling.tokens.find(' ') == std::string_view::npos;
    if (one_word && !(expected && spelling.section == LpSection::rows) && is_used_as_name(after, spelling.section)) {
      return std::nullopt;
    }
    if (after.at(Kind::colon)) after.take();
    tokens = after;
    return Keyword{spelling.section, word, spelling.content};
  };
  if (sense_named(word)) {
    after.take();
    return accept({word, LpSection::objective});
  }
  for (const Spelling& spelling : spellings) {
    if (take_spelling(after, spelling.tokens)) return accept(spelling);
  }
  return std::nullopt;
}

}  // namespace fixdim::io
