/// The reader of `.ine` files:
///
///     any comments
///     H-representation
///     linearity COUNT ROW...
///     begin
///     ROWS COLUMNS integer|rational|real
///     the numbers, with line breaks anywhere
///     end
///     maximize|minimize and one more row
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fixdim/io/ine.hpp"
#include "fixdim/io/limits.hpp"
#include "text/source.hpp"
#include "text/strings.hpp"

namespace fixdim::io {

template <class Number>
class IneReader {
 public:
  explicit IneReader(const Source& source) : source_(source), rest_(source.content()) {}

  BasicPolyhedron<Number> read() {
    read_header();
    read_rows(read_sizes());
    read_options();
    for (const std::string_view word : linearity_) {
      const std::size_t row = parse_count(word).value_or(0);
      if (row == 0 || row > read_.limits.size()) {
        source_.fail(word, fmt::format("linearity: {} is not a row from 1 to {}", quote(word), read_.limits.size()));
      }
      read_.equalities.push_back(row - 1);
    }
    std::ranges::sort(read_.equalities);
    read_.equalities.erase(std::ranges::unique(read_.equalities).begin(), read_.equalities.end());
    return std::move(read_);
  }

 private:
  static bool is(std::string_view word, std::string_view keyword) { return equal_ignoring_case(word, keyword); }
  static bool is_linearity(std::string_view word) {
    return is(word, "linearity") || is(word, "equality") || is(word, "partial_enum");
  }

  /// The next word outside a comment, which runs from a star or a hash to the end of its line.
  std::string_view next_word() {
    std::string_view word = take_word(rest_);
    for (; word.starts_with('*') || word.starts_with('#'); word = take_word(rest_)) take_line(rest_);
    return word;
  }

  /// A line that starts with no keyword is a name or a comment.
  void read_header() {
    for (std::string_view word = next_word(); !is(word, "begin"); word = next_word()) {
      if (word.empty()) source_.fail("there is no line 'begin', so this is not an .ine file");
      if (is(word, "V-representation")) {
        source_.fail(word, "this is a V-representation, of points and rays; only inequalities can be read");
      }
      if (!read_common_option(word) && !is(word, "H-representation")) take_line(rest_);
    }
  }

  /// Those that may stand before `begin` or after `end`. Returns false for any other word.
  bool read_common_option(std::string_view word) {
    if (is(word, "nonnegative")) source_.fail(word, "the option 'nonnegative' is not read; write a row for each x ≥ 0");
    if (!is_linearity(word)) return false;
    const std::optional<std::size_t> count = parse_count(next_word());
    if (!count) source_.fail(word, "linearity: a count must follow, and then that many row numbers");
    for (std::size_t k = 0; k < *count; ++k) {
      linearity_.push_back(next_word());
      if (!all_digits(linearity_.back())) {
        source_.fail(word, fmt::format("linearity: it promises {} row numbers, but lists {}", *count, k));
      }
    }
    if (std::string_view line = rest_.substr(0, rest_.find('\n')); all_digits(take_word(line))) {
      source_.fail(word, fmt::format("linearity: it lists more row numbers than its count of {}", *count));
    }
    return true;
  }

  /// Returns the row count. There is none where lrs has written five stars in its place.
  std::optional<std::size_t> read_sizes() {
    skip_blanks(rest_);
    const bool uncounted = rest_.starts_with("*****") && rest_.size() > 5 && (rest_[5] == ' ' || rest_[5] == '\t');
    const std::string_view first = uncounted ? take_word(rest_) : next_word();
    const std::optional<std::size_t> rows = parse_count(first);
    const std::optional<std::size_t> width = parse_count(next_word());
    if ((!rows && !uncounted) || width.value_or(0) == 0) {
      source_.fail(first, "'begin' must be followed by the number of rows, the number of columns and the number type");
    }
    source_.check_count(first, rows.value_or(0), "rows");
    // Only a file with no rows can be shorter than it is wide.
    constexpr std::size_t widest_without_rows = 1000;
    if (*width > std::max(widest_without_rows, source_.content().size())) {
      source_.fail(first, "the file is too short for so many columns");
    }
    read_.columns = *width - 1;
    const std::string_view type = next_word();
    if (!is(type, "integer") && !is(type, "rational") && !is(type, "real")) {
      source_.fail(first, fmt::format("the number type is {}, not integer, rational or real", quote(type)));
    }
    return rows;
  }

