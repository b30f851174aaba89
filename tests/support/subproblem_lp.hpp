#pragma once

#include <cstddef>
#include <span>

#include "fixdim/bilevel.hpp"
#include "support/lp_data.hpp"

namespace fixdim::testing {

/// The three-row LP of the plans that make `wanted[critical]` critical, or no item if that is past the end, for
/// another solver to solve. `wanted` lists the items that the follower wants, in its order.
LpData subproblem_lp(const bilevel::Instance& instance, std::span<const std::size_t> wanted, std::size_t critical);

}  // namespace fixdim::testing
