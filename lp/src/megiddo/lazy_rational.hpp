/// Rationals that put off their arithmetic (Benouamer, Jaillon, Michelucci and Moreau, 1993).
///
/// The search's fractions grow to thousands of bits, but it asks only for their signs. So a number keeps a double with
/// a bound on its error, and the operation that made it. The fraction is worked out when that bound leaves a sign in
/// doubt, and at most once. Every decision is the one that plain rationals would make.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <memory>

#include "base/exact_number.hpp"

namespace fixdim::lp::megiddo {

class LazyRational {
 public:
  LazyRational() = default;
  template <std::integral Integer>
  LazyRational(Integer small) : plain_(static_cast<double>(small)) {}
  explicit LazyRational(const Rational& value);

  Rational exact() const;

  /// A number of 24 bits near this one, with its sign; or this one, if its estimate is too poor for that.
  LazyRational shortened() const;

  friend LazyRational operator+(const LazyRational& a, const LazyRational& b);
  friend LazyRational operator-(const LazyRational& a, const LazyRational& b);
  friend LazyRational operator*(const LazyRational& a, const LazyRational& b);
  friend LazyRational operator/(const LazyRational& a, const LazyRational& b);
  friend std::strong_ordering operator<=>(const LazyRational& a, const LazyRational& b);

  LazyRational operator-() const { return 0 - *this; }
  LazyRational& operator+=(const LazyRational& other) { return *this = *this + other; }
  bool operator==(const LazyRational& other) const { return std::is_eq(*this <=> other); }

 private:
  enum class Operation : std::uint8_t { add, subtract, multiply, divide };
  struct Estimate;
  struct Node;

  static LazyRational plain(double value);
  static LazyRational put_off(Operation operation, const LazyRational& a, const LazyRational& b, Estimate estimate);
  static LazyRational sum(Operation operation, const LazyRational& a, const LazyRational& b);

  Estimate estimate() const;
  bool is_plainly(double value) const { return !node_ && plain_ == value; }

  double plain_ = 0;  ///< The number itself, if it has no node.
  std::shared_ptr<Node> node_;
};

}  // namespace fixdim::lp::megiddo

template <>
struct fixdim::Sum<fixdim::lp::megiddo::LazyRational> {
  using Number = lp::megiddo::LazyRational;

  Number value;

  void add(const Number& factor, const Number& other) { value += factor * other; }
  void add(const Number& factor, const Sum& other) { add(factor, other.value); }
  const Number& snapped(double /*share*/) const { return value; }
};
