#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "screen/points.hpp"

namespace fixdim::polytope {

/// The last few simplices that LPs found, each spanned by the origin and a basis of polar points.
///
/// A point that lies strictly inside one is redundant, which a product with the basis's inverse proves without an LP.
class RecentSimplices {
 public:
  explicit RecentSimplices(const Points& points) : points_(points) {}

  /// Does nothing for a basis that is too small, or too near singular for its inverse to prove anything.
  void add(std::span<const std::size_t> basis);

  bool hold(std::span<const double> point) const;

 private:
  bool invert(std::span<const std::size_t> basis);
  bool accurate(std::span<const std::size_t> basis) const;

  const Points& points_;
  std::vector<std::vector<double>> inverses_;  ///< The newest is last. Each row gives one corner's weight in a point.
  std::vector<double> corners_;
  std::vector<double> inverse_;
};

}  // namespace fixdim::polytope
