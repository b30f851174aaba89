#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "megiddo/plane.hpp"

namespace fixdim::lp::megiddo {

/// A polyhedron whose interior holds every optimum, kept as its corners (the double description method).
///
/// It may be unbounded: a corner of weight 0 is a direction. A cut through a corner counts as passing just outside it,
/// so every corner lies on exactly D facets, and two corners share an edge when they share D − 1 of them.
template <class Number, std::size_t D>
class Cell {
 public:
  /// The orthant in which coordinate i has the sign `signs[i]`.
  explicit Cell(const Point<Number, D>& signs) {
    // Facet i is the coordinate's hyperplane and facet D is the one at infinity. Each corner is off just one.
    for (std::size_t off = 0; off <= D; ++off) {
      Corner& corner = corners_.emplace_back();
      (off < D ? corner.point[off] : corner.weight) = off < D ? signs[off] : 1;
      for (std::size_t k = 0; k < D; ++k) corner.facets[k] = k < off ? k : k + 1;
    }
  }

  /// The side of the plane that the cell's interior is on, or 0 if the plane crosses it.
  int side_of(const Plane<Number, D>& plane) const {
    bool positive = false;
    bool negative = false;
    for (const Corner& corner : corners_) {
      const int sign = sign_of(plane.at(corner.point, corner.weight));
      positive = positive || sign > 0;
      negative = negative || sign < 0;
      if (positive && negative) return 0;
    }
    return negative ? -1 : 1;
  }

  bool bounded() const {
    return std::ranges::all_of(corners_, [](const Corner& corner) { return corner.weight > 0; });
  }

  /// Keeps what is on this side of the plane.
  void cut(const Plane<Number, D>& plane, int side) {
    for (Corner& corner : corners_) corner.depth = side * plane.at(corner.point, corner.weight);
    std::vector<Corner> kept;
    for (const Corner& inside : corners_) {
      if (inside.depth < 0) continue;
      kept.push_back(inside);
      for (const Corner& outside : corners_) {
        if (!(outside.depth < 0)) continue;
        Corner crossing;
        const auto shared = std::ranges::set_intersection(inside.facets, outside.facets, crossing.facets.begin()).out;
        if (shared != crossing.facets.end() - 1) continue;
        *shared = facet_count_;
        place_between(crossing, inside, outside);
        kept.push_back(crossing);
      }
    }
    ++facet_count_;
    corners_ = std::move(kept);
  }

 private:
  struct Corner {
    Point<Number, D> point{};
    Number weight = 0;
    std::array<std::size_t, D> facets{};  ///< Rising.
    Number depth = 0;                     ///< How far inside the last cut it is.
  };

  static void place_between(Corner& corner, const Corner& inside, const Corner& outside) {
    const Number inside_share = outside.depth / (outside.depth - inside.depth);
    const Number outside_share = inside.depth / (inside.depth - outside.depth);
    corner.weight = inside_share * inside.weight + outside_share * outside.weight;
    for (std::size_t i = 0; i < D; ++i)
      corner.point[i] = inside_share * inside.point[i] + outside_share * outside.point[i];
  }

  std::vector<Corner> corners_;
  std::size_t facet_count_ = D + 1;
};

}  // namespace fixdim::lp::megiddo
