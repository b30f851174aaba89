/// A plan is the interdicted share of each item: a JSON array or result, a table with a column `x`, or bare numbers.
#pragma once

#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "instance/fields.hpp"
#include "instance/plan_items.hpp"
#include "json/json.hpp"
#include "table/table.hpp"
#include "text/source.hpp"

namespace fixdim::io {

template <class Number>
class PlanReader {
 public:
  PlanReader(const Source& source, const BasicInstanceData<Number>& instance)
      : source_(source), items_{instance.profit.size(), instance.names} {}

  std::vector<Number> read() const {
    std::vector<Number> plan = read_any_form();
    if (plan.size() != items_.count) {
      source_.fail(fmt::format("the plan's length is {}, but the instance has {} items", plan.size(), items_.count));
    }
    return plan;
  }

 private:
  /// A cell is kept for each column of each row, however short the row is.
  static constexpr std::size_t most_columns = 200;

  static std::optional<std::string> fault_of(const Number& share, std::string_view text) {
    if (share < 0) return quote(text) + " is negative";
    if (share > 1) return quote(text) + " is more than 1; a plan holds shares from 0 to 1, or from 0% to 100%";
    return std::nullopt;
  }

  static Number parse_share(std::string_view text) {
    std::string_view digits = text;
    const bool percent = take_suffix(digits, "%");
    auto share = parse_number<Number>(digits);
    if (percent) share /= 100;
    if (const auto fault = fault_of(share, text)) throw InvalidInput(*fault);
    return share;
  }

  std::vector<Number> read_any_form() const {
    if (trim(source_.content()).find_first_of("{[") == 0) return from_json();
    for (const std::string_view heading : {"x", "interdicted"}) {
      Header header = find_header(source_.content(), std::array{heading});
      if (header.matches > 0) return from_table(std::move(header), heading);
    }
    return from_list();
  }

  std::vector<Number> from_json() const {
    std::vector<Number> plain;
    std::vector<Number> exact;
    std::vector<std::string> names;
    read_json(source_, [&](const JsonValue& value) {
      if (value.path == ".names[]") names.emplace_back(value.text);
      if (value.path == "[]" || value.path == ".x[]") plain.push_back(parse_share(value.number_text()));
      if (value.path == ".x_exact[]") exact.push_back(parse_share(value.number_text()));
    });
    std::vector<Number> shares = std::move(exact.empty() ? plain : exact);
    if (names.size() != shares.size()) return shares;
    return placed(std::move(shares), items_of_names(source_, names, items_));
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

  std::vector<Number> from_table(Header header, std::string_view heading) const {
    Table table(source_, std::move(header));
    const std::size_t share_column = *table.claim(heading, Table::Content::quantity);
    std::vector<PlanColumn> others;
    for (std::size_t column = 0; column < table.header().headings.size(); ++column) {
      if (column != share_column && (column == 0 || is_filled(table.header().headings[column])))
        others.push_back({column});
    }
    if (others.size() > most_columns)
      source_.fail(fmt::format("a plan has at most {} columns beside its shares", most_columns));
    // With nothing but shares, or with an item called Total, no row can be told for a sum by its looks.
    if (others.empty() || has_name_of_summary(items_)) table.keep_summaries();

    std::vector<Number> shares;
    while (table.next_row()) {
      if (table.is_summary()) continue;
      const std::span<const Cell> row = table.row();
      shares.push_back(table.number<Number>(share_column));
      if (const auto fault = fault_of(shares.back(), row[share_column].text)) table.fail(share_column, *fault);
      for (PlanColumn& column : others) {
        column.cells.push_back(column.position < row.size() ? row[column.position] : Cell{row[0].text.substr(0, 0)});
      }
    }
    return placed(std::move(shares), items_of_rows(source_, table, others, items_));
  }

  /// Shares that say which item they mean may come in any order, and items left out are not interdicted.
  std::vector<Number> placed(std::vector<Number> shares, const std::optional<std::vector<std::size_t>>& items) const {
    if (!items) return shares;
    std::vector<Number> plan(items_.count);
    for (std::size_t at = 0; at < shares.size(); ++at) plan[(*items)[at]] = std::move(shares[at]);
    return plan;
  }

  const Source& source_;
  ItemList items_;
};

}  // namespace fixdim::io
