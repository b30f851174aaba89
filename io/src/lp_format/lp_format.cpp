#include "lp_format/lp_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "lp_format/keywords.hpp"
#include "lp_format/tokens.hpp"
#include "model/numbers.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Index = Model::Index;
using Kind = Token::Kind;
using Type = Model::RowType;

/// One side of a row or a bound, as the expression sees it: `3 <= x` is at least 3.
struct Limit {
  Type type;
  Numeral value;
};

/// Takes any number of signs, and returns whether they come to a minus.
bool take_signs(Tokens& tokens) {
  bool negated = false;
  while (tokens.at(Kind::sign)) negated = negated != (tokens.take().text != "+");
  return negated;
}

bool at_keyword(Tokens tokens) { return take_keyword(tokens).has_value(); }

class Parser {
 public:
  explicit Parser(const Source& source) : source_(source), tokens_(source.content()) {}

  Model parse() {
    if (sense_named(tokens_.next().text)) {
      take_objective();
    } else if (!at_keyword(tokens_)) {
      fail("expected Minimize or Maximize, with which a file in the LP format of CPLEX starts");
    }
    for (Keyword keyword = expect_keyword(); keyword.section != LpSection::end; keyword = expect_keyword()) {
      take_section(keyword);
    }
    if (!tokens_.at(Kind::end_of_text)) remarks_.add(tokens_.next().text, "and all else after End is ignored");
    finish();
    return std::move(model_);
  }

 private:
  /// Says what was expected, unless the next token gives a better cause away.
  [[noreturn]] void fail(std::string_view expected) const {
    const Token& token = tokens_.next();
    const std::string_view text = token.text;
    if (token.is(Kind::end_of_text)) source_.fail("End is missing: the file is cut short, or lacks that last line");
    const auto refuse = [&](std::string_view thing) {
      source_.fail(text, fmt::format("{} is part of {}; only linear programs are solved", quote(text), thing));
    };
    if (text == "[" || text == "^" || text == "²") refuse("a quadratic term");
    if (text == "*") refuse("a product, or of a coefficient after its column");
    if (text == "->") refuse("an indicator constraint");
    if (text.starts_with(';') || text == "/") refuse_lp_solve(text);
    source_.fail(text, fmt::format("{}, not {}", expected, quote(text)));
  }

  [[noreturn]] void refuse_lp_solve(std::string_view text) const {
    source_.fail(text, quote(text) + " suggests the format of lp_solve; only the LP format of CPLEX is read");
  }

  Keyword expect_keyword() {
    const std::optional<Keyword> keyword = take_keyword(tokens_, true);
    if (!keyword) fail("expected + or -, or a section such as Subject To");
    return *keyword;
  }

  void take_section(const Keyword& keyword) {
    if (keyword.section == LpSection::objective) source_.fail(keyword.word, "an LP has one objective, at the top");
    const bool list = keyword.section == LpSection::general || keyword.section == LpSection::binary;
    if (is_any(keyword.word, {"lazy"}) && tokens_.line_goes_on() && tokens_.at(Kind::number)) {
      // Gurobi may add how lazy the rows are.
      Tokens ahead = tokens_;
      ahead.take();
      if (!ahead.line_goes_on()) tokens_ = ahead;
    }
    while (!at_keyword(tokens_) || (list && at_listed_column())) {
      if (tokens_.at(Kind::end_of_text)) fail("");
      if (keyword.section == LpSection::rows) {
        take_row();
      } else if (keyword.section == LpSection::bounds) {
        take_bound();
      } else if (list) {
        take_integer(keyword.section == LpSection::binary);
      } else {
        // HiGHS writes such headings with nothing under them.
        source_.fail(keyword.word,
                     fmt::format("this section holds {}; only linear programs are solved", keyword.content));
      }
    }
  }

  /// In a list, only its place tells a column called `bin` from the keyword.
  bool at_listed_column() {
    Tokens ahead = tokens_;
    const std::string_view word = ahead.take().text;
    const bool indented = *(word.data() - 1) != '\n';
    return (indented || is_any(word, {"end"})) && !ahead.at(Kind::end_of_text) && model_.column_names.contains(word);
  }

