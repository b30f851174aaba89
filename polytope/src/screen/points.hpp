#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace fixdim::polytope {

/// *Polar points*: with the origin moved inside the polyhedron, each row reads `point·v ≤ 1`. It is redundant exactly
/// when its point lies in the convex hull of the others and the origin.
///
/// Each coordinate is within a few ulps of the true one, and is zero or far from overflow and underflow.
struct Points {
  std::size_t dimension = 0;
  std::size_t count = 0;
  std::vector<double> coordinates{};

  std::span<const double> operator[](std::size_t index) const {
    return {coordinates.data() + index * dimension, dimension};
  }
};

/// What a proof in doubles must hold by. Rounding is bounded to be less, so the proof holds for the true points.
inline constexpr double proof_margin = 1e-9;

/// What rounding can do to a product of two vectors with a point among them, as a share of its absolute terms.
constexpr double product_rounding(std::size_t dimension) { return 0x1p-52 * static_cast<double>(dimension + 8); }

/// The points' indices, ordered as the leaves of a k-d tree on their directions. Neighbours meet the same facets.
std::vector<std::size_t> order_by_direction(const Points& points);

}  // namespace fixdim::polytope
