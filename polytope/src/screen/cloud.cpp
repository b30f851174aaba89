#include "screen/cloud.hpp"

#include <algorithm>
#include <cmath>

#include "screen/cloud_kernels.hpp"

namespace fixdim::polytope {
namespace {

/// Where a point's first coordinate lies in the groups. The others follow `lane_padding` apart.
std::size_t place_of(std::size_t index, std::size_t dimension) {
  return (index - index % lane_padding) * dimension + index % lane_padding;
}

}  // namespace

void Cloud::add(std::size_t point) {
  const std::size_t dimension = points_.dimension;
  const std::size_t index = members_.size();
  const std::size_t run = index / run_size;
  const bool opens_run = index % run_size == 0;
  if (opens_run) {
    groups_.resize((run + 1) * run_size * dimension, 0.0);
    boxes_.resize(padded(run + 1) * 2 * dimension, 0.0);
  }
  for (std::size_t j = 0; j < dimension; ++j) {
    const double coordinate = points_[point][j];
    groups_[place_of(index, dimension) + j * lane_padding] = coordinate;
    double& greatest = boxes_[place_of(run, 2 * dimension) + j * lane_padding];
    double& least = boxes_[place_of(run, 2 * dimension) + (dimension + j) * lane_padding];
    greatest = opens_run ? coordinate : std::max(greatest, coordinate);
    least = opens_run ? coordinate : std::min(least, coordinate);
    widths_[j] = std::max(widths_[j], std::abs(coordinate));
  }
  members_.push_back(point);
}

void Cloud::assign(std::span<const std::size_t> points) {
  members_.clear();
  groups_.clear();
  boxes_.clear();
  for (const std::size_t point : points) add(point);
}

double Cloud::score(std::span<const double> direction) {
  const std::size_t dimension = direction.size();
  direction_.assign(direction.begin(), direction.end());
  box_direction_.resize(2 * dimension);
  error_ = 0;
  for (std::size_t j = 0; j < dimension; ++j) {
    box_direction_[j] = std::max(direction[j], 0.0);
    box_direction_[dimension + j] = std::min(direction[j], 0.0);
    error_ += widths_[j] * std::abs(direction[j]);
  }
  error_ *= product_rounding(dimension);

  const std::size_t runs = (members_.size() + run_size - 1) / run_size;
  bounds_.resize(padded(runs));
  if (runs == 0) return 0;
  const double loosest = kernels::score(boxes_.data(), box_direction_, bounds_);
  bounds_.resize(runs);
  const auto first = static_cast<std::size_t>(std::ranges::find(bounds_, loosest) - bounds_.begin());
  double highest = first < runs ? bounds_[first] = score_run(first) : 0;
  for (std::size_t run = 0; run < runs; ++run) {
    if (bounds_[run] + 2 * error_ > highest && run != first) highest = std::max(highest, bounds_[run] = score_run(run));
  }
  return highest;
}

const std::vector<std::size_t>& Cloud::scoring_at_least(double least) {
  listed_.clear();
  for (std::size_t run = 0; run < bounds_.size(); ++run) {
    if (bounds_[run] + 2 * error_ < least) continue;
    score_run(run);
    for (std::size_t k = 0; k < run_size; ++k) {
      if (scores_[k] >= least) listed_.push_back(members_[run * run_size + k]);
    }
  }
  return listed_;
}

double Cloud::score_run(std::size_t run) {
  return kernels::score(groups_.data() + run * run_size * points_.dimension, direction_, scores_);
}

}  // namespace fixdim::polytope
