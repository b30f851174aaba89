#include "fit/dates.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <cstddef>

namespace fixdim::cli {
namespace {

namespace chrono = std::chrono;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Takes one of the `marks`, if any are given, and then so many digits. Otherwise it takes nothing.
std::optional<int> take(std::string_view& text, std::string_view marks, std::size_t digits) {
  const std::size_t start = marks.empty() ? 0 : 1;
  if (text.size() < start + digits || (start == 1 && marks.find(text[0]) == std::string_view::npos)) return {};
  int value = 0;
  for (const char c : text.substr(start, digits)) {
    if (!is_digit(c)) return {};
    value = 10 * value + (c - '0');
  }
  text.remove_prefix(start + digits);
  return value;
}

/// What follows the date, as seconds since midnight in UTC.
std::optional<double> seconds_of(std::string_view text) {
  if (text.empty()) return 0;
  const std::optional<int> hours = take(text, "T ", 2);
  const std::optional<int> minutes = take(text, ":", 2);
  double seconds = take(text, ":", 2).value_or(0);
  if (!hours || !minutes || *hours > 24 || *minutes > 59 || seconds > 60) return {};
  double place = 1;
  for (auto digit = take(text, ".", 1); digit; digit = take(text, "", 1)) seconds += *digit * (place /= 10);

  const int east = text.starts_with('-') ? -1 : 1;
  if (const std::optional<int> zone_hours = take(text, "+-", 2)) {
    seconds -= east * (3600 * *zone_hours + 60 * take(text, text.starts_with(':') ? ":" : "", 2).value_or(0));
  }
  if (!text.empty() && text != "Z" && text != " UTC") return {};
  return 3600 * *hours + 60 * *minutes + seconds;
}

}  // namespace

std::optional<double> days_of(std::string_view text) {
  const std::optional<int> year = take(text, "", 4);
  const std::optional<int> month = take(text, "-/", 2);
  const std::optional<int> day = take(text, "-/", 2);
  if (!year || !month || !day) return {};
  const chrono::year_month_day date = chrono::year(*year) / *month / *day;
  const std::optional<double> seconds = seconds_of(text);
  if (!date.ok() || !seconds) return {};
  return static_cast<double>(chrono::sys_days(date).time_since_epoch().count()) + *seconds / 86400;
}

std::string date_of(double days) {
  const chrono::year_month_day date(chrono::sys_days(chrono::days(std::lround(std::floor(days)))));
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

}  // namespace fixdim::cli
