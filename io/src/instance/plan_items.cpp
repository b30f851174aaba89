#include "instance/plan_items.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <unordered_set>

#include "fixdim/io/escape.hpp"
#include "table/local_number.hpp"
#include "table/vocabulary.hpp"
#include "text/letters.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Items = std::vector<std::size_t>;

constexpr std::size_t unknown = std::numeric_limits<std::size_t>::max();
constexpr std::size_t repeated = unknown - 1;

/// Finds items by name. The keys are escaped, as the names are in a plan that we wrote.
class Directory {
 public:
  explicit Directory(const ItemList& items) : items_(items) {
    for (std::size_t item = 0; item < items.names.size(); ++item) {
      const std::string key = key_of(items.names[item]);
      enter(exact_, key, item);
      enter(any_case_, in_lower_case(key), item);
    }
  }

  /// The item, `unknown` or `repeated`. Reports call an item that has no name `item 3`, so that is a name too.
  std::size_t named(std::string_view name) const {
    const std::string key = key_of(name);
    if (const auto found = exact_.find(key); found != exact_.end()) return found->second;
    const std::string lower = in_lower_case(key);
    if (const auto found = any_case_.find(lower); found != any_case_.end()) return found->second;
    std::string_view number = lower;
    return items_.names.empty() && take_prefix(number, "item ") ? numbered(number) : unknown;
  }

  std::size_t numbered(std::string_view cell) const {
    const std::size_t number = parse_count(cell).value_or(0);
    return number >= 1 && number <= items_.count ? number - 1 : unknown;
  }

  /// Where the names are all there in the instance's own order, even the repeated ones are told apart.
  Items all_named(std::span<const std::string> names) const {
    const bool in_order = std::ranges::equal(names, items_.names, {}, lower_key_of, lower_key_of);
    Items items;
    for (const std::string& name : names) {
      const std::size_t item = named(name);
      items.push_back(item == repeated && in_order ? items.size() : item);
    }
    return items;
  }

 private:
  using Map = std::unordered_map<std::string, std::size_t>;

  static std::string key_of(std::string_view name) { return csv_cell(trim(name)); }
  static std::string lower_key_of(std::string_view name) { return in_lower_case(key_of(name)); }

  static void enter(Map& map, const std::string& key, std::size_t item) {
    if (const auto [entry, fresh] = map.emplace(key, item); !fresh) entry->second = repeated;
  }

  ItemList items_;
  Map exact_;
  Map any_case_;
};

bool all_found(const Items& items) {
  return std::ranges::all_of(items, [](std::size_t item) { return item < repeated; });
}

bool is_word(const Cell& cell) { return is_filled(cell) && !is_number(cell.text); }

bool all_differ(const std::vector<Cell>& cells) {
  std::unordered_set<std::string_view> seen;
  return std::ranges::all_of(cells, [&](const Cell& cell) { return is_filled(cell) && seen.insert(cell.text).second; });
}

class Matcher {
 public:
  Matcher(const Source& source, const Table& table, std::span<const PlanColumn> columns, const ItemList& items)
      : source_(source), table_(table), columns_(columns), items_(items), directory_(items) {}

  std::optional<Items> match() const {
    const PlanColumn* name = headed("name");
    const PlanColumn* item = headed("item");
    if (name != nullptr) {
      // Numbers stand in only for names that the instance lacks or repeats, never for a misspelt one.
      const Items found = by_name(*name);
      const bool misspelt = !items_.names.empty() && std::ranges::count(found, unknown) > 0;
      if (item == nullptr || misspelt || all_found(found)) return checked(*name, found);
    }
    if (item != nullptr) return checked(*item, by_number_or_name(*item, name == nullptr));

    for (const PlanColumn& column : columns_) {
      if (const Items found = by_name(column); holds_names(column, found)) return checked(column, found);
    }
    for (const PlanColumn& column : columns_) {
      const bool names =
          column.cells.size() > 1 && std::ranges::all_of(column.cells, is_word) && all_differ(column.cells);
      if (names) return checked(column, by_name(column));
    }
    if (!columns_.empty()) source_.notice("no column names the items, so the rows are taken in the instance's order");
    return std::nullopt;
  }

