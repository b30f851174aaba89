#pragma once

#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>
#include <utility>

#include "fixdim/rational.hpp"

namespace fixdim::lp::checker {

/// A rational whose denominator is a power of two.
///
/// Finite doubles, their sums and their products are all of this kind, so the checker can compute with them exactly and
/// never pay for a greatest common divisor.
class Dyadic {
 public:
  Dyadic() = default;

  Dyadic(double value) {
    constexpr int digits = std::numeric_limits<double>::digits;
    mantissa_ = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent_), digits));
    exponent_ -= digits;
  }

  Dyadic& operator+=(Dyadic other) {
    if (other.sign() == 0) return *this;
    if (sign() == 0) return *this = std::move(other);
    if (other.exponent_ < exponent_) std::swap(*this, other);
    other.mantissa_ <<= other.exponent_ - exponent_;
    mantissa_ += other.mantissa_;
    return *this;
  }

  friend Dyadic operator+(Dyadic a, const Dyadic& b) { return a += b; }
  friend Dyadic operator-(Dyadic a, const Dyadic& b) { return a += -b; }
  friend Dyadic operator-(const Dyadic& a) { return {-a.mantissa_, a.exponent_}; }
  friend Dyadic abs(const Dyadic& a) { return {abs(a.mantissa_), a.exponent_}; }
  friend Dyadic operator*(const Dyadic& a, const Dyadic& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend std::strong_ordering operator<=>(const Dyadic& a, const Dyadic& b) { return (a - b).sign() <=> 0; }

  int sign() const { return mantissa_.sign(); }

  explicit operator double() const {
    const Integer power = Integer(1) << std::abs(exponent_);
    return static_cast<double>(exponent_ < 0 ? Rational(mantissa_, power) : Rational(mantissa_ * power));
  }

 private:
  using Integer = boost::multiprecision::cpp_int;

  Dyadic(Integer mantissa, int exponent) : mantissa_(std::move(mantissa)), exponent_(exponent) {}

  Integer mantissa_{};
  int exponent_ = 0;
};

}  // namespace fixdim::lp::checker
