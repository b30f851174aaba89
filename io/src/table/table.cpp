#include "table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "fixdim/io/limits.hpp"
#include "table/local_number.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

/// The header must end within this many lines and bytes.
constexpr int header_lines = 200;
constexpr std::size_t header_bytes = std::size_t{1} << 18U;

constexpr std::string_view comma_advice = "; a comma in a name or a number needs quotes around the cell";

bool is_filled(const Cell& cell) { return !cell.text.empty(); }

bool holds(const std::string& marks, char mark) { return marks.find(mark) != std::string::npos; }

void note(std::string& marks, char mark) {
  if (mark != 0 && !holds(marks, mark)) marks += mark;
}

std::size_t count_matches(const std::vector<Cell>& cells, std::span<const std::string_view> wanted) {
  return static_cast<std::size_t>(std::ranges::count_if(wanted, [&](std::string_view name) {
    const std::string key = heading_key(name);
    return std::ranges::any_of(cells, [&](const Cell& cell) { return heading_key(cell.text) == key; });
  }));
}

}  // namespace

std::string heading_key(std::string_view heading) {
  std::string key;
  for (const char c : heading.substr(0, heading.find_first_of("(["))) {
    if (is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'z')) key += to_lower(c);
  }
  return key;
}

Header find_header(std::string_view text, std::span<const std::string_view> wanted) {
  Header best;
  std::vector<Cell> cells;
  std::string_view top = text.substr(0, header_bytes);
  for (int line = 0; line < header_lines && !top.empty() && best.matches < wanted.size(); ++line, take_line(top)) {
    for (const char separator : {',', ';', '\t', '|'}) {
      std::string_view rest = top;
      if (!take_record(rest, separator, cells)) continue;
      const std::size_t matches = count_matches(cells, wanted);
      const bool finer = matches == best.matches && !best.headings.empty() && rest.data() == best.body.data() &&
                         cells.size() > best.headings.size();
      if (matches > best.matches || finer) {
        best = {cells, separator, text.substr(static_cast<std::size_t>(rest.data() - text.data())), matches};
      }
    }
  }
  return best;
}

Table::Table(const Source& source, Header header)
    : source_(source), header_(std::move(header)), claimed_(header_.headings.size()), rest_(header_.body) {}

std::optional<std::size_t> Table::text_column(std::string_view name) {
  std::optional<std::size_t> found;
  const std::string key = heading_key(name);
  for (std::size_t column = 0; column < claimed_.size(); ++column) {
    const std::string_view heading = header_.headings[column].text;
    if (heading_key(heading) != key) continue;
    if (found) source_.fail(heading, fmt::format("columns {} and {} are both '{}'", *found + 1, column + 1, name));
    found = column;
    claimed_[column] = true;
  }
  return found;
}

std::optional<std::size_t> Table::number_column(std::string_view name) {
  const auto column = text_column(name);
  if (column) number_columns_.push_back(*column);
  return column;
}

void Table::report_unclaimed() const {
  std::string names;
  for (std::size_t column = 0; column < claimed_.size(); ++column) {
    if (claimed_[column] || !is_filled(header_.headings[column])) continue;
    names += (names.empty() ? "" : ", ") + quote(header_.headings[column].unescaped());
  }
  if (!names.empty()) source_.notice("ignored columns: " + names);
}

bool Table::next_row() {
  do {
    if (rest_.empty()) return false;
    if (!take_record(rest_, header_.separator, row_)) source_.fail(row_.back().text, "a quote is never closed");
  } while (std::ranges::none_of(row_, is_filled));

  check_for_split_numbers();
  while (!is_filled(row_.back())) row_.pop_back();
  const std::size_t width = header_.headings.size();
  if (row_.size() > width) {
    source_.fail(row_.back().text, fmt::format("the row has {} cells but the header has {}{}", row_.size(), width,
                                               header_.separator == ',' ? comma_advice : ""));
  }
  if (row_.size() == 1 && number_columns_.size() > 1 && !is_digit(row_[0].text.front())) {
    source_.fail(row_[0].text, fmt::format("the row holds only {}: its numbers are missing", quote(row_[0].text)));
  }
  const std::string_view last = row_.back().text;
  const auto beyond = std::ranges::find(claimed_.rbegin(), claimed_.rend(), true);
  row_.resize(std::max(row_.size(), static_cast<std::size_t>(claimed_.rend() - beyond)), {last.substr(last.size())});
  return true;
}

/// An unquoted `1,234` shifts the cells after it. Where the last cell is empty, only the row's length gives it away.
void Table::check_for_split_numbers() {
  if (header_.separator != ',') return;
  if (row_.size() == header_.headings.size()) {
    seen_regular_row_ = true;
  } else if (row_.size() > header_.headings.size() && suspect_.empty()) {
    const auto split = std::ranges::adjacent_find(row_, [](const Cell& before, const Cell& after) {
      return all_digits(before.text) && !after.quoted && !after.text.empty() && is_digit(after.text.front()) &&
             marks_of(std::string(before.text).append(",").append(after.text.substr(0, 3))).undecided != 0;
    });
    if (split != row_.end()) suspect_ = {split->text.begin(), std::next(split)->text.end()};
  }
  if (seen_regular_row_ && !suspect_.empty()) {
    source_.fail(suspect_, fmt::format("the row has more cells than the header, so {} is ambiguous{}", quote(suspect_),
                                       comma_advice));
  }
}

std::string_view Table::number_text(std::size_t column) {
  const std::string_view cell = row_[column].text;
  if (cell.empty()) fail(column, "the cell is empty, so its value is missing");
  if (cell.size() > limits::number_characters || all_digits(cell)) return cell;

  const Marks marks = marks_of(cell);
  const char decimal_mark = marks.undecided != 0 ? settle(column, marks.undecided) : marks.decimal == ',' ? ',' : '.';
  if (decimal_mark == '.' && std::ranges::all_of(cell, [](char c) { return is_digit(c) || c == '.'; })) return cell;
  plain_ = in_plain_notation(cell, decimal_mark).value_or(std::string(cell));
  return plain_;
}

void Table::fail(std::size_t column, std::string_view cause) const {
  source_.fail(row_[column].text, fmt::format("column {}: {}", quote(header_.headings[column].text), cause));
}

Table::Habits Table::survey() const {
  Habits habits;
  std::vector<Cell> cells;
  for (std::string_view rest = header_.body; !rest.empty() && take_record(rest, header_.separator, cells);) {
    for (const std::size_t column : number_columns_) {
      const Marks marks = column < cells.size() ? marks_of(cells[column].text) : Marks{};
      note(habits.decimal, marks.decimal);
      note(habits.grouping, marks.grouping);
    }
  }
  return habits;
}

/// The decimal mark of a cell such as `1,234`. A mark groups thousands only where another cell shows that it does.
char Table::settle(std::size_t column, char undecided) {
  if (const auto chosen = source_.options().decimal_mark) return *chosen == DecimalMark::comma ? ',' : '.';
  if (!habits_) habits_ = survey();

  const char other = other_mark(undecided);
  if (holds(habits_->grouping, undecided) && !holds(habits_->decimal, undecided)) return other;
  const bool customary = undecided == '.' && header_.separator != ';';
  if (!holds(habits_->decimal, other) && (customary || holds(habits_->decimal, undecided))) return undecided;

  const std::string_view cell = row_[column].text;
  fail(column, fmt::format("{} is ambiguous: it could be {} or {}; say which with --decimal point or --decimal comma",
                           quote(cell), in_plain_notation(cell, other).value_or(""),
                           in_plain_notation(cell, undecided).value_or("")));
}

}  // namespace fixdim::io
