#include "screen/points.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fixdim::polytope {
namespace {

using Keyed = std::pair<float, std::size_t>;

/// Points of length 1, after each coordinate has been brought to the same mean size.
std::vector<float> directions_of(const Points& points) {
  std::vector<double> sizes(points.dimension, 1e-200);
  for (std::size_t i = 0; i < points.count; ++i) {
    for (std::size_t j = 0; j < points.dimension; ++j) sizes[j] += std::abs(points[i][j]);
  }
  std::vector<float> directions;
  directions.reserve(points.coordinates.size());
  for (std::size_t i = 0; i < points.count; ++i) {
    double square = 1e-300;
    for (std::size_t j = 0; j < points.dimension; ++j) square += std::pow(points[i][j] / sizes[j], 2);
    const double length = std::sqrt(square);
    for (std::size_t j = 0; j < points.dimension; ++j) {
      directions.push_back(static_cast<float>(points[i][j] / sizes[j] / length));
    }
  }
  return directions;
}

void split(std::span<Keyed> cell, const std::vector<float>& directions, std::size_t dimension) {
  constexpr std::size_t leaf = 8;
  constexpr std::size_t probes = 16;
  if (cell.size() <= leaf) return;
  std::pair<float, std::size_t> widest{0, 0};
  for (std::size_t j = 0; j < dimension; ++j) {
    float low = 1;
    float high = -1;
    for (std::size_t k = 0; k < cell.size(); k += 1 + cell.size() / probes) {
      low = std::min(low, directions[cell[k].second * dimension + j]);
      high = std::max(high, directions[cell[k].second * dimension + j]);
    }
    widest = std::max(widest, {high - low, j});
  }
  for (auto& [key, index] : cell) key = directions[index * dimension + widest.second];
  const std::size_t half = cell.size() / 2;
  std::ranges::nth_element(cell, cell.begin() + static_cast<std::ptrdiff_t>(half), {}, &Keyed::first);
  split(cell.first(half), directions, dimension);
  split(cell.subspan(half), directions, dimension);
}

}  // namespace

std::vector<std::size_t> order_by_direction(const Points& points) {
  std::vector<Keyed> keyed(points.count);
  for (std::size_t i = 0; i < points.count; ++i) keyed[i].second = i;
  split(keyed, directions_of(points), points.dimension);
  std::vector<std::size_t> order(points.count);
  std::ranges::transform(keyed, order.begin(), &Keyed::second);
  return order;
}

}  // namespace fixdim::polytope
