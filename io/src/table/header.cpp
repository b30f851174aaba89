#include "table/header.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "table/local_number.hpp"
#include "table/vocabulary.hpp"
#include "text/letters.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

/// The header must end within this many lines and bytes.
constexpr std::size_t header_lines = 200;
constexpr std::size_t header_bytes = std::size_t{1} << 18U;

constexpr std::string_view separators = ",;\t|";

std::string_view from(std::string_view text, std::string_view rest) {
  return text.substr(static_cast<std::size_t>(rest.data() - text.data()));
}

/// A line that is not blank, split by one of the separators.
struct Record {
  std::vector<Cell> cells;  ///< Up to the last that is filled.
  std::string_view text;
  std::string_view below;
  bool after_gap = false;
  std::size_t filled = 0;
  std::size_t numbers = 0;

  bool any(bool (*holds)(std::string_view)) const {
    return std::ranges::any_of(cells, [&](const Cell& cell) { return is_filled(cell) && holds(cell.text); });
  }
};

/// Twice as many as can stand above the header, so that the later half is data.
std::vector<Record> top_records(std::string_view text, char separator) {
  std::vector<Record> records;
  std::vector<Cell> cells;
  bool gap = false;
  for (std::string_view rest = text; !rest.empty() && records.size() < 2 * header_lines;) {
    const std::string_view start = rest;
    if (!take_record(rest, separator, cells)) break;
    while (!cells.empty() && !is_filled(cells.back())) cells.pop_back();
    if (!cells.empty()) {
      Record& record = records.emplace_back(Record{cells, start.substr(0, start.size() - rest.size()), rest, gap});
      for (const Cell& cell : cells) {
        record.filled += is_filled(cell) ? 1U : 0U;
        record.numbers += is_number(cell.text) ? 1U : 0U;
      }
    }
    gap = cells.empty();
  }
  return records;
}

/// The median over the later records, of those with numbers if there are any.
std::size_t usual_width(std::span<const Record> records) {
  const bool numeric = std::ranges::any_of(records, &Record::numbers);
  std::vector<std::size_t> widths;
  for (const Record& record : records) {
    if (!numeric || record.numbers > 0) widths.push_back(record.cells.size());
  }
  const std::span later = std::span(widths).subspan(widths.size() / 2);
  std::ranges::sort(later);
  return later[later.size() / 2];
}

/// A title can have as many cells as a narrow table, as `Sales, 2020` has.
bool is_title_above(const Record& line, const Record& next) {
  if (next.numbers > 0 || next.filled < line.filled || next.any(is_missing_number)) return false;
  const auto is_prose = [](const Record& record) { return record.text.find(", ") != std::string_view::npos; };
  if (line.numbers > 0 || line.text.starts_with('#') || (is_prose(line) && !is_prose(next))) return true;
  return next.after_gap || (!next.any(is_unit) && (next.filled > line.filled || next.cells.size() == 1));
}

/// It has numbers wherever the next line has, and they are not the years that may head columns.
bool is_data(const Record& line, const Record* next) {
  const auto is_no_year = [](std::string_view cell) {
    return is_number(cell) && !(cell.size() == 4 && (cell.starts_with("19") || cell.starts_with("20")));
  };
  return line.any(is_no_year) && line.numbers >= (next != nullptr ? next->numbers : line.filled);
}

/// How well a separator explains a text: the numbers below the header that it finds, then the lines.
using Yield = std::pair<std::size_t, std::size_t>;

std::optional<std::pair<Header, Yield>> header_by_shape(std::string_view text, char separator, bool one_column) {
  const std::vector<Record> records = top_records(text, separator);
  if (records.empty()) return std::nullopt;
  const std::size_t width = usual_width(records);
  if ((width == 1) != one_column) return std::nullopt;

  auto line = std::ranges::find_if(
      records, [&](const Record& record) { return record.cells.size() >= width && 2 * record.filled >= width; });
  if (line == records.end()) return std::nullopt;
  const auto numbers_below = [&] { return std::any_of(line + 1, records.end(), std::mem_fn(&Record::numbers)); };
  while (numbers_below() && line[1].cells.size() >= width && is_title_above(line[0], line[1])) ++line;
  if (is_data(*line, line + 1 == records.end() ? nullptr : &line[1])) return std::nullopt;

  Header header{.separator = separator, .body = line->below};
  std::string_view whole = line->text;
  take_record(whole, separator, header.headings);
  Yield yield;
  for (++line; line != records.end(); ++line) yield = {yield.first + line->numbers, yield.second + 1};
  return std::pair(std::move(header), yield);
}

}  // namespace

std::string heading_key(std::string_view heading) {
  std::string key = words_of(heading.substr(0, heading.find_first_of("([")));
  std::erase(key, ' ');
  return key;
}

std::vector<std::size_t> Header::columns_named(std::string_view name) const {
  const std::string singular = heading_key(name);
  const std::string plural = singular.ends_with('y') ? singular.substr(0, singular.size() - 1) + "ies" : singular + 's';
  std::array<std::vector<std::size_t>, 2> found;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    std::string key = heading_key(headings[column].text);
    std::erase_if(key, [](unsigned char byte) { return byte >= 0x80; });  // A translation may stand beside the name.
    if (key == singular || key == plural) found.at(key == singular ? 0 : 1).push_back(column);
  }
  return found[0].empty() ? found[1] : found[0];
}

Header find_header(std::string_view text, std::span<const std::string_view> wanted) {
  Header best;
  Header line;
  std::string_view top = text.substr(0, header_bytes);
  for (std::size_t seen = 0; seen < header_lines && !top.empty() && best.matches < wanted.size();
       ++seen, take_line(top)) {
    for (const char separator : separators) {
      std::string_view rest = top;
      if (!take_record(rest, separator, line.headings)) continue;
      const auto matches = static_cast<std::size_t>(
          std::ranges::count_if(wanted, [&](std::string_view name) { return !line.columns_named(name).empty(); }));
      const bool finer = matches == best.matches && !best.headings.empty() && rest.data() == best.body.data() &&
                         line.headings.size() > best.headings.size();
      if (matches > best.matches || finer) best = {line.headings, separator, from(text, rest), matches};
    }
  }
  return best;
}

std::optional<Header> guess_header(std::string_view text) {
  // Whole lines only, unless the header is longer than the limit by itself.
  const std::size_t cut = text.size() > 2 * header_bytes ? text.rfind('\n', 2 * header_bytes) : text.size();
  if (cut == std::string_view::npos) return std::nullopt;
  const std::string_view top = text.substr(0, cut);

  std::optional<std::pair<Header, Yield>> best;
  for (const char separator : separators) {
    // A comma is the likeliest to stand inside cells, so it loses a tie.
    auto found = header_by_shape(top, separator, false);
    if (found && (!best || found->second >= best->second)) best = std::move(found);
  }
  if (!best) {
    best = header_by_shape(top, '\t', true);
    if (!best) return std::nullopt;
    const Cell& heading = best->first.headings.front();
    if (!heading.quoted && heading.text.find_first_of(separators) != std::string_view::npos) return std::nullopt;
  }
  best->first.body = from(text, best->first.body);
  return std::move(best->first);
}

}  // namespace fixdim::io
