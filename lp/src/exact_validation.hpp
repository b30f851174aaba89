#pragma once

#include <cstddef>

#include "fixdim/lp/exact.hpp"

namespace fixdim::lp {

/// Every rational is valid. Returns false if the bounds of some row or column leave it no value.
inline bool require_valid_vectors(const ExactProblem& problem) {
  const auto intervals_hold = [](const ExactBounds& lower, const ExactBounds& upper, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      if (lower[i].infinite_sign() > 0 || upper[i].infinite_sign() < 0) return false;
      if (lower[i].finite() && upper[i].finite() && lower[i].value() > upper[i].value()) return false;
    }
    return true;
  };
  return intervals_hold(problem.row_lower, problem.row_upper, problem.matrix.rows()) &&
         intervals_hold(problem.lower, problem.upper, problem.matrix.columns());
}

}  // namespace fixdim::lp
