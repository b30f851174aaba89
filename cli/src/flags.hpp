/// The kinds of flag that the commands are declared with.
#pragma once

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fixdim/error.hpp"
#include "fixdim/io/generate.hpp"
#include "fixdim/io/number.hpp"

namespace fixdim::cli {

inline constexpr double unlimited = std::numeric_limits<double>::max();

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value, std::size_t count>
Choices<Value> named(const std::array<Value, count>& values) {
  Choices<Value> choices;
  for (const Value value : values) choices.emplace_back(io::to_string(value), value);
  return choices;
}

template <class Value, class Target>
void add_choice(CLI::App& app, const std::string& flag, Target& target, const Choices<Value>& choices,
                const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto choose = [=, &target](std::string word) {
    std::ranges::replace(word, '-', '_');
    const auto chosen = std::ranges::find(choices, CLI::detail::to_lower(word), &Choices<Value>::value_type::first);
    if (chosen == choices.end()) throw CLI::ValidationError(flag, fmt::format("'{}' is not one of {}", word, names));
    target = chosen->second;
  };
  app.add_option_function<std::string>(flag, choose, help)->type_name(names);
}

inline double amount_of(const std::string& flag, const std::string& word, double most) {
  try {
    const auto value = io::parse_number<double>(word);
    if (value < 0) throw InvalidInput(fmt::format("{} is negative", word));
    if (value > most) throw InvalidInput(fmt::format("{} is above the limit of {}", word, most));
    return value;
  } catch (const InvalidInput& error) {
    throw CLI::ValidationError(flag, error.what());
  }
}

/// A number from 0 to `most`, written as files may write it.
template <class Target>
CLI::Option* add_number(CLI::App& app, const std::string& flag, Target& target, double most, const std::string& help) {
  const auto set = [=, &target](const std::string& word) {
    const double value = amount_of(flag, word, most);
    if (std::integral<Target> && value != std::floor(value)) throw CLI::ValidationError(flag, word + " is not whole");
    target = static_cast<Target>(value);
  };
  return app.add_option_function<std::string>(flag, set, help)->type_name(std::integral<Target> ? "COUNT" : "NUMBER");
}

/// Stays text, so that exact mode can take it as written.
inline void add_override(CLI::App& app, const std::string& flag, std::optional<std::string>& target,
                         const std::string& help) {
  const auto set = [=, &target](const std::string& word) {
    amount_of(flag, word, unlimited);
    target = word;
  };
  app.add_option_function<std::string>(flag, set, help)->type_name("NUMBER");
}

inline CLI::Option* add_path(CLI::App& app, const std::string& name, std::string& target, const std::string& help) {
  const bool positional = !name.starts_with('-');
  return app.add_option(name, target, help)->type_name(positional ? "" : "FILE")->required(positional);
}

}  // namespace fixdim::cli
