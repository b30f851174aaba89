#pragma once

#include <cmath>

#include "base/number.hpp"

namespace fixdim::bilevel {

/// A sum that carries its rounding errors along (Knuth's two-sum). What is left of a limit is a small difference of
/// large sums, and a plain sum would lose it. `exact_sums.hpp` has the one for rationals.
template <class Number>
class Tally {
  static_assert(!is_exact<Number>);

 public:
  Tally() = default;
  explicit Tally(Number start) : sum_(start) {}

  Number value() const { return sum_ + error_; }
  bool negative() const { return value() < 0; }

  void add(Number term) {
    const Number after = sum_ + term;
    const Number added = after - sum_;
    error_ += (sum_ - (after - added)) + (term - added);
    sum_ = after;
  }

  /// Adds the product with its own rounding error too.
  void add(Number factor, Number other) {
    const Number product = factor * other;
    add(product);
    error_ += std::fma(factor, other, -product);
  }

  void subtract(const Tally& other) {
    add(-other.sum_);
    error_ -= other.error_;
  }

 private:
  Number sum_{};
  Number error_{};
};

}  // namespace fixdim::bilevel
