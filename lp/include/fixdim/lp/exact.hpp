/// The LP engine on rationals: doubles find the basis, and rationals confirm or repair it.
#pragma once

#include <cmath>
#include <utility>

#include "fixdim/lp.hpp"
#include "fixdim/rational.hpp"

namespace fixdim::lp {

/// A rational, or `±lp::infinity`.
class ExactBound {
 public:
  ExactBound() = default;
  ExactBound(Rational value) : value_(std::move(value)) {}
  ExactBound(double value) {
    if (std::isnan(value)) throw InvalidInput("bound: NaN is not a number");
    if (std::isinf(value)) {
      infinite_sign_ = value > 0 ? 1 : -1;
    } else {
      value_ = Rational(value);
    }
  }

  bool finite() const { return infinite_sign_ == 0; }

  /// +1 for infinity, −1 for minus infinity, and 0 for a rational.
  int infinite_sign() const { return infinite_sign_; }

  /// Zero when infinite.
  const Rational& value() const { return value_; }

 private:
  Rational value_{};
  int infinite_sign_ = 0;
};

using ExactMatrix = BasicMatrix<Rational>;
using ExactBounds = BasicBounds<ExactBound>;
using ExactProblem = BasicProblem<Rational, ExactBound>;
using ExactSolution = BasicSolution<Rational>;

ExactSolution solve(const ExactProblem& problem, const Options& options = {});

Verdict verify(const ExactProblem& problem, const ExactSolution& solution);

}  // namespace fixdim::lp
