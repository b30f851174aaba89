/// The numbers of a parsed model, and the bounds that its rows and columns come to.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <string>
#include <string_view>
#include <utility>

#include "model/model.hpp"
#include "text/source.hpp"
#include "text/strings.hpp"

namespace fixdim::io {

/// From this size on, a bound or a right-hand side is infinite, as in HiGHS and CPLEX.
inline constexpr double least_infinite = 1e20;

/// A number, or one of the two infinities.
template <class Number>
struct Extended {
  Number value{};  ///< Zero when infinite.
  int infinite_sign = 0;

  bool finite() const { return infinite_sign == 0; }
  bool is_negative() const { return infinite_sign < 0 || value < 0; }

  bool operator==(const Extended&) const = default;
  bool operator<(const Extended& other) const {
    return infinite_sign == other.infinite_sign ? value < other.value : infinite_sign < other.infinite_sign;
  }
};

template <class Number>
struct Interval {
  Extended<Number> lower{};
  Extended<Number> upper{};
};

inline bool spells_infinity(std::string_view word) { return is_any(word, {"inf", "infinity"}); }

/// A number that was not given is zero. Fortran's `1D3` is read too.
template <class Number>
Number value_of(const Source& source, const Numeral& numeral) {
  if (!numeral.given()) return Number{};
  const std::string_view word = numeral.text();
  try {
    std::string modern;
    const auto* mark = std::ranges::find(word, 'd', to_lower);
    if (mark != word.end() && mark != word.begin() && is_digit(word.back())) {
      modern = word;
      modern[static_cast<std::size_t>(mark - word.begin())] = 'e';
    }
    const auto value = parse_number<Number>(modern.empty() ? word : modern);
    return numeral.negated() ? Number(0 - value) : value;
  } catch (const InvalidInput& error) {
    source.fail(word, error.what());
  }
}

/// The same for a number that may be infinite.
template <class Number>
Extended<Number> limit_of(const Source& source, const Numeral& numeral) {
  std::string_view magnitude = numeral.text();
  const bool negative = take_prefix(magnitude, "-");
  if (!negative) take_prefix(magnitude, "+");
  if (spells_infinity(magnitude)) return {{}, negative == numeral.negated() ? 1 : -1};
  const auto rounded = value_of<double>(source, numeral);
  if (std::abs(rounded) >= least_infinite) return {{}, rounded < 0 ? -1 : 1};
  if constexpr (std::same_as<Number, double>) {
    return {rounded};
  } else {
    return {value_of<Number>(source, numeral)};
  }
}

template <class Number>
Interval<Number> bounds_of(const Source& source, const Model::Column& column) {
  return {column.lower.given() ? limit_of<Number>(source, column.lower) : Extended<Number>{},
          column.upper.given() ? limit_of<Number>(source, column.upper) : Extended<Number>{{}, 1}};
}

/// A range opens a row away from its right-hand side: down for L, up for G, and for E as its sign says.
template <class Number>
Interval<Number> bounds_of(const Source& source, const Model::Row& row) {
  using Type = Model::RowType;
  const auto rhs = limit_of<Number>(source, row.rhs);
  const auto range =
      row.range.given() || row.type == Type::equal ? limit_of<Number>(source, row.range) : Extended<Number>{{}, 1};
  if (row.type == Type::between) return {rhs, range};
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
