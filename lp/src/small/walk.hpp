/// The dual simplex method of the small path. From a corner of the columns' box, it takes in the most violated wall
/// until there is none.
///
/// The walk takes no care of rounding, ties or cycles, and an infinite bound is only a distant one to it. That can cost
/// the answer, but not make it wrong: the last basis is proved afresh.
#pragma once

#include "fixdim/lp/problem.hpp"
#include "small/basis.hpp"

namespace fixdim::lp::small {

/// The problem's lengths must agree, and lie within the limits in `basis.hpp`. Its numbers may be anything.
bool find_optimum(const Problem& problem, Optimum& optimum);

}  // namespace fixdim::lp::small
