#include "table/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "fixdim/io/limits.hpp"
#include "text/plain_numbers.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

bool holds(const std::string& marks, char mark) { return marks.find(mark) != std::string::npos; }

void note(std::string& marks, char mark) {
  if (mark != 0 && !holds(marks, mark)) marks += mark;
}

}  // namespace

void Notation::add_column(std::size_t column) {
  columns_.push_back(column);
  currencies_.resize(header_.headings.size());
}

Notation::Reading Notation::read(std::string_view cell, std::size_t column) {
  if (cell.empty()) return {.fault = "the cell is empty, so its value is missing"};
  if (cell.size() > limits::number_characters || all_digits(cell)) return {cell};

  const Amount amount = amount_of(cell);
  const Marks marks = marks_of(amount.digits);
  const std::optional<char> decimal_mark = marks.undecided != 0   ? settle(cell, amount, marks.undecided)
                                           : marks.decimal == ',' ? ','
                                                                  : '.';
  if (!decimal_mark) {
    return {.fault =
                fmt::format("{} is ambiguous: it could be {} or {}; say which with --decimal point or --decimal comma",
                            quote(cell), in_plain_notation(amount, other_mark(marks.undecided)).value_or(""),
                            in_plain_notation(amount, marks.undecided).value_or(""))};
  }
  if (decimal_mark == '.' && std::ranges::all_of(cell, [](char c) { return is_digit(c) || c == '.'; })) return {cell};

  plain_ = in_plain_notation(amount, *decimal_mark).value_or(std::string(cell));
  if (amount.percent && std::isnan(number_or_nan(plain_))) return {cell};  // So that the message quotes the cell.
  if (!amount.currency.empty() && plain_ != cell) {
    std::string_view& known = currencies_[column];
    if (known.empty()) known = amount.currency;
    if (known != amount.currency)
      return {.fault = fmt::format("{} is not in {}, as earlier cells are", quote(cell), known)};
  }
  return {plain_};
}

double Notation::value(std::string_view cell, std::size_t column) {
  return number_or_nan(cell.empty() ? cell : read(cell, column).plain);
}

double Notation::last_digit(std::string_view cell, std::size_t column) {
  const std::string_view plain = read(cell, column).plain;
  if (plain.find('/') != std::string_view::npos) return 0;
  const std::size_t mark = std::min(plain.find_first_of("eE"), plain.size());
  const std::size_t decimals = mark - std::min(plain.find('.'), mark - 1) - 1;
  const double exponent = mark < plain.size() ? number_or_nan(plain.substr(mark + 1)) : 0;
  return std::pow(10.0, exponent - static_cast<double>(decimals));
}

Notation::Habits Notation::survey() const {
  Habits habits;
  std::vector<Cell> cells;
  for (std::string_view rest = header_.body; !rest.empty() && take_record(rest, header_.separator, cells);) {
    for (const std::size_t column : columns_) {
      if (column >= cells.size()) continue;
      const Marks marks = marks_of(amount_of(cells[column].text).digits);
      const bool news = (marks.decimal != 0 && !holds(habits.decimal, marks.decimal)) ||
                        (marks.grouping != 0 && !holds(habits.grouping, marks.grouping));
      if (!news || !is_number(cells[column].text)) continue;
      note(habits.decimal, marks.decimal);
      note(habits.grouping, marks.grouping);
    }
  }
  return habits;
}

/// The decimal mark of a cell such as `1,234`. A mark groups thousands only where a cell or a currency shows it.
std::optional<char> Notation::settle(std::string_view cell, const Amount& amount, char undecided) {
  if (const auto chosen = source_.options().decimal_mark) return *chosen == DecimalMark::comma ? ',' : '.';
  if (!habits_) habits_ = survey();

  const char other = other_mark(undecided);
  const bool shown_as_decimal = holds(habits_->decimal, undecided);
  const bool english_money = undecided == ',' && lists("$ US$ £ ¥ ￥ ₹ 円", amount.currency);
  if (!shown_as_decimal && (english_money || holds(habits_->grouping, undecided))) return other;
  if (holds(habits_->decimal, other)) return std::nullopt;
  if (shown_as_decimal) return undecided;
  if (undecided == ',' || header_.separator == ';') return std::nullopt;

  // Only custom speaks for the point. Beside commas that is enough, unless a last zero looks like part of a group.
  const bool doubtful = header_.separator != ',' || amount.digits.ends_with('0') || !amount.currency.empty();
  if (doubtful && !std::exchange(told_of_guess_, true)) {
    source_.notice(cell, fmt::format("{} is read as {}, not as {}; if points group thousands, give --decimal comma",
                                     quote(cell), number_or_nan(in_plain_notation(amount, '.').value_or("")),
                                     in_plain_notation(amount, ',').value_or("")));
  }
  return undecided;
}

}  // namespace fixdim::io
