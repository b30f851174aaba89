#pragma once

#include <cmath>

#include "base/number.hpp"

namespace fixdim::bilevel {

/// A sum that carries its rounding errors along (Knuth's two-sum). What is left of a limit is a small difference of
/// large sums, and a plain sum would lose it.
template <class Number>
class Tally {
 public:
  Tally() = default;
  explicit Tally(const Number& start) : sum_(start) {}

  Number value() const { return sum_ + error_; }

  void add(const Number& term) {
    if constexpr (is_exact<Number>) {
      if (term != 0) sum_ += term;
    } else {
      const double after = sum_ + term;
      const double added = after - sum_;
      error_ += (sum_ - (after - added)) + (term - added);
      sum_ = after;
    }
  }

  /// Adds the product with its own rounding error too.
  void add(const Number& factor, const Number& other) {
    const Number product = factor * other;
    add(product);
    if constexpr (!is_exact<Number>) error_ += std::fma(factor, other, -product);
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
