#pragma once

#include <vector>

#include "fixdim/lp/exact.hpp"
#include "support/lp_data.hpp"

namespace fixdim::testing {

/// An LP with the exact values of the doubles.
struct ExactLp {
  explicit ExactLp(const LpData& doubles) : shape(doubles.spelled_out()) {}

  lp::ExactProblem problem() const {
    const auto layout = shape.column_major ? lp::ExactMatrix::column_major : lp::ExactMatrix::row_major;
    return {cost,        layout(entries, shape.rows, shape.columns),
            row_lower,   row_upper,
            lower,       upper,
            shape.sense, Rational(shape.offset)};
  }

  LpData shape;
  std::vector<Rational> cost{shape.cost.begin(), shape.cost.end()};
  std::vector<Rational> entries{shape.entries.begin(), shape.entries.end()};
  std::vector<lp::ExactBound> row_lower{shape.row_lower.begin(), shape.row_lower.end()};
  std::vector<lp::ExactBound> row_upper{shape.row_upper.begin(), shape.row_upper.end()};
  std::vector<lp::ExactBound> lower{shape.lower.begin(), shape.lower.end()};
  std::vector<lp::ExactBound> upper{shape.upper.begin(), shape.upper.end()};
};

}  // namespace fixdim::testing
