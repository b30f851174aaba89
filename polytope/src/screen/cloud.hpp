#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "screen/points.hpp"

namespace fixdim::polytope {

/// Some of the polar points, laid out for vector passes that score each by its product with a direction.
///
/// The highest score belongs to the row that a ray from the origin meets first. Members that are added one after
/// another mostly lie close together, so the box around each *run* of them lets a pass skip most runs.
class Cloud {
 public:
  explicit Cloud(const Points& points) : points_(points), widths_(points.dimension) {}

  const std::vector<std::size_t>& members() const { return members_; }

  void add(std::size_t point);
  void assign(std::span<const std::size_t> points);

  /// The highest score of a member, or 0.
  double score(std::span<const double> direction);

  /// How far any score in the last direction may be from the truth.
  double error() const { return error_; }

  /// The members whose score in the last direction is at least `least`, which must be positive.
  const std::vector<std::size_t>& scoring_at_least(double least);

 private:
  static constexpr std::size_t run_size = 8 * lane_padding;

  /// Fills `scores_`, and returns the highest or 0.
  double score_run(std::size_t run);

  const Points& points_;
  std::vector<std::size_t> members_;
  Buffer<double> groups_;       ///< Groups of `lane_padding` members, coordinate after coordinate, padded with zeros.
  Buffer<double> boxes_;        ///< Grouped likewise: for each run, its greatest coordinates and then its least.
  std::vector<double> widths_;  ///< The largest size of each coordinate.

  std::vector<double> direction_;
  std::vector<double> box_direction_;  ///< The positive parts of the direction, and then the negative ones.
  double error_ = 0;
  Buffer<double> bounds_;  ///< For each run: no score is more than twice the error above it.
  std::array<double, run_size> scores_{};
  std::vector<std::size_t> listed_;
};

}  // namespace fixdim::polytope
