#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "fixdim/io/limits.hpp"
#include "fixdim/io/table.hpp"
#include "table/local_number.hpp"
#include "table/table.hpp"
#include "table/vocabulary.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

/// Short rows under a wide header would cost memory that the file does not hold. So many cells are always allowed.
constexpr std::size_t free_cells = std::size_t{1} << 20U;
constexpr std::size_t cells_for_each_byte = 8;

/// What the cells of a column are, apart from the missing ones.
struct Census {
  std::size_t numbers = 0;
  std::size_t others = 0;
};

std::vector<Census> take_census(const Source& source, const Header& header) {
  std::vector<Census> census(header.headings.size());
  std::vector<Cell> cells;
  std::size_t rows = 0;
  for (std::string_view rest = header.body; !rest.empty() && take_record(rest, header.separator, cells);) {
    if (std::ranges::any_of(cells, is_filled)) ++rows;
    for (std::size_t column = 0; column < std::min(cells.size(), census.size()); ++column) {
      if (is_number(cells[column].text)) {
        ++census[column].numbers;
      } else if (!is_missing_number(cells[column].text) && !(rows == 1 && is_unit(cells[column].text))) {
        ++census[column].others;
      }
    }
  }
  source.check_count({}, rows, "rows");
  if (rows * census.size() > free_cells + (cells_for_each_byte * header.body.size())) {
    source.fail(fmt::format("the header has {} cells, but most rows have only a few", census.size()));
  }
  return census;
}

class DataReader {
 public:
  DataReader(const Source& source, const Header& header) : source_(source), table_(source, header) {
    const std::vector<Census> census = take_census(source, header);
    for (std::size_t column = 0; column < census.size(); ++column) {
      const auto [numbers, others] = census[column];
      if (is_filled(header.headings[column])) {
        const bool numeric = numbers >= others;
        table_.claim(column, numeric ? Table::Content::quantity : Table::Content::text);
        data_.columns.push_back({.name = header.headings[column].unescaped()});
        places_.push_back({column, numeric});
      } else if (numbers + others > 0) {
        remarks_.add(header.headings[column].text, "is no heading, so its column is ignored");
      }
    }
  }

  DataTable read() {
    while (table_.next_row()) {
      if (table_.is_summary()) continue;
      if (is_note()) {
        remarks_.add(table_.row()[0].text, "stands alone in its row, which is ignored");
        continue;
      }
      for (std::size_t at = 0; at < places_.size(); ++at) take_cell(places_[at], data_.columns[at]);
      ++data_.rows;
    }
    remarks_.report(source_);
    return std::move(data_);
  }

 private:
  struct Place {
    std::size_t column;
    bool numeric;
    std::vector<Cell> cells{};  ///< Of a numeric column, in case it turns out to be text.
  };

  /// Such as `Source: the depot`.
  bool is_note() const {
    const std::string_view first = table_.row()[0].text;
    return places_.size() > 1 && first.find_first_of(" #:") != std::string_view::npos && table_.is_lone_text();
  }

  static std::string text_of(const Cell& cell) { return is_missing(cell.text) ? "" : cell.unescaped(); }

  void take_cell(Place& place, DataColumn& column) {
    const Cell& cell = table_.row()[place.column];
    if (place.numeric) {
      try {
        const bool missing = std::isnan(table_.value(place.column)) && is_missing_number(cell.text);
        column.numbers.push_back(missing ? std::numeric_limits<double>::quiet_NaN()
                                         : table_.number<double>(place.column));
        place.cells.push_back(cell);
        return;
      } catch (const InvalidInput& error) {
        column.fault = error.what();
        column.numbers = std::vector<double>();
        for (const Cell& earlier : std::exchange(place.cells, {})) column.texts.push_back(text_of(earlier));
        place.numeric = false;
      }
    }
    column.texts.push_back(text_of(cell));
  }

  const Source& source_;
  Table table_;
  std::vector<Place> places_;
  DataTable data_;
  Remarks remarks_;
};

}  // namespace

std::size_t DataTable::find(std::string_view name) const {
  const auto only = [&](const auto& matches) -> std::optional<std::size_t> {
    const auto first = std::ranges::find_if(columns, matches, &DataColumn::name);
    if (first == columns.end()) return std::nullopt;
    if (const auto second = std::ranges::find_if(first + 1, columns.end(), matches, &DataColumn::name);
        second != columns.end()) {
      throw InvalidInput(fmt::format("{} could be either of the columns {} and {}", quote(name), quote(first->name),
                                     quote(second->name)));
    }
    return static_cast<std::size_t>(first - columns.begin());
  };
  const std::string key = heading_key(name);
  if (const auto exact = only([&](const std::string& heading) { return heading == name; })) return *exact;
  const auto alike = only([&](const std::string& heading) { return !key.empty() && heading_key(heading) == key; });
  if (alike) return *alike;

  constexpr std::size_t most_listed = 20;
  std::string headings;
  for (std::size_t at = 0; at < std::min(columns.size(), most_listed); ++at) {
    headings += (at == 0 ? "" : ", ") + quote(columns[at].name);
  }
  throw InvalidInput(fmt::format("there is no column {}; the columns are {}{}", quote(name), headings,
                                 columns.size() > most_listed ? " and more" : ""));
}

DataTable read_table(const Text& text, const ReadOptions& options) {
  const Source source(text, options);
  source.open();
  const std::optional<Header> header = guess_header(source.content());
  if (!header) {
    source.fail("found no header: a line that names every column, parted by commas, semicolons, tabs or bars");
  }
  return DataReader(source, *header).read();
}

}  // namespace fixdim::io
