#include "fixdim/io/write.hpp"

#include <cmath>
#include <ostream>
#include <string>

#include "fixdim/io/escape.hpp"
#include "instance/fields.hpp"
#include "table/totals.hpp"

namespace fixdim::io {
namespace {

template <class Value, class Spell>
void write_list(std::ostream& out, const std::vector<Value>& values, std::string_view separator, Spell spell) {
  for (std::size_t item = 0; item < values.size(); ++item) out << (item == 0 ? "" : separator) << spell(values[item]);
}

std::vector<ArrayField<double>> present_fields(const InstanceData& instance) {
  std::vector<ArrayField<double>> present;
  for (const auto& field : array_fields<double>) {
    if (field.required || !(instance.*field.values).empty()) present.push_back(field);
  }
  return present;
}

void write_ki(std::ostream& out, const InstanceData& instance) {
  if (!instance.leader_x.empty() || !instance.leader_y.empty()) {
    throw InvalidInput("a .ki file cannot hold a leader's objective; write JSON or CSV");
  }
  out << std::to_string(instance.profit.size()) << '\n';
  out << to_text(instance.capacity) << '\n' << to_text(instance.budget) << '\n';
  for (const auto* values : {&instance.weight, &instance.interdiction_cost, &instance.profit}) {
    write_list(out, *values, " ", to_text<double>);
    out << '\n';
  }
}

void write_json(std::ostream& out, const InstanceData& instance) {
  out << "{\n  \"capacity\": " << to_text(instance.capacity) << ",\n  \"budget\": " << to_text(instance.budget);
  if (!instance.names.empty()) {
    out << ",\n  \"name\": [";
    write_list(out, instance.names, ", ", json_string);
    out << ']';
  }
  for (const auto& field : present_fields(instance)) {
    out << ",\n  \"" << field.name << "\": [";
    write_list(out, instance.*field.values, ", ", to_text<double>);
    out << ']';
  }
  out << "\n}\n";
}

/// Whether the reader could take an item for a row of sums. Numbering the rows shows that it is none.
bool has_lookalike_of_total(const std::vector<double>& weights) {
  double above = 0;
  for (std::size_t item = 0; item < weights.size(); above += weights[item++]) {
    if (item > 2 && item + most_footer_lines >= weights.size() &&
        std::abs(weights[item] - above) <= (bare_leeway * above) + 0.5)
      return true;
  }
  return false;
}

/// The capacity and the budget stand in the first row.
void write_csv(std::ostream& out, const InstanceData& instance) {
  const auto fields = present_fields(instance);
  const bool numbered = has_lookalike_of_total(instance.weight);
  if (numbered) out << "item,";
  if (!instance.names.empty()) out << "name,";
  for (const auto& field : fields) out << field.name << ',';
  out << "capacity,budget\n";
  for (std::size_t item = 0; item < instance.profit.size(); ++item) {
    if (numbered) out << std::to_string(item + 1) << ',';
    if (!instance.names.empty()) out << csv_cell(instance.names[item]) << ',';
    for (const auto& field : fields) out << to_text((instance.*field.values)[item]) << ',';
    out << (item == 0 ? to_text(instance.capacity) + ',' + to_text(instance.budget) : ",") << '\n';
  }
}

}  // namespace

void write_instance(std::ostream& out, const InstanceData& instance, Format format) {
  switch (format) {
    case Format::ki:
      return write_ki(out, instance);
    case Format::json:
      return write_json(out, instance);
    case Format::csv:
      return write_csv(out, instance);
    default:
      throw InvalidInput("an instance is written as .ki, JSON or CSV, not as a model");
  }
}

}  // namespace fixdim::io
