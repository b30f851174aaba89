/// The checkers' arithmetic on doubles, in which nothing rounds.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

#include "fixdim/rational.hpp"

namespace fixdim {

using Integer = boost::multiprecision::cpp_int;
__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

/// A finite double as `mantissa × 2^exponent`. The mantissa is odd, or both are zero.
struct SplitDouble {
  std::int64_t mantissa = 0;
  int exponent = 0;

  explicit SplitDouble(double value) {
    if (value == 0) return;
    constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52U;
    const auto bits = std::bit_cast<std::uint64_t>(value);
    const auto biased = static_cast<int>((bits >> 52U) & 0x7ffU);
    const std::uint64_t digits = (bits & (hidden_bit - 1)) | (biased == 0 ? 0 : hidden_bit);
    const int zeros = std::countr_zero(digits);
    mantissa = static_cast<std::int64_t>(digits >> zeros) * (value < 0 ? -1 : 1);
    exponent = std::max(biased, 1) - 1075 + zeros;
  }
};

inline int bit_length(const Integer& number) {
  if (number.is_zero()) return 0;
  return 1 + static_cast<int>(number.sign() > 0 ? msb(number) : msb(Integer(-number)));
}

/// A rational whose denominator is a power of two.
///
/// Finite doubles, their sums and their products are all of this kind, so a checker can compute with them exactly and
/// never pay for a greatest common divisor.
class Dyadic {
 public:
  Dyadic() = default;
  Dyadic(double value) : Dyadic(SplitDouble(value)) {}
  Dyadic(Integer mantissa, int exponent) : mantissa_(std::move(mantissa)), exponent_(exponent) {}

  Dyadic& operator+=(Dyadic other) {
    if (other.sign() == 0) return *this;
    if (sign() == 0) return *this = std::move(other);
    if (other.exponent_ < exponent_) std::swap(*this, other);
    other.mantissa_ <<= other.exponent_ - exponent_;
    mantissa_ += other.mantissa_;
    return *this;
  }
  Dyadic& operator-=(Dyadic other) { return *this += -std::move(other); }

  friend Dyadic operator+(Dyadic a, Dyadic b) { return std::move(a += std::move(b)); }
  friend Dyadic operator-(Dyadic a, Dyadic b) { return std::move(a -= std::move(b)); }
  friend Dyadic operator-(Dyadic a) {
    a.mantissa_.backend().negate();
    return a;
  }
  friend Dyadic abs(Dyadic a) { return a.sign() < 0 ? -std::move(a) : std::move(a); }
  friend Dyadic operator*(const Dyadic& a, const Dyadic& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend std::strong_ordering operator<=>(const Dyadic& a, const Dyadic& b) { return (a - b).sign() <=> 0; }

  int sign() const { return mantissa_.sign(); }
  const Integer& mantissa() const { return mantissa_; }
  int exponent() const { return exponent_; }

  Rational rational() const {
    const Integer power = Integer(1) << std::abs(exponent_);
    return exponent_ < 0 ? Rational(mantissa_, power) : Rational(mantissa_ * power);
  }
  explicit operator double() const { return static_cast<double>(rational()); }

 private:
  explicit Dyadic(SplitDouble split) : mantissa_(split.mantissa), exponent_(split.exponent) {}

  Integer mantissa_{};
  int exponent_ = 0;
};

/// A sum of products with no rounding. `take()` returns it and starts the next.
///
/// Rationals are summed over a common denominator, and reduced only once.
template <class Number>
class ProductSum {
 public:
  using Exact = Rational;

  void add(const Rational& a, const Rational& b) {
    if (a.is_zero() || b.is_zero()) return;
    Integer above = numerator(a) * numerator(b);
    const Integer below = denominator(a) * denominator(b);
    if (below != denominator_) {
      if (const Integer rest = denominator_ % below; !rest.is_zero()) {
        const Integer missing = below / gcd(below, rest);
        numerator_ *= missing;
        denominator_ *= missing;
      }
      above *= denominator_ / below;
    }
    numerator_ += above;
  }
  Rational take() { return {std::exchange(numerator_, 0), std::exchange(denominator_, 1)}; }

 private:
  Integer numerator_ = 0;
  Integer denominator_ = 1;
};

/// For doubles it is a fixed-point number as wide as their products' range (Kulisch's accumulator), so that a term
/// costs a few integer operations. Its cells overlap, which puts off all carries for 2⁴⁰ terms.
template <>
class ProductSum<double> {
 public:
  using Exact = Dyadic;

  void add(double a, double b) {
    if (a == 0 || b == 0) return;
    const SplitDouble left(a);
    const SplitDouble right(b);
    const Int128 product = Int128{left.mantissa} * right.mantissa;
    const int place = left.exponent + right.exponent - lowest_exponent;
    if (product == static_cast<std::int32_t>(product)) return add_at(place, product);
    add_at(place, product & ((Int128{1} << half) - 1));
    add_at(place + half, product >> half);
  }

  Dyadic take() {
    if (end_ == 0) return {};
    while (first_ < end_ && cells_[first_] == 0) ++first_;
    Integer sum;
    for (std::size_t k = end_; k > first_; --k) {
      sum <<= cell_bits;
      sum += Integer(std::exchange(cells_[k - 1], 0));
    }
    const int exponent = (static_cast<int>(first_) * cell_bits) + lowest_exponent;
    first_ = cells_.size();
    end_ = 0;
    return sum.is_zero() ? Dyadic() : Dyadic(std::move(sum), exponent);
  }

 private:
  static constexpr int lowest_exponent = -2 * 1074;
  static constexpr int cell_bits = 32;
  static constexpr int half = 53;

  void add_at(int place, Int128 digits) {
    const auto cell = static_cast<std::size_t>(place / cell_bits);
    cells_[cell] += digits * (std::int64_t{1} << (place % cell_bits));
    first_ = std::min(first_, cell);
    end_ = std::max(end_, cell + 1);
  }

  std::array<Int128, ((2 * 1023) + half - lowest_exponent) / cell_bits + 1> cells_{};
  std::size_t first_ = cells_.size();  ///< Only the cells from here up to `end_` may be in use.
  std::size_t end_ = 0;
};

inline Rational to_rational(const Dyadic& number) { return number.rational(); }
inline Rational to_rational(Rational number) { return number; }

/// The least double that is not below the number, so that a proven gap stays true when it is reported.
inline double rounded_up(const Rational& number) {
  const auto nearest = static_cast<double>(number);
  const bool below = std::isfinite(nearest) && Rational(nearest) < number;
  return below ? std::nextafter(nearest, std::numeric_limits<double>::infinity()) : nearest;
}

/// Whether a number may be the rounded form of another. Whole numbers that doubles hold exactly and short binary
/// fractions, such as 0.375, are taken to be meant as they stand.
inline bool looks_rounded(double value) {
  const SplitDouble split(value);
  const bool whole = split.exponent >= 0 && std::abs(value) < 0x1p53;
  return !whole && std::abs(split.mantissa) >= (std::int64_t{1} << 32);
}

}  // namespace fixdim
