#pragma once

#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>

#include "instance/fields.hpp"
#include "table/table.hpp"
#include "text/source.hpp"

namespace fixdim::io {

template <class Number>
class CsvInstanceReader {
 public:
  explicit CsvInstanceReader(const Source& source) : source_(source), table_(source, header_of(source)) {
    for (std::size_t index = 0; index < arrays.size(); ++index) {
      array_columns_[index] = table_.claim(arrays[index].name, Table::Content::quantity);
    }
    for (std::size_t index = 0; index < scalars.size(); ++index) {
      scalar_columns_[index] = table_.claim(scalars[index].name, Table::Content::setting);
    }
    name_column_ = table_.claim("name", Table::Content::text);
    if (!name_column_) name_column_ = table_.claim("item_name", Table::Content::text);
    if (!name_column_) {
      name_column_ = table_.claim("item", Table::Content::text);
      names_count_up_ = true;
    }
    table_.report_unclaimed();
  }

  Draft<Number> read() {
    while (table_.next_row()) {
      if (!table_.is_summary()) take_item();
      take_scalars();
    }
    source_.check_count({}, draft_.instance.profit.size(), "items");
    if (names_count_up_) draft_.instance.names = std::vector<std::string>();
    return std::move(draft_);
  }

 private:
  static constexpr const auto& arrays = array_fields<Number>;
  static constexpr const auto& scalars = scalar_fields<Number>;

  static Header header_of(const Source& source) {
    constexpr std::array required = {arrays[0].name, arrays[1].name, arrays[2].name};
    Header header = find_header(source.content(), required);
    if (header.matches == 0) source.fail("found no header with the columns profit, weight and interdiction_cost");
    for (const std::string_view name : required) {
      if (header.columns_named(name).empty()) {
        source.fail(header.headings.front().text, fmt::format("the header has no column '{}'", name));
      }
    }
    return header;
  }

  Number number(std::size_t column, bool any_sign) {
    auto value = table_.number<Number>(column);
    if (!any_sign && value < 0) table_.fail(column, quote(table_.row()[column].text) + " is negative");
    return value;
  }

  void take_item() {
    if (const std::string_view first = table_.row()[0].text; table_.is_lone_text()) {
      source_.fail(first, fmt::format("the row holds only {}: its numbers are missing", quote(first)));
    }
    BasicInstanceData<Number>& instance = draft_.instance;
    for (std::size_t index = 0; index < arrays.size(); ++index) {
      if (const auto column = array_columns_[index]) {
        (instance.*arrays[index].values).push_back(number(*column, arrays[index].any_sign));
      }
    }
    if (!name_column_) return;
    instance.names.push_back(table_.row()[*name_column_].unescaped());
    names_count_up_ = names_count_up_ && parse_count(instance.names.back()) == instance.names.size();
  }

  /// A row of totals may be where the capacity stands, or may add up the copies of it.
  void take_scalars() {
    for (std::size_t index = 0; index < scalars.size(); ++index) {
      const auto column = scalar_columns_[index];
      std::optional<Number>& known = draft_.*scalars[index].value;
      if (!column || table_.row()[*column].text.empty() || (known && table_.is_summary())) continue;
      Number value = number(*column, false);
      if (known && *known != value && !from_summary_[index])
        table_.fail(*column, "it differs from the value in an earlier row");
      known = std::move(value);
      from_summary_[index] = table_.is_summary();
    }
  }

  const Source& source_;
  Table table_;
  std::array<std::optional<std::size_t>, arrays.size()> array_columns_;
  std::array<std::optional<std::size_t>, scalars.size()> scalar_columns_;
  std::array<bool, scalars.size()> from_summary_{};
  std::optional<std::size_t> name_column_;
  bool names_count_up_ = false;  ///< A column `item` that holds 1, 2, 3 and so on gives no names.
  Draft<Number> draft_;
};

}  // namespace fixdim::io