  void read_rows(std::optional<std::size_t> promised) {
    std::string_view word = next_word();
    for (; !is(word, "end"); word = next_word()) {
      const std::size_t row = read_.limits.size();
      if (word.empty()) source_.fail(fmt::format("the file stops after row {}, with no line 'end'", row));
      if (row == promised) source_.fail(word, fmt::format("expected 'end' after row {}, not {}", row, quote(word)));
      source_.check_count(word, row + 1, "rows");
      const std::string field = fmt::format("row {}", row + 1);
      read_.limits.push_back(number(word, field));
      for (std::size_t j = 0; j < read_.columns; ++j) read_.entries.push_back(0 - following_number(word, j + 1, field));
    }
    if (read_.limits.size() < promised.value_or(0)) {
      source_.fail(word, fmt::format("'end' comes after {} of the {} rows", read_.limits.size(), *promised));
    }
  }

  /// The other options tell cddlib and lrs what to compute or print.
  void read_options() {
    for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
      const bool maximise = is(word, "maximize") || is(word, "maximise");
      if (maximise || is(word, "minimize") || is(word, "minimise")) {
        read_objective(word, maximise ? lp::Sense::maximise : lp::Sense::minimise);
      } else if (is(word, "begin")) {
        source_.fail(word, "a second 'begin'; a file holds one polyhedron");
      } else if (!read_common_option(word)) {
        if (!std::exchange(ignored_any_, true)) {
          source_.notice(word, fmt::format("ignored {}, and any other such line after 'end'", quote(word)));
        }
        take_line(rest_);
      }
    }
  }

  void read_objective(std::string_view keyword, lp::Sense sense) {
    if (read_.sense) source_.fail(keyword, "a second objective");
    read_.sense = sense;
    const std::string field = "the objective";
    read_.offset = following_number(keyword, 0, field);
    for (std::size_t j = 0; j < read_.columns; ++j) read_.cost.push_back(following_number(keyword, j + 1, field));
    if (std::string_view line = rest_.substr(0, rest_.find('\n')); is_number(take_word(line))) {
      source_.fail(keyword, fmt::format("the objective has more than {} numbers", read_.columns + 1));
    }
  }

  static bool is_number(std::string_view word) {
    return !word.empty() && (is_digit(word[0]) || word[0] == '-' || word[0] == '+' || word[0] == '.');
  }

  /// The next number of a row that began at `start` and has `held` so far.
  Number following_number(std::string_view start, std::size_t held, const std::string& field) {
    const std::string_view word = next_word();
    if (word.empty() || is(word, "end")) {
      source_.fail(start, fmt::format("{} stops after {} of its {} numbers", field, held, read_.columns + 1));
    }
    return number(word, field);
  }

  Number number(std::string_view word, const std::string& field) {
    auto value = source_.number<Number>(word, field);
    read_.has_fractions |= word.find('/') != std::string_view::npos;
    constexpr std::size_t always_held = 15;
    if (word.size() > always_held && all_digits(word.substr(1))) {
      const std::string_view digits = word.substr(std::min(word.find_first_not_of("+-0"), word.size() - 1));
      read_.has_long_integers |= fmt::format("{:.0f}", std::abs(static_cast<double>(value))) != digits;
    }
    return value;
  }

  const Source& source_;
  std::string_view rest_;
  BasicPolyhedron<Number> read_;
  std::vector<std::string_view> linearity_;
  bool ignored_any_ = false;
};

template <class Number>
BasicPolyhedron<Number> read_ine(const Text& text, const ReadOptions& options) {
  const Source source(text, options);
  source.open();
  return IneReader<Number>(source).read();
}

}  // namespace fixdim::io
