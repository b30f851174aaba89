#pragma once

#include "canonical/answer.hpp"
#include "canonical/translation.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

/// Turns an earlier solution into the canonical point and basis to start from, as far as it fits this problem.
/// Returns false, and starts at the origin, if it does not fit at all.
bool start_from(const Solution& earlier, const Translation<double>& translation, Answer<double>& start);

}  // namespace fixdim::lp
