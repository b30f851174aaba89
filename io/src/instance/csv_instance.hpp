#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "instance/fields.hpp"
#include "table/table.hpp"
#include "text/source.hpp"

namespace fixdim::io {

template <class Number>
class CsvInstanceReader {
 public:
  explicit CsvInstanceReader(const Source& source) : source_(source), table_(source, header_of(source)) {
    for (std::size_t index = 0; index < arrays.size(); ++index) {
      array_columns_[index] = table_.number_column(arrays[index].name);
    }
    for (std::size_t index = 0; index < scalars.size(); ++index) {
      scalar_columns_[index] = table_.number_column(scalars[index].name);
    }
    name_column_ = table_.text_column("name");
    table_.report_unclaimed();
  }

  Draft<Number> read() {
    std::vector<Cell> last_row;
    while (table_.next_row()) {
      take_row();
      last_row.assign(table_.row().begin(), table_.row().end());
    }
    source_.check_count({}, draft_.instance.profit.size(), "items");
    if (std::ranges::any_of(last_row, says_total) && last_item_is_the_sum()) {
      source_.notice(last_row.front().text, "ignored the last row, which holds the totals");
      drop_last_item();
    }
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
      if (!Table(source, header).text_column(name)) {
        source.fail(header.headings.front().text, fmt::format("the header has no column '{}'", name));
      }
    }
    return header;
  }

  static bool says_total(const Cell& cell) {
    const std::string key = heading_key(cell.text);
    return key == "total" || key == "totals" || key == "grandtotal" || key == "sum";
  }

  Number number(std::size_t column, bool any_sign) {
    const std::string_view text = table_.number_text(column);
    try {
      return parse_field<Number>(text, any_sign);
    } catch (const InvalidInput& error) {
      table_.fail(column, error.what());
    }
  }

  void take_row() {
    for (std::size_t index = 0; index < arrays.size(); ++index) {
      if (const auto column = array_columns_[index]) {
        (draft_.instance.*arrays[index].values).push_back(number(*column, arrays[index].any_sign));
      }
    }
    for (std::size_t index = 0; index < scalars.size(); ++index) {
      const auto column = scalar_columns_[index];
      if (!column || table_.row()[*column].text.empty()) continue;
      std::optional<Number>& known = draft_.*scalars[index].value;
      Number value = number(*column, false);
      if (known && *known != value) table_.fail(*column, "it differs from the value in an earlier row");
      known = std::move(value);
    }
    if (name_column_) draft_.instance.names.push_back(table_.row()[*name_column_].unescaped());
  }

  /// A sheet shows its totals rounded.
  bool last_item_is_the_sum() const {
    constexpr double rounding = 1e-3;
    return std::ranges::all_of(arrays, [&](const ArrayField<Number>& field) {
      if (!field.required) return true;
      const std::vector<Number>& values = draft_.instance.*field.values;
      double others = 0;
      for (std::size_t item = 0; item + 1 < values.size(); ++item) others += static_cast<double>(values[item]);
      return std::abs(static_cast<double>(values.back()) - others) <= rounding * std::abs(others);
    });
  }

  void drop_last_item() {
    for (std::size_t index = 0; index < arrays.size(); ++index) {
      if (array_columns_[index]) (draft_.instance.*arrays[index].values).pop_back();
    }
    if (name_column_) draft_.instance.names.pop_back();
  }

  const Source& source_;
  Table table_;
  std::array<std::optional<std::size_t>, arrays.size()> array_columns_;
  std::array<std::optional<std::size_t>, scalars.size()> scalar_columns_;
  std::optional<std::size_t> name_column_;
  Draft<Number> draft_;
};

}  // namespace fixdim::io
