/// The numbers of a parsed MPS file, and the bounds that its rows and columns come to.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

#include "mps/mps.hpp"
#include "text/source.hpp"
#include "text/strings.hpp"

namespace fixdim::io {

/// From this size on, a bound or a right-hand side is infinite, as in HiGHS.
inline constexpr double mps_infinity = 1e20;

template <class Number>
struct Extended {
  Number value{};
  int infinite_sign = 0;

  bool finite() const { return infinite_sign == 0; }
  bool is_negative() const { return infinite_sign < 0 || value < 0; }
};

template <class Number>
struct Interval {
  Extended<Number> lower{};
  Extended<Number> upper{};
};

/// A number that was not given is zero. Fortran's `1D3` is read too.
template <class Number>
Number mps_number(const Source& source, std::string_view word) {
  if (word.empty()) return Number{};
  try {
    const auto* mark = std::ranges::find(word, 'd', to_lower);
    if (mark == word.end() || mark == word.begin() || !is_digit(word.back())) return parse_number<Number>(word);
    std::string modern(word);
    modern[static_cast<std::size_t>(mark - word.begin())] = 'e';
    return parse_number<Number>(modern);
  } catch (const InvalidInput& error) {
    source.fail(word, error.what());
  }
}

template <class Number>
Extended<Number> mps_bound(const Source& source, std::string_view word) {
  const bool negative = word.starts_with('-');
  const std::string_view magnitude = word.substr(negative || word.starts_with('+') ? 1 : 0);
  if (equal_ignoring_case(magnitude, "inf") || equal_ignoring_case(magnitude, "infinity"))
    return {{}, negative ? -1 : 1};
  const auto rounded = mps_number<double>(source, word);
  if (std::abs(rounded) >= mps_infinity) return {{}, rounded < 0 ? -1 : 1};
  return {mps_number<Number>(source, word)};
}

template <class Number>
Interval<Number> bounds_of(const Source& source, const MpsFile::Column& column) {
  return {mps_bound<Number>(source, column.lower),
          mps_bound<Number>(source, column.upper.empty() ? "inf" : column.upper)};
}

/// A range opens a row away from its right-hand side: down for L, up for G, and for E as its sign says.
template <class Number>
Interval<Number> bounds_of(const Source& source, const MpsFile::Row& row) {
  using Type = MpsFile::RowType;
  const auto rhs = mps_bound<Number>(source, row.rhs);
  const auto range = mps_bound<Number>(source, row.range.empty() && row.type != Type::equal ? "inf" : row.range);
  const bool down = row.type == Type::at_most || (row.type == Type::equal && range.is_negative());

  Extended<Number> far = rhs;
  if (!range.finite()) {
    far = {{}, down ? -1 : 1};
  } else if (rhs.finite()) {
    far.value += range.is_negative() == down ? range.value : Number(-range.value);
  }
  return down ? Interval<Number>{far, rhs} : Interval<Number>{rhs, far};
}

}  // namespace fixdim::io
