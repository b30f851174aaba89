#pragma once

#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fixdim/rational.hpp"
#include "json/json.hpp"

namespace fixdim::io {

/// Why a result can prove nothing.
struct Flaw : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The values of one result, gathered by their `JsonValue::path`. The accessors throw `Flaw`.
class ResultFields {
 public:
  void add(const JsonValue& value);

  bool has(std::string_view path) const { return fields_.contains(path); }

  /// Strings and booleans.
  const std::vector<std::string>& words(std::string_view path) const { return field(path).words; }
  const std::string& word(std::string_view path) const { return only(words(path), path); }

  /// As rationals, these are the path's `_exact` twin, which the plain numbers must agree with.
  template <class Number>
  std::vector<Number> numbers(std::string_view path) const;

  template <class Number>
  Number number(std::string_view path) const {
    return only(numbers<Number>(path), path);
  }

 private:
  struct Field {
    std::vector<double> numbers;
    std::vector<Rational> fractions;
    std::vector<std::string> words;
  };

  const Field& field(std::string_view path) const;

  template <class Value>
  static const Value& only(const std::vector<Value>& values, std::string_view path) {
    if (values.size() != 1) throw Flaw(std::string(path.substr(1)) + " is missing");
    return values.front();
  }

  std::map<std::string, Field, std::less<>> fields_;
  Field none_;
};

template <>
std::vector<double> ResultFields::numbers(std::string_view path) const;
template <>
std::vector<Rational> ResultFields::numbers(std::string_view path) const;

}  // namespace fixdim::io