  void take_objective() {
    model_.sense = sense_named(tokens_.take().text);
    if (tokens_.at(Kind::colon)) tokens_.take();
    if (Tokens ahead = tokens_;
        is_any(ahead.take().text, {"multi"}) && ahead.take().text == "-" && is_any(ahead.take().text, {"objectives"})) {
      source_.fail(tokens_.next().text, "the file has several objectives; only linear programs with one are solved");
    }
    // Pyomo puts the label on a line of its own, where `max:` would pass for a keyword.
    const bool labelled = !is_any(tokens_.next().text, {"st", "s.t."}) && tokens_.take_label();
    const bool opens_with_column = labelled && tokens_.line_goes_on();
    if (opens_with_column || !at_keyword(tokens_)) take_terms(Model::objective);
  }

  /// Takes terms as long as signs join them.
  void take_terms(Index row) {
    do {
      const bool negated = take_signs(tokens_);
      std::string_view coefficient = "1";
      if (tokens_.at(Kind::number)) {
        coefficient = tokens_.take().text;
        if (tokens_.next().text == "*") {
          tokens_.take();
        } else if (!tokens_.at(Kind::name) || (!tokens_.line_goes_on() && at_keyword(tokens_))) {
          model_.terms.push_back({row, Model::constant, Numeral(coefficient, negated)});
          continue;
        }
      } else if (!tokens_.line_goes_on() && at_heading()) {
        fail("expected a term after the sign");
      }
      model_.terms.push_back({row, take_column(), Numeral(coefficient, negated)});
    } while (tokens_.at(Kind::sign));
  }

  /// A keyword that is no column and has its line to itself.
  bool at_heading() {
    Tokens ahead = tokens_;
    return take_keyword(ahead) && !ahead.line_goes_on() && !model_.column_names.contains(tokens_.next().text);
  }

  Index take_column() {
    if (!tokens_.at(Kind::name)) fail("expected the name of a column");
    const std::string_view name = tokens_.take().text;
    if (const std::optional<Index> known = model_.column_names.find(name)) return *known;
    check_new_name(name);
    return model_.add_column(source_, name);
  }

  /// The format lets names hold much that people mean otherwise.
  void check_new_name(std::string_view name) {
    if (name.starts_with(';') || name.ends_with(';')) refuse_lp_solve(name);
    if (name.starts_with('(') && name.find(')') == std::string_view::npos) {
      source_.fail(name, quote(name) + " opens a bracket; the LP format has none, so multiply it out");
    }
    if (name.starts_with(',') || name.starts_with('/')) {
      source_.fail(name, quote(name) + " is no name; write a coefficient as 1234.5 or 1/3, before its column");
    }
    if (spells_infinity(name) || is_any(name, {"nan"})) remarks_.add(name, "is read as a column, not as a number");
    const std::size_t bar = name.rfind('/');
    if (bar != std::string_view::npos && bar + 1 < name.size() && is_digit(name[bar + 1])) {
      remarks_.add(name, "is read as one name, not as a division");
    }
    const std::size_t comma = name.find(',');
    if (comma != std::string_view::npos && model_.column_names.contains(name.substr(0, comma))) {
      remarks_.add(name, "is read as one name, not as a list");
    }
  }

  /// Takes a number with its signs, or leaves the tokens as they are.
  static std::optional<Numeral> take_number(Tokens& tokens) {
    Tokens ahead = tokens;
    const bool negated = take_signs(ahead);
    const Token token = ahead.take();
    if (!token.is(Kind::number) && !spells_infinity(token.text)) return std::nullopt;
    tokens = ahead;
    return Numeral(token.text, negated);
  }

  /// Takes the `3 <=` of `3 <= x + y`. In `0 <= 3`, the 0 is all of the expression.
  std::optional<Limit> take_left_limit() {
    Tokens ahead = tokens_;
    const std::optional<Numeral> value = take_number(ahead);
    if (!value || !ahead.at(Kind::relation)) return std::nullopt;
    const Type type = ahead.take().type();
    if (Tokens end = ahead; take_number(end) && !end.line_goes_on()) return std::nullopt;
    tokens_ = ahead;
    return Limit{type == Type::equal ? type : type == Type::at_most ? Type::at_least : Type::at_most, *value};
  }

  std::optional<Limit> take_right_limit(const std::optional<Limit>& left) {
    if (!tokens_.at(Kind::relation)) return std::nullopt;
    const Token relation = tokens_.take();
    const std::optional<Numeral> value = take_number(tokens_);
    if (!value) fail("expected a number after the relation; columns go on its left");
    if (left && (left->type == relation.type() || left->type == Type::equal || relation.type() == Type::equal)) {
      source_.fail(relation.text, "a range has <= on both sides, or >= on both");
    }
    return Limit{relation.type(), *value};
  }

