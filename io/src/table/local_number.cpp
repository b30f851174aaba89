#include "table/local_number.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "fixdim/io/limits.hpp"
#include "text/plain_numbers.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t group_digits = 3;

/// A symbol comes before any that it ends or starts with.
constexpr std::array<std::string_view, 44> currencies = {
    "US$", "CA$", "AU$", "NZ$", "HK$", "R$",  "A$",  "C$",  "$",   "€",   "£",   "¥",   "￥",  "₹",  "₽",
    "₩",   "₺",   "₪",   "₫",   "₴",   "₦",   "₱",   "฿",   "円",  "元",  "zł",  "Kč",  "kr.", "kr", "Fr.",
    "Rs.", "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "SEK", "NOK", "DKK", "PLN"};

constexpr std::array<std::string_view, 4> spaces = {" ", "\u00A0", "\u2009", "\u202F"};

bool take_space(std::string_view& text) {
  return std::ranges::any_of(
      spaces, [&](std::string_view space) { return take_prefix(text, space) || take_suffix(text, space); });
}

bool take_currency(Amount& amount) {
  const auto* symbol = std::ranges::find_if(currencies, [&](std::string_view currency) {
    return take_prefix(amount.digits, currency) || take_suffix(amount.digits, currency);
  });
  if (symbol != currencies.end()) amount.currency = *symbol;
  return symbol != currencies.end();
}

bool take_sign(Amount& amount) {
  std::string_view& text = amount.digits;
  if (take_prefix(text, "+")) return true;
  const bool bracketed = text.starts_with('(') && text.ends_with(')');
  if (bracketed) text = text.substr(1, text.size() - 2);
  amount.negative = bracketed || take_prefix(text, "-") || take_prefix(text, "−");
  return amount.negative;
}

bool take_group_mark(std::string_view& text, char mark) {
  return take_prefix(text, {&mark, 1}) || take_prefix(text, "'") || take_prefix(text, "’") ||
         std::ranges::any_of(spaces, [&](std::string_view space) { return take_prefix(text, space); });
}

bool can_lead_groups(std::string_view digits) {
  return all_digits(digits) && digits.size() <= group_digits && digits.front() != '0';
}

}  // namespace

Amount amount_of(std::string_view cell) {
  Amount amount{cell};
  std::string_view& text = amount.digits;
  bool has_sign = false;
  while (!text.empty() && !(is_digit(text.front()) && is_digit(text.back()))) {
    if (!has_sign && take_sign(amount)) {
      has_sign = true;
    } else if (!amount.percent && amount.currency.empty() && take_suffix(text, "%")) {
      amount.percent = true;
    } else if (!take_space(text) && (amount.percent || !amount.currency.empty() || !take_currency(amount))) {
      break;
    }
  }
  if (text.empty() && amount.negative && !amount.currency.empty()) return {.digits = "0", .currency = amount.currency};
  return amount;
}

Marks marks_of(std::string_view cell) {
  Marks marks;
  std::size_t last = none;
  char previous = 0;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    if (cell[at] != '.' && cell[at] != ',') continue;
    if (last != none) previous = cell[last];
    last = at;
  }
  if (last == none || cell.find('/') != none) return marks;

  const std::string_view after = cell.substr(last + 1);
  if (previous != 0) {
    marks.grouping = previous;
    marks.decimal = other_mark(previous);
  } else if (can_lead_groups(cell.substr(0, last)) && after.size() == group_digits && all_digits(after)) {
    marks.undecided = cell[last];
  } else {
    marks.decimal = cell[last];
  }
  return marks;
}

std::optional<std::string> in_plain_notation(const Amount& amount, char decimal_mark) {
  std::string_view cell = amount.digits;
  std::string plain = amount.negative ? "-" : "";
  const std::string_view leading = take_digits(cell);
  plain += leading;
  while (take_group_mark(cell, other_mark(decimal_mark))) {
    const std::string_view group = take_digits(cell);
    if (!can_lead_groups(leading) || group.size() != group_digits) return std::nullopt;
    plain += group;
  }
  if (take_prefix(cell, {&decimal_mark, 1})) {
    plain += '.';
  } else if (leading.empty()) {
    return std::nullopt;
  }
  plain += cell;
  return amount.percent ? plain + "e-2" : plain;
}

bool is_number(std::string_view cell) {
  if (!std::isnan(number_or_nan(cell))) return true;
  if (cell.size() > limits::number_characters ||
      std::ranges::none_of(cell, [](char c) { return is_digit(c) || c == '-'; }))
    return false;
  const Amount amount = amount_of(cell);
  return std::ranges::any_of(std::array{'.', ','}, [&](char mark) {
    return !std::isnan(number_or_nan(in_plain_notation(amount, mark).value_or("")));
  });
}

}  // namespace fixdim::io
