#pragma once

#include "base/interrupt.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "follower/order.hpp"

namespace fixdim::bilevel {

/// Finds the plan and the certificate for an instance of doubles in rationals, with the order that doubles gave it,
/// and rounds them. Leaves the outcome alone.
void find_plan_exactly(const Instance& instance, const Order& order, Options options, const Interrupt& interrupt,
                       Solution& solution);

}  // namespace fixdim::bilevel
