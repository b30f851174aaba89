/// An answer's numbers, computed afresh from its basis and the caller's data in two doubles.
#pragma once

#include <optional>
#include <vector>

#include "base/double_double.hpp"
#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

struct PreciseSum {
  DoubleDouble value;
  double magnitude = 0;
};

/// `rhs − Σ column_j x_j` for each row, and after them `cost·x`.
std::vector<PreciseSum> sum_precisely(const Program& program, Context& context);

/// Rewrites an optimum's point and basic values. Those that are zero to within `noise_share` of their terms become
/// zero. Returns the cost of its x with all the terms that this rests on; none if the basis is singular.
std::optional<PreciseSum> polish_optimum(const Program& program, Answer<double>& answer, double noise_share,
                                         Context& context);

}  // namespace fixdim::lp
