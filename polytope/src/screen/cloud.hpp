#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "screen/points.hpp"

namespace fixdim::polytope {

/// Some of the polar points, laid out for vector passes that score each by its product with a direction.
///
/// The highest score belongs to the row that a ray from the origin meets first.
class Cloud {
 public:
  explicit Cloud(const Points& points) : points_(points), widths_(points.dimension) {}

  const std::vector<std::size_t>& members() const { return members_; }

  void add(std::size_t point);
  void assign(std::span<const std::size_t> points);

  /// Scores every member, and returns the highest score or 0.
  double score(std::span<const double> direction);

  /// How far any of the last scores may be from the truth.
  double error() const { return error_; }

  /// The members whose last score is at least `least`, which must be positive.
  const std::vector<std::size_t>& scoring_at_least(double least);

 private:
  const Points& points_;
  std::vector<std::size_t> members_;
  Buffer<double> groups_;       ///< Groups of `lane_padding` members, coordinate after coordinate, padded with zeros.
  std::vector<double> widths_;  ///< The largest size of each coordinate.
  Buffer<double> scores_;
  double error_ = 0;
  Buffer<std::size_t> places_;
  std::vector<std::size_t> listed_;
};

}  // namespace fixdim::polytope
