#pragma once

#include <fmt/format.h>

#include <array>
#include <string>

#include "instance/fields.hpp"
#include "json/json.hpp"
#include "text/source.hpp"

namespace fixdim::io {

template <class Number>
class JsonInstanceReader {
 public:
  explicit JsonInstanceReader(const Source& source) : source_(source) {}

  Draft<Number> read() {
    read_json(source_, [this](const JsonValue& value) { take(value); });
    for (std::size_t index = 0; index < fields.size(); ++index) {
      const ArrayField<Number>& field = fields[index];
      if (field.required && !present_[index]) source_.fail(fmt::format("the key '{}' is missing", field.name));
      if (present_[index]) check_length(field.name, (draft_.instance.*field.values).size());
    }
    if (has_names_) check_length("name", draft_.instance.names.size());
    return std::move(draft_);
  }

 private:
  using Kind = JsonValue::Kind;
  static constexpr const auto& fields = array_fields<Number>;

  void take(const JsonValue& value) {
    if (value.path.empty()) {
      if (value.kind != Kind::object) throw InvalidInput("an instance is a JSON object with named arrays");
    } else if (value.path == element_path_) {
      take_element(value);
    } else {
      take_member(value.path.substr(1), value);
    }
  }

  void take_member(std::string_view key, const JsonValue& value) {
    element_path_ = value.kind == Kind::array ? std::string(value.path) + "[]" : "";
    filling_ = nullptr;
    if (key == "name") {
      // One string names the whole instance, which nothing here needs.
      has_names_ = value.kind == Kind::array;
      if (!has_names_ && value.kind != Kind::string) throw InvalidInput("expected a string or an array of strings");
      return;
    }
    for (const auto& field : scalar_fields<Number>) {
      if (key != field.name) continue;
      draft_.*field.value = parse_field<Number>(value.number_text());
      return;
    }
    for (std::size_t index = 0; index < fields.size(); ++index) {
      if (key != fields[index].name) continue;
      if (value.kind != Kind::array) throw InvalidInput("expected an array with one number for each item");
      filling_ = &fields[index];
      present_[index] = true;
      return;
    }
    throw InvalidInput(
        "unknown key; the keys are profit, weight, interdiction_cost, capacity, budget, leader_x, leader_y and name");
  }

  void take_element(const JsonValue& value) {
    if (filling_ != nullptr) {
      (draft_.instance.*filling_->values).push_back(parse_field<Number>(value.number_text(), filling_->any_sign));
    } else if (value.kind == Kind::string || value.kind == Kind::number) {
      draft_.instance.names.emplace_back(value.text);
    } else {
      throw InvalidInput("expected a string");
    }
  }

  void check_length(std::string_view key, std::size_t length) const {
    const std::size_t items = draft_.instance.profit.size();
    source_.check_count({}, length, "items");
    if (length != items)
      source_.fail(fmt::format("{}: its length is {}, but that of profit is {}", key, length, items));
  }

  const Source& source_;
  Draft<Number> draft_;
  std::array<bool, fields.size()> present_{};
  bool has_names_ = false;
  std::string element_path_;                     ///< Of the array being read.
  const ArrayField<Number>* filling_ = nullptr;  ///< That array, or none for the names.
};

}  // namespace fixdim::io
