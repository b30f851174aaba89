/// The words, numbers and signs of the LP format. Line ends count as blanks, but each token knows if one came before
/// it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "model/model.hpp"

namespace fixdim::io {

struct Token {
  enum class Kind : std::uint8_t { name, number, sign, relation, colon, other, end_of_text };

  Kind kind = Kind::end_of_text;
  std::string_view text{};
  bool opens_line = false;

  bool is(Kind wanted) const { return kind == wanted; }

  /// Of a relation. `<`, `<=` and `=<` are all one.
  Model::RowType type() const;
};

/// A place in the text. A copy can look ahead.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) { advance(true); }

  const Token& next() const { return next_; }
  bool at(Token::Kind kind) const { return next_.is(kind); }

  /// Whether a token follows on the line of the last one taken.
  bool line_goes_on() const { return !next_.opens_line; }

  Token take() {
    const Token token = next_;
    advance(false);
    return token;
  }

  /// Takes a label and its colon. A label is freer than a name: `1:` and `max-load:` are labels.
  std::optional<std::string_view> take_label();

  /// GLPK writes the objective's constant as `\* constant term = 5 *\`. This is the last such number, if any.
  std::string_view commented_constant() const { return commented_constant_; }

 private:
  void advance(bool opens_line);

  std::string_view rest_;
  Token next_;
  std::string_view commented_constant_;
};

}  // namespace fixdim::io
