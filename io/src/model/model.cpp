#include "model/model.hpp"

#include <fmt/format.h>

#include "model/numbers.hpp"
#include "text/strings.hpp"

namespace fixdim::io {

std::optional<lp::Sense> sense_named(std::string_view word) {
  if (is_any(word, {"max", "maximize", "maximise", "maximum"})) return lp::Sense::maximise;
  if (is_any(word, {"min", "minimize", "minimise", "minimum"})) return lp::Sense::minimise;
  return std::nullopt;
}

Model::Index Model::add_row(const Source& source, std::string_view name, const Row& row) {
  source.check_count(name, rows.size() + 1, "rows");
  rows.push_back(row);
  return row_names.add(name);
}

Model::Index Model::add_column(const Source& source, std::string_view name) {
  source.check_count(name, columns.size() + 1, "columns");
  columns.push_back({});
  return column_names.add(name);
}

std::string Model::row_name(std::size_t row) const {
  return row_names[row].empty() ? fmt::format("c{}", row + 1) : std::string(row_names[row]);
}

void Model::remark_on_bounds(const Source& source, Remarks& remarks) const {
  for (std::size_t column = 0; column < columns.size(); ++column) {
    const auto& [lower, upper] = columns[column];
    if (!lower.given() && upper.given() && limit_of<double>(source, upper).is_negative()) {
      remarks.add(column_names[column], "has a negative upper bound, but its lower bound stays 0");
    }
  }
}

void Model::notice_relaxation(const Source& source, std::string_view advice) const {
  if (integer_columns == 0) return;
  source.notice(fmt::format("integrality was relaxed (integer columns: {}){}", integer_columns, advice));
}

}  // namespace fixdim::io