 private:
  const PlanColumn* headed(std::string_view heading) const {
    const std::vector<std::size_t> found = table_.header().columns_named(heading);
    if (found.empty()) return nullptr;
    if (found.size() > 1) {
      source_.fail(table_.header().headings[found[1]].text, fmt::format("two columns are both '{}'", heading));
    }
    return &*std::ranges::find(columns_, found[0], &PlanColumn::position);
  }

  Items by_name(const PlanColumn& column) const {
    std::vector<std::string> names;
    names.reserve(column.cells.size());
    for (const Cell& cell : column.cells) names.push_back(cell.unescaped());
    return directory_.all_named(names);
  }

  /// An instance may name its items by numbers of its own, which need not be their positions.
  Items by_number_or_name(const PlanColumn& column, bool may_hold_names) const {
    Items named = by_name(column);
    Items numbered;
    for (const Cell& cell : column.cells) numbered.push_back(directory_.numbered(cell.text));
    if (may_hold_names && all_found(named) && named != numbered) {
      if (!all_found(numbered)) return named;
      table_.fail(column.position, column.cells.front(),
                  "its numbers could be positions or the instance's names; head it 'name' if they are names");
    }
    for (std::size_t row = 0; row < numbered.size(); ++row) {
      if (numbered[row] == unknown) numbered[row] = named[row];
    }
    return numbered;
  }

  /// One word that is an item's name shows it. Numbers could be anything, so all of them must be names.
  bool holds_names(const PlanColumn& column, const Items& found) const {
    for (std::size_t row = 0; row < found.size(); ++row) {
      if (found[row] != unknown && is_word(column.cells[row])) return true;
    }
    const bool is_reply = heading_key(table_.header().headings[column.position].text) == "y";
    return !is_reply && !found.empty() && all_found(found) && all_differ(column.cells);
  }

  Items checked(const PlanColumn& column, Items found) const {
    constexpr std::string_view advice = "; number the rows from 1 in a column 'item'";
    std::vector<bool> listed(items_.count);
    for (std::size_t row = 0; row < found.size(); ++row) {
      const Cell& cell = column.cells[row];
      const auto fail = [&](const std::string& cause) { table_.fail(column.position, cell, cause); };
      if (found[row] == unknown && items_.names.empty() && is_word(cell)) {
        fail(fmt::format("the instance has no names to match {} with{}, or give the instance a column 'name'",
                         quote(cell.text), advice));
      }
      if (found[row] == unknown) fail("the instance has no item " + quote(cell.text));
      if (found[row] == repeated) fail(fmt::format("the instance has several items {}{}", quote(cell.text), advice));
      if (listed[found[row]]) fail(quote(cell.text) + " is listed twice");
      listed[found[row]] = true;
    }
    return found;
  }

  const Source& source_;
  const Table& table_;
  std::span<const PlanColumn> columns_;
  ItemList items_;
  Directory directory_;
};

}  // namespace

std::optional<Items> items_of_rows(const Source& source, const Table& table, std::span<const PlanColumn> columns,
                                   const ItemList& items) {
  return Matcher(source, table, columns, items).match();
}

std::optional<Items> items_of_names(const Source& source, std::span<const std::string> names, const ItemList& items) {
  if (names.empty() || std::ranges::equal(names, items.names)) return std::nullopt;
  Items found = Directory(items).all_named(names);
  if (std::ranges::count(found, unknown) == std::ssize(found)) {
    source.notice("the instance has none of the plan's names, so the shares are taken in the instance's order");
    return std::nullopt;
  }
  std::vector<bool> listed(items.count);
  for (std::size_t at = 0; at < found.size(); ++at) {
    if (found[at] == unknown) source.fail("names: the instance has no item " + quote(names[at]));
    if (found[at] == repeated || listed[found[at]])
      source.fail("names: " + quote(names[at]) + " is not one item's alone");
    listed[found[at]] = true;
  }
  return found;
}

bool has_name_of_summary(const ItemList& items) {
  return std::ranges::any_of(
      items.names, [](const std::string& name) { return trim(name).empty() || row_label(name) >= Label::average; });
}

}  // namespace fixdim::io
