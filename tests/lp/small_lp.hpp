#pragma once

#include <cstddef>

#include "support/lp_data.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

/// A wide or tall LP of whole numbers, with every kind of bound, either sense and either memory order.
///
/// It may have any status. Most are built around one point with many bounds through it, so they are degenerate.
LpData random_lp(Random& random, std::size_t dimension, std::size_t lines);

/// A `random_lp` of a few lines, and of a dimension up to the given one.
LpData small_lp(Random& random, std::size_t most_dimension);

/// The same LP with each row and column in another unit, of `base` to a power of at most `most_power` either way.
LpData rescaled(const LpData& data, Random& random, double base, int most_power);

}  // namespace fixdim::testing