  void take_row() {
    const std::string_view place = tokens_.next().text.substr(0, 0);
    const std::string_view name = tokens_.take_label().value_or(place);
    const std::optional<Limit> left = take_left_limit();
    if (!tokens_.at(Kind::relation) || left) take_terms(static_cast<Index>(model_.rows.size()));
    const std::optional<Limit> right = take_right_limit(left);
    if (!left && !right) fail("expected + or -, or a relation such as <=");

    if (left && right) {
      const bool rising = left->type == Type::at_least;
      model_.add_row(source_, name, {Type::between, (rising ? left : right)->value, (rising ? right : left)->value});
    } else {
      const Limit& only = left ? *left : *right;
      model_.add_row(source_, name, {only.type, only.value});
    }
    // Otherwise the rest of `x <= 2 y` or `x <= 2 - y` would pass for the start of the next row.
    if (Tokens ahead = tokens_; ahead.line_goes_on() && !at_keyword(ahead) && !ahead.take_label()) {
      fail("expected the end of the line, since a row has its columns on the left and one number on the right");
    }
  }

  void take_bound() {
    const std::optional<Limit> left = take_left_limit();
    if (!tokens_.at(Kind::name)) fail("expected a bound such as x <= 4, -1 <= x <= 1 or x free");
    const std::string_view name = tokens_.next().text;
    const Index column = take_listed_column();
    if (!left && is_any(tokens_.next().text, {"free"})) {
      tokens_.take();
      set_bound(name, column, {Type::at_least, Numeral("-inf")});
      return set_bound(name, column, {Type::at_most, Numeral("inf")});
    }
    const std::optional<Limit> right = take_right_limit(left);
    if (!left && !right) fail("expected a relation or 'free', since a bound is on one column");
    if (left) set_bound(name, column, *left);
    if (right) set_bound(name, column, *right);
  }

  Index take_listed_column() {
    const std::size_t known = model_.columns.size();
    const Index column = take_column();
    if (column == known) remarks_.add(model_.column_names[column], "is in no row, so it is a new, empty column");
    return column;
  }

  void set_bound(std::string_view name, Index column, const Limit& limit) {
    const auto set = [&](Numeral& bound) {
      if (bound.given() && limit_of<double>(source_, bound).finite()) {
        remarks_.add(name, "has a second bound on the same side, which replaces the first");
      }
      bound = limit.value;
    };
    if (limit.type != Type::at_most) set(model_.columns[column].lower);
    if (limit.type != Type::at_least) set(model_.columns[column].upper);
  }

  void take_integer(bool binary) {
    const Index column = take_listed_column();
    integer_.resize(model_.columns.size());
    if (!integer_[column]) ++model_.integer_columns;
    integer_[column] = true;
    if (binary) binaries_.push_back(column);
  }

  void finish() {
    if (const std::string_view constant = tokens_.commented_constant(); !constant.empty()) {
      model_.terms.push_back({Model::objective, Model::constant, Numeral(constant)});
      remarks_.add(constant, "is added to the objective, since GLPK writes the constant in this comment");
    }
    for (const Index index : binaries_) {
      Model::Column& column = model_.columns[index];
      const auto [lower, upper] = bounds_of<double>(source_, column);
      if (lower.is_negative()) column.lower = Numeral("0");
      if (!(upper < Extended<double>{1})) column.upper = Numeral("1");
    }
    for (const Index row : model_.row_names.repeats()) remarks_.add(model_.row_names[row], "names two rows");
    model_.remark_on_bounds(source_, remarks_);
    remarks_.report(source_);
  }

  const Source& source_;
  Tokens tokens_;
  Model model_;
  std::vector<bool> integer_;
  std::vector<Index> binaries_;
  Remarks remarks_;
};

}  // namespace

Model parse_lp_format(const Source& source) { return Parser(source).parse(); }

bool looks_like_lp_format(std::string_view text) {
  Tokens tokens(text);
  if (!sense_named(tokens.take().text)) return false;
  // A spreadsheet's title may start with such a word too, but no later line of it is a bare keyword.
  for (; !tokens.at(Kind::end_of_text); tokens.take()) {
    Tokens ahead = tokens;
    const std::optional<Keyword> keyword = take_keyword(ahead);
    if (keyword && keyword->section == LpSection::end && ahead.at(Kind::end_of_text)) return true;
    if (keyword && keyword->section == LpSection::rows && tokens.next().opens_line && !ahead.line_goes_on())
      return true;
  }
  return false;
}

}  // namespace fixdim::io
