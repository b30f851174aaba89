/// A look at a few columns, to learn whether an LP's rows are nearly dependent.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/scatter.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

/// Coordinates in which sums cancel by more than this factor are ill-conditioned. Below it, what rounding hides is
/// under the ninth digit.
inline constexpr double most_amplification = 1e5;

/// Calls `visit(column)` for about `count` of the unpinned columns, evenly spread and rising, or for all if they are
/// few.
template <class Visit>
void for_each_probe(const Program& program, std::size_t count, const Visit& visit) {
  const std::size_t columns = program.size - program.pinned;
  const std::size_t gap = std::max<std::size_t>(1, columns / count);
  for (std::size_t k = 0; k < columns / gap; ++k) visit(ColumnIndex{program.pinned + stratified_index(k, gap)});
}

/// Whether a large LP shows at a glance that it needs a frame. Rows that look exactly dependent do not count: a few
/// columns of dummies often do.
bool looks_ill_conditioned(const Program& program, std::vector<Sum<double>>& scratch);

}  // namespace fixdim::lp
