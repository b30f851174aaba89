/// Points with rational coordinates, and the two questions that a proof asks of them: on which side of a limit a
/// coordinate or a linear form lies, and the exact value of a sum.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/dyadic.hpp"
#include "check/lines.hpp"

namespace fixdim::lp::checker {

/// An approximation whose sign is exact. Products of doubles stay within its range.
using Real = long double;

inline int sign_of(Real value) { return static_cast<int>(value > 0) - static_cast<int>(value < 0); }

/// `a / b` to within four roundings. Its exponent is clamped to half of the range, so it never overflows or vanishes.
Real quotient(const Dyadic& a, const Dyadic& b);

inline Real approximate(const Rational& number) { return quotient({numerator(number), 0}, {denominator(number), 0}); }

/// A point of an exact result.
class RationalPoint {
 public:
  explicit RationalPoint(std::span<const Rational> values) : values_(values) {}

  struct Activity {
    Rational value;
    Real minus(const Rational& limit) const { return value == limit ? 0 : approximate(value - limit); }
  };

  Activity activity(const Lines<Rational>& forms, std::size_t form) const {
    ProductSum<Rational> sum;
    forms.for_each(form, [&](std::size_t j, const Rational& entry) { sum.add(entry, values_[j]); });
    return {sum.take()};
  }

  int sign(std::size_t j) const { return values_[j].sign(); }
  Real minus(std::size_t j, const Rational& limit) const { return Activity{values_[j]}.minus(limit); }

  /// The sum of `coefficient × coordinate` over the calls of `add(j, coefficient)` that `list(add)` makes.
  Rational dot(const auto& list) const {
    ProductSum<Rational> sum;
    list([&](std::size_t j, const Rational& coefficient) { sum.add(coefficient, values_[j]); });
    return sum.take();
  }

 private:
  std::span<const Rational> values_;
};

/// Doubles, some of which have been replaced by fractions over one common denominator.
class Point {
 public:
  explicit Point(std::vector<double> values) : doubles_(std::move(values)), slots_(doubles_.size()) {}

  /// A form's value in floating point, with a bound on its error. It turns to integers where that leaves a doubt.
  class Activity {
   public:
    Activity(const Point& point, const Lines<double>& forms, std::size_t form);

    /// Right in sign, and to within a tenth.
    Real minus(double limit) const;

    /// The distance from a limit as a share of the terms' sizes. It is good to about an ulp of a double, and no proof.
    Real share(double limit) const {
      return value_ == limit ? 0 : std::abs(value_ - limit) / (size_ + std::abs(limit));
    }
    bool within(double limit, Real most_share) const { return share(limit) <= most_share; }

    Real approximation() const { return value_; }
    Real size() const { return size_; }  ///< The sum of the terms' sizes.
    std::size_t terms() const { return terms_; }

   private:
    const Point& point_;
    const Lines<double>& forms_;
    std::size_t form_;
    Real value_ = 0;
    Real size_ = 0;
    std::size_t terms_ = 0;
    mutable std::optional<Dyadic> numerator_{};
  };

  Activity activity(const Lines<double>& forms, std::size_t form) const { return {*this, forms, form}; }

  Real operator[](std::size_t j) const { return slots_[j] == 0 ? doubles_[j] : fraction(j).approximation; }
  int sign(std::size_t j) const { return sign_of((*this)[j]); }
  Real minus(std::size_t j, double limit) const;

  /// As for `RationalPoint`. A coefficient is a double or a `Dyadic`.
  Rational dot(const auto& list) const { return scaled_dot(list).rational() / denominator_.rational(); }

  /// `form − target`, times the common denominator.
  Dyadic scaled_residual(const Lines<double>& forms, std::size_t form, double target) const;

  /// Multiplies the common denominator by a positive number. No coordinate changes.
  void extend_denominator(const Integer& factor);

  /// Subtracts `scaled_step` over the common denominator from a coordinate.
  void lower_by(std::size_t j, const Dyadic& scaled_step);

 private:
  struct Fraction {
    Dyadic numerator;
    Real approximation = 0;
  };

  const Fraction& fraction(std::size_t j) const { return fractions_[slots_[j] - 1]; }

  Dyadic scaled_dot(const auto& list) const {
    Dyadic over_one;
    Dyadic over_denominator;
    list([&]<class Coefficient>(std::size_t j, const Coefficient& coefficient) {
      if (slots_[j] != 0) {
        over_denominator += fraction(j).numerator * coefficient;
      } else if constexpr (std::same_as<Coefficient, double>) {
        products_.add(coefficient, doubles_[j]);
      } else {
        over_one += coefficient * doubles_[j];
      }
    });
    over_one += products_.take();
    return std::move(over_denominator) + over_one * denominator_;
  }

  std::vector<double> doubles_;
  std::vector<std::uint32_t> slots_;  ///< One more than the place in `fractions_`; 0 for a double.
  std::vector<Fraction> fractions_{};
  Dyadic denominator_ = 1.0;
  bool in_range_ = true;  ///< No approximation was clamped.
  mutable ProductSum<double> products_{};
};

}  // namespace fixdim::lp::checker
