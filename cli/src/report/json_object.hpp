#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fixdim/io/escape.hpp"
#include "fixdim/io/number.hpp"

namespace fixdim::cli {

/// Streams a JSON object onto one line, and closes it when it goes out of scope.
///
/// A rational is written twice: rounded under its key, and as a fraction in a string under `key_exact`.
class JsonObject {
 public:
  explicit JsonObject(std::ostream& out) : out_(out) { out_ << '{'; }

  /// A whole line of output, which opens with the keys that every command has.
  JsonObject(std::ostream& out, const std::string& file) : out_(out), ends_line_(true) {
    out_ << '{';
    count("format", 1);
    text("file", file);
  }

  JsonObject(const JsonObject&) = delete;
  JsonObject& operator=(const JsonObject&) = delete;
  ~JsonObject() { out_ << (ends_line_ ? "}\n" : "}"); }

  void text(std::string_view key, std::string_view value) { open(key) << io::json_string(value); }
  void flag(std::string_view key, bool value) { open(key) << (value ? "true" : "false"); }
  void count(std::string_view key, std::optional<std::size_t> value) {
    open(key) << (value ? std::to_string(*value) : "null");
  }

  /// Null unless it is `known`.
  template <class Number>
  void number(std::string_view key, const Number& value, bool known = true) {
    open(key) << (known ? rounded(value) : "null");
    if constexpr (!std::same_as<Number, double>) open(key, "_exact") << (known ? fraction(value) : "null");
  }

  template <class Number>
  void numbers(std::string_view key, const std::vector<Number>& values) {
    list(open(key), values, rounded<Number>);
    if constexpr (!std::same_as<Number, double>) list(open(key, "_exact"), values, fraction<Number>);
  }

  void texts(std::string_view key, const std::vector<std::string>& values) { list(open(key), values, io::json_string); }

  JsonObject object(std::string_view key) { return JsonObject(open(key)); }

  /// An array with one object for each element, which `describe(object, element)` fills.
  template <class Element, class Describe>
  void objects(std::string_view key, const std::vector<Element>& elements, Describe describe) {
    open(key) << '[';
    for (const Element& element : elements) {
      if (&element != elements.data()) out_ << ',';
      JsonObject object(out_);
      describe(object, element);
    }
    out_ << ']';
  }

 private:
  /// JSON has no infinity.
  template <class Number>
  static std::string rounded(const Number& value) {
    const auto plain = static_cast<double>(value);
    return std::isfinite(plain) ? io::to_text(plain) : "null";
  }

  template <class Number>
  static std::string fraction(const Number& value) {
    return '"' + io::to_text(value) + '"';
  }

  template <class Value, class Spell>
  static void list(std::ostream& out, const std::vector<Value>& values, Spell spell) {
    constexpr std::size_t batch_bytes = 1U << 16U;
    std::string batch = "[";
    for (const Value& value : values) {
      if (&value != values.data()) batch += ',';
      batch += spell(value);
      if (batch.size() > batch_bytes) out << std::exchange(batch, "");
    }
    out << batch << ']';
  }

  std::ostream& open(std::string_view key, std::string_view suffix = "") {
    return out_ << (std::exchange(empty_, false) ? "\"" : ",\"") << key << suffix << "\":";
  }

  std::ostream& out_;
  bool ends_line_ = false;
  bool empty_ = true;
};

}  // namespace fixdim::cli
