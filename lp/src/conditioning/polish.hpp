/// An answer's numbers, computed afresh from its basis and the caller's data in two doubles.
#pragma once

#include <optional>
#include <vector>

#include "base/double_double.hpp"
#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/program.hpp"
#include "conditioning/framing.hpp"

namespace fixdim::lp {

struct PreciseSum {
  DoubleDouble value;
  double magnitude = 0;
};

/// `rhs − Σ column_j x_j` for each row, and after them `cost·x`.
std::vector<PreciseSum> sum_precisely(const Program& program, Context& context);

struct Polished {
  PreciseSum cost;           ///< `cost·x + offset`, with all the terms that it rests on.
  double amplification = 1;  ///< The most that a pivot of the basis cancelled.
  bool attained = false;     ///< Whether x is within its bounds and has that cost, but for what the frame excuses.
};

/// Rewrites the point and basic values of an optimum that was found in this frame. Those that are noise there become
/// zero. None if the basis is singular, or if even two doubles lose the objective's digits.
std::optional<Polished> polish_optimum(const Program& program, double offset, const Framing& framing,
                                       Answer<double>& answer, Context& context);

}  // namespace fixdim::lp
