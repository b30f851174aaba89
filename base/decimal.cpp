#include "base/decimal.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <string>

#include "base/input_checks.hpp"

namespace fixdim {
namespace {

constexpr std::int64_t too_many = std::int64_t{1} << 53;

/// How many times 10^exponent goes into the number, or `too_many`.
std::int64_t count_of(Decimal number, int exponent) {
  for (; number.exponent < exponent && number.digits > 0; ++number.exponent) number.digits /= 10;
  for (; number.exponent > exponent && number.digits < too_many; --number.exponent) number.digits *= 10;
  return std::min(number.digits, too_many);
}

std::string spelled(double number) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number).ptr};
}

}  // namespace

Decimal shortest_decimal(double number) {
  std::array<char, 32> text{};
  const char* const end =
      std::to_chars(text.data(), text.data() + text.size(), std::abs(number), std::chars_format::scientific).ptr;
  Decimal decimal;
  int places = -1;
  const char* at = text.data();
  for (; *at != 'e'; ++at) {
    if (*at == '.') continue;
    decimal.digits = (10 * decimal.digits) + (*at - '0');
    ++places;
  }
  std::from_chars(at + (at[1] == '+' ? 2 : 1), end, decimal.exponent);
  return {number < 0 ? -decimal.digits : decimal.digits, decimal.exponent - places};
}

DecimalColumn::DecimalColumn(std::string_view field, std::span<const double> numbers, double limit)
    : counts_(numbers.size()) {
  std::vector<Decimal> decimals(numbers.size());
  std::size_t finest = numbers.size();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] <= 0 || numbers[i] > limit) continue;
    decimals[i] = shortest_decimal(numbers[i]);
    if (finest == numbers.size() || decimals[i].exponent < exponent_) {
      finest = i;
      exponent_ = decimals[i].exponent;
    }
  }

  std::int64_t total = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    counts_[i] = decimals[i].digits == 0 ? 0 : count_of(decimals[i], exponent_);
    total += counts_[i];
    if (total < too_many) continue;
    throw InvalidInput(std::string(field) + ": whole items need exact sums, and counted in the last digit of " +
                       spelled(numbers[finest]) + " (" + element_name(field, finest) +
                       ") these pass 2^53; round the values to fewer digits");
  }
  limit_ = std::min(total, count_of(shortest_decimal(limit), exponent_));
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] > limit) counts_[i] = limit_ + 1;
  }
}

double DecimalColumn::value_of(double count) const {
  // Up to 10²² the power is a double, and the one rounding gives the double nearest to the decimal.
  constexpr int most_exact = 22;
  if (std::abs(exponent_) > most_exact) return static_cast<double>(count * std::pow(10.0L, exponent_));
  double power = 1;
  for (int step = 0; step < std::abs(exponent_); ++step) power *= 10;
  return exponent_ < 0 ? count / power : count * power;
}

}  // namespace fixdim
