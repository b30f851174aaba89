#include "arguments/whole_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <string_view>

namespace fixdim::cli {
namespace {

/// `500MB`, `1.5 g` or `4GiB`. A bare number is refused, since other tools take it for bytes, megabytes or gigabytes.
std::size_t bytes_of(const std::string& word) {
  const std::size_t unit_start = word.find_last_of("0123456789.") + 1;
  std::string unit;
  for (const unsigned char letter : word.substr(unit_start)) {
    if (letter != ' ') unit += static_cast<char>(std::tolower(letter));
  }
  const std::size_t power = unit.empty() ? std::string_view::npos : std::string_view("bkmgt").find(unit[0]);
  const bool known = power != std::string_view::npos &&
                     (unit.size() == 1 || (power > 0 && (unit.substr(1) == "b" || unit.substr(1) == "ib")));
  if (unit_start == 0 || !known) {
    throw InvalidInput(fmt::format("'{}' is not a size with a unit, such as 500MB or 4GB", word));
  }
  constexpr double most_bytes = 1e18;
  const double scale = std::pow(unit.ends_with("ib") ? 1024 : 1000, power);
  return static_cast<std::size_t>(std::min(amount_of(word.substr(0, unit_start), unlimited) * scale, most_bytes));
}

}  // namespace

void add_whole(const Command& command, const std::vector<std::string>& continuous_flags) {
  Arguments& arguments = command.arguments();
  const auto choose = [&arguments](std::size_t index) {
    arguments.whole = index == 0 ? bilevel::Whole::leader : bilevel::Whole::both;
    arguments.reading.whole_items = true;
  };
  command.choose("--whole", {"leader", "both"}, choose,
                 "Who takes each item whole or not at all; by default both may split items");
  command.word(
      "--memory-limit", "SIZE", [&arguments](const std::string& word) { arguments.memory_limit = bytes_of(word); },
      "Memory for the work on whole items, such as 500MB (default 2GB)");
  command.needs("--memory-limit", "--whole");
  command.exclude("--whole", continuous_flags);
}

}  // namespace fixdim::cli
