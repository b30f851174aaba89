/// Clarkson's (1994) redundancy removal on polar points, in doubles, as a filter for either number type.
///
/// An LP tests a row against the facets that are known so far. If they do not imply it, a ray towards the LP's optimum
/// meets a new facet first. So there are about as many LPs as rows, each no larger than the answer. Most rows are
/// settled here by a proof with room for all rounding. The others are marked for a closer look.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "screen/points.hpp"
#include "session.hpp"

namespace fixdim::polytope {

enum class Finding : std::uint8_t {
  open,
  facet,             ///< Proved.
  redundant,         ///< Proved.
  likely_facet,      ///< Kept, though a ray met another row at about the same place, or an LP failed.
  likely_redundant,  ///< Kept rows seem to imply it, with nothing to spare or not in general position.
};

struct Screening {
  std::vector<Finding> findings{};

  /// For each row that is likely redundant, the kept rows that seem to imply it.
  std::vector<std::vector<std::size_t>> reasons{};
};

Screening screen(const Points& points, const Session& session);

/// Whether doubles can prove that the `others` do not imply the row.
bool proves_facet(const Points& points, std::size_t row, std::span<const std::size_t> others, const Session& session);

}  // namespace fixdim::polytope
