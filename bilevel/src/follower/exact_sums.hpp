/// Sums of rationals that reduce only their result. Reducing a fraction costs ten times as much as the arithmetic.
#pragma once

#include <cstddef>
#include <span>

#include "base/exact_number.hpp"
#include "follower/item_kernels.hpp"
#include "follower/tally.hpp"

namespace fixdim::bilevel {

/// It keeps the least common denominator of its terms, which seldom changes.
template <>
class Tally<Rational> {
 public:
  Tally() = default;
  explicit Tally(const Rational& start) { add(start); }

  Rational value() const { return {above_, below_}; }
  bool negative() const { return above_.sign() < 0; }

  void add(const Rational& term) {
    if (!term.is_zero()) add_fraction(numerator(term), denominator(term));
  }

  void add(const Rational& factor, const Rational& other) {
    if (factor.is_zero() || other.is_zero()) return;
    add_fraction(numerator(factor) * numerator(other), denominator(factor) * denominator(other));
  }

  void subtract(const Tally& other) { add_fraction(-other.above_, other.below_); }

 private:
  using Integer = boost::multiprecision::cpp_int;

  void add_fraction(const Integer& above, const Integer& below) {
    Integer times;
    Integer rest;
    divide_qr(below_, below, times, rest);
    if (!rest.is_zero()) {
      const Integer growth = below / gcd(below, rest);
      above_ *= growth;
      below_ *= growth;
      times = below_ / below;
    }
    above_ += above * times;
  }

  Integer above_ = 0;
  Integer below_ = 1;
};

template <>
inline void write_surpluses(std::span<const Rational> profit, std::span<const Rational> weight, const Rational& price,
                            Rational* surpluses) {
  const Rational charge = -price;
  for (std::size_t i = 0; i < profit.size(); ++i) {
    Tally<Rational> surplus(profit[i]);
    surplus.add(charge, weight[i]);
    surpluses[i] = surplus.negative() ? Rational(0) : surplus.value();
  }
}

}  // namespace fixdim::bilevel
