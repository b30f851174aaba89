#include "screen/cloud.hpp"

#include <algorithm>
#include <cmath>

#include "screen/cloud_kernels.hpp"

namespace fixdim::polytope {

void Cloud::add(std::size_t point) {
  const std::size_t lane = members_.size() % lane_padding;
  const std::size_t group_size = lane_padding * points_.dimension;
  if (lane == 0) groups_.resize(groups_.size() + group_size, 0.0);
  double* const group = groups_.data() + groups_.size() - group_size;
  for (std::size_t j = 0; j < points_.dimension; ++j) {
    group[j * lane_padding + lane] = points_[point][j];
    widths_[j] = std::max(widths_[j], std::abs(points_[point][j]));
  }
  members_.push_back(point);
}

void Cloud::assign(std::span<const std::size_t> points) {
  members_.clear();
  groups_.clear();
  for (const std::size_t point : points) add(point);
}

double Cloud::score(std::span<const double> direction) {
  error_ = 0;
  for (std::size_t j = 0; j < direction.size(); ++j) error_ += widths_[j] * std::abs(direction[j]);
  error_ *= product_rounding(direction.size());
  scores_.resize(padded(members_.size()));
  return kernels::score(groups_.data(), direction, scores_);
}

const std::vector<std::size_t>& Cloud::scoring_at_least(double least) {
  places_.resize(scores_.size());
  listed_.resize(kernels::list_at_least(scores_, least, places_.data()));
  for (std::size_t k = 0; k < listed_.size(); ++k) listed_[k] = members_[places_[k]];
  return listed_;
}

}  // namespace fixdim::polytope
