/// Bilevel instances that are hard for a search or for doubles, for tests and benchmarks.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "fixdim/io/instance.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

/// With no noise, every feasible critical item gives `C (C + 1) / 2` for the capacity C. Each has multipliers of its
/// own, so no bound closes another.
inline io::InstanceData level_items(std::size_t count, double noise, std::uint64_t seed = 1) {
  Random random(seed);
  const auto size = static_cast<double>(count);
  const double capacity = std::round(0.3 * size);
  io::InstanceData items{.weight = std::vector(count, 1.0),
                         .interdiction_cost = std::vector(count, 1.0),
                         .capacity = capacity,
                         .budget = size,
                         .leader_x = std::vector(count, capacity)};
  for (std::size_t i = 0; i < count; ++i) {
    items.profit.push_back(2 * size - static_cast<double>(i));
    items.leader_y.push_back(capacity - static_cast<double>(i) + noise * random.real(-1, 1));
  }
  return items;
}

/// Spreads the weights over so many orders of magnitude, with the capacity near the smallest of them.
inline void spread_weights(io::InstanceData& items, double orders, Random& random) {
  for (double& weight : items.weight) weight = std::pow(10, orders * random.real());
  items.capacity = std::pow(100, random.real());
}

}  // namespace fixdim::testing
