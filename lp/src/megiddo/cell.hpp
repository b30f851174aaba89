#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "megiddo/plane.hpp"

namespace fixdim::lp::megiddo {

/// A polyhedron whose interior holds every optimum, kept as its corners (the double description method).
///
/// It may be unbounded: a corner of weight 0 is a direction. A cut through a corner counts as passing just outside it,
/// so every corner lies on exactly D facets, and two corners share an edge when they share D − 1 of them.
template <std::size_t D>
class Cell {
 public:
  /// The orthant in which coordinate i has the sign `signs[i]`.
  explicit Cell(const Point<D>& signs) {
    // Facet i is the coordinate's hyperplane and facet D is the one at infinity. Each corner is off just one.
    for (std::size_t off = 0; off <= D; ++off) {
      Corner& corner = corners_.emplace_back();
      (off < D ? corner.point[off] : corner.weight) = off < D ? signs[off] : 1;
      for (std::size_t k = 0; k < D; ++k) corner.facets[k] = k < off ? k : k + 1;
    }
  }

  /// The side of the plane that the cell's interior is on, or 0 if the plane crosses it.
  int side_of(const Plane<D>& plane) const {
    bool positive = false;
    bool negative = false;
    for (const Corner& corner : corners_) {
      const double value = plane.at(corner.point, corner.weight);
      positive = positive || value > 0;
      negative = negative || value < 0;
      if (positive && negative) return 0;
    }
    return negative ? -1 : 1;
  }

  bool bounded() const {
    return std::ranges::all_of(corners_, [](const Corner& corner) { return corner.weight > 0; });
  }

  /// Keeps what is on this side of the plane.
  void cut(const Plane<D>& plane, int side) {
    const auto depth = [&](const Corner& corner) { return side * plane.at(corner.point, corner.weight); };
    std::vector<Corner> kept;
    for (const Corner& inside : corners_) {
      if (depth(inside) < 0) continue;
      kept.push_back(inside);
      for (const Corner& outside : corners_) {
        if (!(depth(outside) < 0)) continue;
        Corner crossing;
        const auto shared = std::ranges::set_intersection(inside.facets, outside.facets, crossing.facets.begin()).out;
        if (shared != crossing.facets.end() - 1) continue;
        *shared = facet_count_;
        place_between(crossing, inside, -depth(outside), outside, depth(inside));
        kept.push_back(crossing);
      }
    }
    ++facet_count_;
    corners_ = std::move(kept);
  }

 private:
  struct Corner {
    Point<D> point{};
    double weight = 0;
    std::array<std::size_t, D> facets{};  ///< Rising.
  };

  static void place_between(Corner& corner, const Corner& a, double a_share, const Corner& b, double b_share) {
    const double total = a_share + b_share;
    corner.weight = (a_share * a.weight + b_share * b.weight) / total;
    for (std::size_t i = 0; i < D; ++i) corner.point[i] = (a_share * a.point[i] + b_share * b.point[i]) / total;
  }

  std::vector<Corner> corners_;
  std::size_t facet_count_ = D + 1;
};

}  // namespace fixdim::lp::megiddo
