#pragma once

#include <cmath>

namespace fixdim {

/// A number as the unevaluated sum of two doubles, which carry 32 digits (Dekker, 1971).
///
/// A sum errs by 2⁻¹⁰⁴ of its terms, not of its value. That suits numbers that are judged against their terms.
struct DoubleDouble {
  double high = 0;  ///< The nearest double.
  double low = 0;

  static DoubleDouble exact_sum(double a, double b) {
    const double sum = a + b;
    const double part_of_b = sum - a;
    return {sum, (a - (sum - part_of_b)) + (b - part_of_b)};
  }

  static DoubleDouble exact_product(double a, double b) {
    const double product = a * b;
#ifdef FP_FAST_FMA
    return {product, std::fma(a, b, -product)};
#else
    const auto upper_half = [](double number) {
      const double shifted = number * (0x1p27 + 1);
      return shifted - (shifted - number);
    };
    const double a_upper = upper_half(a);
    const double b_upper = upper_half(b);
    const double a_lower = a - a_upper;
    const double b_lower = b - b_upper;
    return {product, ((a_upper * b_upper - product) + a_upper * b_lower + a_lower * b_upper) + a_lower * b_lower};
#endif
  }

  friend DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
    const DoubleDouble sum = exact_sum(a.high, b.high);
    return exact_sum(sum.high, sum.low + (a.low + b.low));
  }

  friend DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
    const DoubleDouble product = exact_product(a.high, b.high);
    const double rest = product.low + (a.high * b.low + a.low * b.high);
    const double high = product.high + rest;
    return {high, rest - (high - product.high)};
  }

  friend DoubleDouble operator/(const DoubleDouble& a, const DoubleDouble& b) {
    const DoubleDouble first{a.high / b.high};
    return first + DoubleDouble{(a - first * b).high / b.high};
  }

  friend DoubleDouble operator-(const DoubleDouble& a) { return {-a.high, -a.low}; }
  friend DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }
  DoubleDouble& operator+=(const DoubleDouble& other) { return *this = *this + other; }
  DoubleDouble& operator-=(const DoubleDouble& other) { return *this = *this - other; }
};

}  // namespace fixdim
