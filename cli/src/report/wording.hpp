/// How reports show numbers, items and statuses to a person.
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fixdim/bilevel/whole.hpp"
#include "fixdim/io/number.hpp"
#include "fixdim/status.hpp"
#include "report/text_table.hpp"

namespace fixdim::cli {

/// A report lists at most this many items, rows or columns.
inline constexpr std::size_t longest_list = 25;

/// Ten digits of a double, or a whole fraction.
template <class Number>
std::string shown(const Number& value) {
  if constexpr (std::same_as<Number, double>) {
    return fmt::format("{:.10g}", value == 0 ? 0.0 : value);
  } else {
    return io::to_text(value);
  }
}

/// The same, with a fraction's decimal value beside it.
template <class Number>
std::string explained(const Number& value) {
  const std::string text = shown(value);
  return text.find('/') == std::string::npos ? text : fmt::format("{} ({})", text, shown(static_cast<double>(value)));
}

/// A share from 0 to 1: a percentage, or a fraction.
template <class Number>
std::string shown_share(const Number& share) {
  if (share == 0) return "-";
  if constexpr (std::same_as<Number, double>) {
    return fmt::format("{:.4g}%", 100 * share);
  } else {
    return io::to_text(share);
  }
}

inline std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// People count items from 1.
inline std::string item_label(const std::vector<std::string>& names, std::optional<std::size_t> item) {
  if (!item) return "none";
  return names.empty() || names[*item].empty() ? fmt::format("item {}", *item + 1) : shortened(names[*item]);
}

inline std::string_view in_words(bilevel::Whole whole) {
  return whole == bilevel::Whole::both ? "whole for both players" : "whole for the leader";
}

inline std::string_view in_words(Status status) {
  switch (status) {
    case Status::time_limit:
      return "stopped by the time limit";
    case Status::stopped:
      return "stopped";
    case Status::numerical_trouble:
      return "numerical trouble (try --exact)";
    default:
      return to_string(status);
  }
}

}  // namespace fixdim::cli
