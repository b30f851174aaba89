/// Columns that are free in all but name. People write `x = u − v`, or a box that is meant never to bind.
///
/// The ladder takes a dependence among free columns as it was meant. Among these it cannot: the optimal vertices lie on
/// the box, or fit the rounding with values of 10¹⁷, and are of no use once rounded.
#pragma once

#include "base/interrupt.hpp"
#include "fixdim/lp.hpp"
#include "fixdim/lp/sparse.hpp"

namespace fixdim::lp {

/// If such columns may have spoilt a strained solve, solves again with them free. An optimum that keeps to the given
/// bounds all the same replaces the solution.
void solve_again_with_free_columns(const Problem& problem, const Options& options, const Interrupt& interrupt,
                                   Solution& solution);
void solve_again_with_free_columns(const SparseProblem& problem, const Options& options, const Interrupt& interrupt,
                                   Solution& solution);

}  // namespace fixdim::lp
