/// Decimal data as integers, for the solvers that must add and compare without rounding.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

namespace fixdim {

/// Holds any product of two counts.
__extension__ using Wide = __int128;

/// `digits × 10^exponent`
struct Decimal {
  std::int64_t digits = 0;
  int exponent = 0;
};

/// The shortest decimal that reads back as this finite number, with no trailing zero. It is what was typed, if that
/// had at most 15 digits.
Decimal shortest_decimal(double number);

/// Finite numbers and a limit on their sum, all counted in the last decimal place that any of the numbers uses.
class DecimalColumn {
 public:
  /// A negative number counts as 0, and one above the limit as `limit() + 1` whatever its digits. Throws
  /// `InvalidInput` when the others add up to 2⁵³ or more, beyond which doubles cannot have kept what was typed.
  DecimalColumn(std::string_view field, std::span<const double> numbers,
                double limit = std::numeric_limits<double>::max());

  const std::vector<std::int64_t>& counts() const { return counts_; }

  /// Rounded down, and at most the sum of the counts within it. That changes no comparison with a sum of counts.
  std::int64_t limit() const { return limit_; }

  /// What a count stands for.
  double value_of(double count) const;

 private:
  std::vector<std::int64_t> counts_;
  std::int64_t limit_ = 0;
  int exponent_ = 0;
};

}  // namespace fixdim
