/// A plan is the interdicted share of each item: a JSON array or result, a table with a column `x`, or bare numbers.
#pragma once

#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "fixdim/io/escape.hpp"
#include "instance/fields.hpp"
#include "json/json.hpp"
#include "table/table.hpp"
#include "text/source.hpp"

namespace fixdim::io {

template <class Number>
class PlanReader {
 public:
  PlanReader(const Source& source, const BasicInstanceData<Number>& instance)
      : source_(source), names_(instance.names), items_(instance.profit.size()) {}

  std::vector<Number> read() const {
    std::vector<Number> plan = read_any_form();
    if (plan.size() != items_) {
      source_.fail(fmt::format("the plan's length is {}, but the instance has {} items", plan.size(), items_));
    }
    return plan;
  }

 private:
  using ItemsByName = std::unordered_map<std::string, std::size_t>;

  static Number parse_share(std::string_view text) {
    auto share = parse_field<Number>(text);
    if (share > 1) throw InvalidInput(quote(text) + " is more than 1; a plan holds shares from 0 to 1");
    return share;
  }

  std::vector<Number> read_any_form() const {
    if (trim(source_.content()).find_first_of("{[") == 0) return from_json();
    for (const std::string_view heading : {"x", "interdicted"}) {
      Header header = find_header(source_.content(), std::array{heading});
      if (header.matches > 0) return from_table(Table(source_, std::move(header)), heading);
    }
    return from_list();
  }

  std::vector<Number> from_json() const {
    std::vector<Number> plain;
    std::vector<Number> exact;
    read_json(source_, [&](const JsonValue& value) {
      if (value.path == "[]" || value.path == ".x[]") plain.push_back(parse_share(value.number_text()));
      if (value.path == ".x_exact[]") exact.push_back(parse_share(value.number_text()));
    });
    return exact.empty() ? plain : exact;
  }

  std::vector<Number> from_list() const {
    constexpr std::string_view separators = " \t\n,;";
    std::vector<Number> plan;
    const std::string_view text = source_.content();
    for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;) {
      const std::string_view word = text.substr(at, text.find_first_of(separators, at) - at);
      try {
        plan.push_back(parse_share(word));
      } catch (const InvalidInput& error) {
        source_.fail(word, fmt::format("{}{}", error.what(), plan.empty() ? ", and no header has a column 'x'" : ""));
      }
      at = text.find_first_not_of(separators, at + word.size());
    }
    return plan;
  }

  /// Rows that say which item they mean may come in any order, and items left out are not interdicted.
  std::vector<Number> from_table(Table table, std::string_view heading) const {
    const std::size_t share_column = *table.number_column(heading);
    const ItemsByName by_name = distinct_names();
    const auto name_column = by_name.empty() ? std::nullopt : table.text_column("name");
    const auto key_column = name_column ? name_column : table.text_column("item");

    std::vector<Number> plan(key_column ? items_ : 0);
    std::vector<bool> listed(plan.size());
    while (table.next_row()) {
      Number share = share_in(table, share_column);
      if (!key_column) {
        plan.push_back(std::move(share));
        continue;
      }
      const std::size_t item = item_in(table, *key_column, by_name, !name_column);
      if (listed[item]) table.fail(*key_column, quote(table.row()[*key_column].text) + " is listed twice");
      listed[item] = true;
      plan[item] = std::move(share);
    }
    return plan;
  }

  static Number share_in(Table& table, std::size_t column) {
    const std::string_view text = table.number_text(column);
    try {
      return parse_share(text);
    } catch (const InvalidInput& error) {
      table.fail(column, error.what());
    }
  }

  std::size_t item_in(const Table& table, std::size_t column, const ItemsByName& by_name, bool numbered) const {
    const Cell& cell = table.row()[column];
    const std::size_t number = numbered ? parse_count(cell.text).value_or(0) : 0;
    if (number >= 1 && number <= items_) return number - 1;
    const auto named = by_name.find(csv_cell(cell.unescaped()));
    if (named == by_name.end()) table.fail(column, "the instance has no item " + quote(cell.text));
    return named->second;
  }

  /// Empty unless the names tell the items apart. The keys are escaped, as they are in a plan that we wrote.
  ItemsByName distinct_names() const {
    ItemsByName by_name;
    for (std::size_t item = 0; item < names_.size(); ++item) {
      if (!by_name.emplace(csv_cell(trim(names_[item])), item).second) return {};
    }
    return by_name;
  }

  const Source& source_;
  const std::vector<std::string>& names_;
  std::size_t items_;
};

}  // namespace fixdim::io
