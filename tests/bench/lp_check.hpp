#pragma once

#include "fixdim/lp.hpp"

namespace fixdim::bench {

/// Fails the running case unless x is feasible, attains the objective, and meets the duals' bound.
///
/// It works in long doubles, because `lp::verify` takes longer on 10⁷ lines than all the timed work.
void require_optimal(const lp::Problem& problem, const lp::Solution& solution);

}  // namespace fixdim::bench
