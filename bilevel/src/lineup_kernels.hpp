/// Whole passes over the items, for doubles. `exact_passes.hpp` has them for rationals, as plain loops.
#pragma once

#include <cstddef>
#include <span>

#include "common/number.hpp"
#include "lineup.hpp"

namespace fixdim::bilevel {

/// Whether each value is 0 or between 1e-100 and 1e100 in size, which keeps every ratio and product in range.
bool all_in_range(std::span<const double> values, bool may_be_negative);

/// What the items cost at these multipliers, each by its cheaper choice. Before `place` an item is packed or
/// interdicted, and from there on it is interdicted or left alone.
///
/// The magnitude covers every place up to `reach` as well.
Sum<double> cheapest_choices(const Lineup<double>& lineup, const Multipliers<double>& multipliers, std::size_t place,
                             std::size_t reach);

/// Whether the instruction set in use has vectors.
bool has_vectors();

Sum<double> dot(std::span<const double> a, std::span<const double> b);

}  // namespace fixdim::bilevel
