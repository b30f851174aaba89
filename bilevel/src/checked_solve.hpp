#pragma once

#include "base/interrupt.hpp"
#include "fixdim/bilevel.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {

/// Solves the open instance in doubles, and compares the plan's value with the proven bound. Where rounding keeps the
/// two apart, rationals take over or, for an instance too large for them, the status says so.
void solve_and_check(Workspace<double>& workspace, const Options& options, const Interrupt& interrupt,
                     Solution& solution);

/// Solves an instance of doubles in rationals, with the order that doubles gave it, and rounds the solution.
void solve_exactly(const Instance& instance, const Order& order, const Options& options, const Interrupt& interrupt,
                   Solution& solution);

}  // namespace fixdim::bilevel
