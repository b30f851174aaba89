#include "table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "table/local_number.hpp"
#include "table/vocabulary.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

constexpr std::string_view comma_advice = "; a comma in a name or a number needs quotes around the cell";

}  // namespace

Table::Table(const Source& source, Header header)
    : source_(source),
      header_(std::move(header)),
      rows_(source, header_),
      totals_(source, rows_, header_.body),
      claimed_(header_.headings.size()),
      quantity_of_(header_.headings.size()),
      rest_(header_.body) {}

void Table::claim(std::size_t column, Content content) {
  claimed_[column] = true;
  claimed_width_ = std::max(claimed_width_, column + 1);
  if (content == Content::quantity) quantity_of_[column] = rows_.add_quantity(column);
  if (content == Content::setting) rows_.notation().add_column(column);
}

std::optional<std::size_t> Table::claim(std::string_view name, Content content) {
  const std::vector<std::size_t> found = header_.columns_named(name);
  if (found.empty()) return std::nullopt;
  if (found.size() > 1) {
    source_.fail(header_.headings[found[1]].text,
                 fmt::format("columns {} and {} are both '{}'", found[0] + 1, found[1] + 1, name));
  }
  claim(found[0], content);
  return found[0];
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
  bool found = take_row();
  if (std::exchange(at_top_, false) && found && holds_units()) {
    source_.notice(row_.cells.front().text, "ignored the row under the header, which holds units");
    found = take_row();
  }
  if (found) {
    is_summary_ = !keeps_summaries_ && totals_.is_summary(row_, rest_);
  } else {
    totals_.finish();
  }
  return found;
}

bool Table::take_row() {
  if (!rows_.take(rest_, row_)) return false;
  check_for_split_numbers();
  std::vector<Cell>& cells = row_.cells;
  while (!is_filled(cells.back())) cells.pop_back();
  const std::size_t width = header_.headings.size();
  if (cells.size() > width) {
    source_.fail(cells.back().text, fmt::format("the row has {} cells but the header has {}{}", cells.size(), width,
                                                header_.separator == ',' ? comma_advice : ""));
  }
  const std::string_view last = cells.back().text;
  cells.resize(std::max(cells.size(), claimed_width_), {last.substr(last.size())});
  return true;
}

bool Table::is_lone_text() const {
  return std::none_of(row_.cells.begin() + 1, row_.cells.end(), is_filled) && !is_number(row_.cells[0].text);
}

/// No quantity has a number, and either one has a unit that we know, or the row has no name and several have words.
/// Beside an empty name, a dash stands for no unit.
bool Table::holds_units() const {
  bool known = false;
  bool named = false;
  bool dashed = false;
  std::size_t words = 0;
  for (std::size_t column = 0; column < row_.cells.size(); ++column) {
    const std::string_view cell = row_.cells[column].text;
    if (!quantity_of_[column]) {
      named = named || !(is_missing_number(cell) || is_unit(cell));
    } else if (is_unit(cell)) {
      known = true;
    } else if (cell == "-") {
      dashed = true;
    } else if (!is_missing_number(cell)) {
      if (is_number(cell) || is_digit(cell.front()) || cell.starts_with('#')) return false;
      ++words;
    }
  }
  return known || (!named && (words > 1 || (dashed && !quantity_of_[0])));
}

/// An unquoted `1,234` shifts the cells after it. Where the last cell is empty, only the row's length gives it away.
void Table::check_for_split_numbers() {
  if (header_.separator != ',') return;
  const std::vector<Cell>& cells = row_.cells;
  if (cells.size() == header_.headings.size()) {
    seen_regular_row_ = true;
  } else if (cells.size() > header_.headings.size() && suspect_.empty()) {
    const auto split = std::ranges::adjacent_find(cells, [](const Cell& before, const Cell& after) {
      const std::string_view leading = amount_of(before.text).digits;
      return all_digits(leading) && !after.quoted && !after.text.empty() && is_digit(after.text.front()) &&
             marks_of(std::string(leading).append(",").append(after.text.substr(0, 3))).undecided != 0;
    });
    if (split != cells.end()) suspect_ = {split->text.begin(), std::next(split)->text.end()};
  }
  if (seen_regular_row_ && !suspect_.empty()) {
    source_.fail(suspect_, fmt::format("the row has more cells than the header, so {} is ambiguous{}", quote(suspect_),
                                       comma_advice));
  }
}

void Table::fail(std::size_t column, const Cell& cell, std::string_view cause) const {
  source_.fail(cell.text, fmt::format("column {}: {}", quote(header_.headings[column].text), cause));
}

}  // namespace fixdim::io
