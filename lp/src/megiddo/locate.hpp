#pragma once

#include <optional>
#include <vector>

#include "canonical/context.hpp"
#include "canonical/table.hpp"

namespace fixdim::lp::megiddo {

/// Runs the search on a table of one to four rows. Returns a point that is least outside the walls and, among those,
/// has the highest objective; none if the objective rises for ever.
template <class Number>
std::optional<std::vector<Number>> locate(Table<Number>& table, Context& context);

}  // namespace fixdim::lp::megiddo
