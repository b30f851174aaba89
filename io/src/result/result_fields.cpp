#include "result/result_fields.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "fixdim/io/number.hpp"
#include "text/exact_number.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

/// A plain number is its exact twin rounded. This leaves room for a writer that keeps only 15 digits.
constexpr double twin_tolerance = 1e-14;

std::string_view without_brackets(std::string_view path) {
  return path.ends_with("[]") ? path.substr(0, path.size() - 2) : path;
}

bool agrees(double plain, const Rational& exact) {
  const auto rounded = static_cast<double>(exact);
  return std::abs(plain - rounded) <= (twin_tolerance * std::abs(plain)) + std::numeric_limits<double>::min();
}

}  // namespace

void ResultFields::add(const JsonValue& value) {
  using Kind = JsonValue::Kind;
  if (value.path.empty() && value.kind != Kind::object) throw InvalidInput("a result is a JSON object");
  auto known = fields_.find(value.path);
  if (known == fields_.end()) known = fields_.emplace(value.path, Field{}).first;
  Field& field = known->second;

  const bool has_text = value.kind == Kind::number || value.kind == Kind::string;
  if (has_text && without_brackets(value.path).ends_with("_exact")) {
    field.fractions.push_back(parse_result_fraction(value.text));
  } else if (value.kind == Kind::number) {
    field.numbers.push_back(parse_number<double>(value.text));
  } else if (value.kind == Kind::string || value.kind == Kind::boolean) {
    field.words.emplace_back(value.text);
  }
}

const ResultFields::Field& ResultFields::field(std::string_view path) const {
  const auto known = fields_.find(path);
  return known == fields_.end() ? none_ : known->second;
}

template <>
std::vector<double> ResultFields::numbers(std::string_view path) const {
  if (!words(path).empty()) throw Flaw(fmt::format("{} holds {}, not a number", path.substr(1), quote(words(path)[0])));
  return field(path).numbers;
}

template <>
std::vector<Rational> ResultFields::numbers(std::string_view path) const {
  const std::string_view key = without_brackets(path);
  const std::string twin = fmt::format("{}_exact{}", key, path.substr(key.size()));
  const std::vector<double> plain = numbers<double>(path);
  const std::vector<Rational>& exact = field(twin).fractions;
  if (plain.size() != exact.size()) {
    throw Flaw(fmt::format("{0} has {1} values, but {0}_exact has {2}", key.substr(1), plain.size(), exact.size()));
  }
  for (std::size_t at = 0; at < plain.size(); ++at) {
    if (!agrees(plain[at], exact[at])) {
      throw Flaw(
          fmt::format("{0} holds {1} where {0}_exact holds {2}", key.substr(1), plain[at], quote(exact[at].str())));
    }
  }
  return exact;
}

}  // namespace fixdim::io
