/// Arithmetic that knows whether it has rounded.
///
/// Most reductions only copy numbers and change signs. The thin LP is then the caller's own, and so is its optimum.
/// Any other reduction is off by some ulps, which an ill-conditioned LP magnifies, so its answer gets an audit.
#pragma once

#include <cmath>

#include "base/interrupt.hpp"
#include "base/number.hpp"

namespace fixdim::lp::presolve {

/// A sum of numbers and products. Rationals need no more than this.
template <class Number>
struct Total {
  Number sum{};

  void add(const Number& term) { sum += term; }
  void add(const Number& factor, const Number& other) {
    if (factor != 0 && other != 0) sum += factor * other;
  }
  void add(const Total& other) { sum += other.sum; }

  const Number& value() const { return sum; }
};

/// In twice the precision of a double (Ogita, Rump and Oishi, 2005).
template <>
struct Total<double> {
  double sum = 0;
  double error = 0;
  double magnitude = 0;
  bool rounded = false;

  void add(double term) {
    if (term == 0) return;
    const double next = sum + term;
    if (sum != 0) {
      const double taken = next - sum;
      carry((sum - (next - taken)) + (term - taken));
    }
    sum = next;
    magnitude += std::abs(term);
  }

  void add(double factor, double other) {
    if (factor == 0 || other == 0) return;
    const double product = factor * other;
    if (std::abs(factor) != 1) {
      carry(std::fma(factor, other, -product));
      rounded = rounded || !std::isnormal(product);
    }
    add(product);
  }

  void add(const Total& other) {
    add(other.sum);
    error += other.error;
    magnitude += other.magnitude - std::abs(other.sum);
    rounded = rounded || other.rounded;
  }

  double value() const { return sum + error; }

 private:
  void carry(double lost) {
    error += lost;
    rounded = rounded || lost != 0;
  }
};

/// Ends the solve in `numerical_trouble` if a result leaves the range of doubles.
template <class Number>
class Arithmetic {
 public:
  /// A total that rounded, and cancels to within a few ulps, is zero.
  Number value(const Total<Number>& total) {
    if constexpr (is_exact<Number>) {
      return total.sum;
    } else {
      if (!total.rounded) return total.sum;
      const double value = inexact(total.value());
      return std::abs(value) <= tolerance::rounding * total.magnitude ? 0 : value;
    }
  }

  /// `start + factor × other`
  Number add(const Number& start, const Number& factor, const Number& other) {
    Total<Number> total;
    total.add(start);
    total.add(factor, other);
    return value(total);
  }

  Number subtract(const Number& from, const Number& amount) { return add(from, Number(-1), amount); }
  Number multiply(const Number& factor, const Number& other) { return add(Number(0), factor, other); }

  Number divide(const Number& dividend, const Number& divisor) {
    if constexpr (is_exact<Number>) {
      return dividend / divisor;
    } else {
      if (std::abs(divisor) == 1 || dividend == 0) return dividend * divisor;
      const double quotient = dividend / divisor;
      if (quotient == 0) throw Interrupted{Status::numerical_trouble};
      return std::fma(quotient, divisor, -dividend) == 0 ? quotient : inexact(quotient);
    }
  }

  /// Whether two numbers are equal or, for doubles, within this share of each other. That counts as rounding.
  bool merge(const Number& a, const Number& b, double share = tolerance::rounding) {
    if (a == b) return true;
    if constexpr (is_exact<Number>) {
      return false;
    } else {
      const bool near = std::abs(a - b) <= share * std::abs(a);
      rounded_ = rounded_ || near;
      return near;
    }
  }

  bool rounded() const { return rounded_; }
  void note_rounding() { rounded_ = true; }
  void include(const Arithmetic& other) { rounded_ = rounded_ || other.rounded_; }

 private:
  double inexact(double result) {
    if (!std::isfinite(result)) throw Interrupted{Status::numerical_trouble};
    rounded_ = true;
    return result;
  }

  bool rounded_ = false;
};

}  // namespace fixdim::lp::presolve
