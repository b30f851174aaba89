/// The small path: LPs of two to four columns and up to a thousand rows, solved on the stack.
///
/// It answers only where the optimum is one well-conditioned vertex that clears every other bound, which it proves
/// from bounds on its own rounding. All else, bad input too, it leaves to the general path.
#pragma once

#include "fixdim/lp/options.hpp"
#include "fixdim/lp/problem.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

/// Returns false, with `solution` untouched, if the LP is not for this path.
bool solve_small(const Problem& problem, const Options& options, Solution& solution);

}  // namespace fixdim::lp
