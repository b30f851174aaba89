/// Seeded instances of the benchmark families. A recipe gives the same instance on every platform.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "fixdim/io/instance.hpp"

namespace fixdim::io {

/// How an item's profit, weight and cost relate. What a family does not fix is drawn uniformly from 1 to 1000.
enum class Family : std::uint8_t {
  uncorrelated,
  weakly_correlated,     ///< The profit is within 100 of the weight, and at least 1.
  strongly_correlated,   ///< The profit is the weight plus 100.
  profit_equals_weight,  ///< Every ratio ties.
  cost_equals_weight,
  cost_equals_profit,
  integers,  ///< Uncorrelated whole numbers from 1 to 100: many ties.
};

/// What the leader minimises.
enum class Objective : std::uint8_t {
  plain,   ///< The follower's profit.
  count,   ///< The number of items packed: `leader_y` is 1.
  random,  ///< `leader_x` and `leader_y` are drawn from −1000 to 1000; for `integers`, from −100 to 100.
};

inline constexpr std::array all_families = {Family::uncorrelated,
                                            Family::weakly_correlated,
                                            Family::strongly_correlated,
                                            Family::profit_equals_weight,
                                            Family::cost_equals_weight,
                                            Family::cost_equals_profit,
                                            Family::integers};
inline constexpr std::array all_objectives = {Objective::plain, Objective::count, Objective::random};

/// The enumerator's own name, such as "weakly_correlated".
std::string_view to_string(Family family);
std::string_view to_string(Objective objective);

/// With the default shares the leader can neither empty the knapsack nor leave it room for all that remains.
struct Recipe {
  std::size_t items = 0;
  Family family = Family::uncorrelated;
  Objective objective = Objective::plain;
  std::uint64_t seed = 1;
  double capacity_share = 0.3;  ///< Of the total weight.
  double budget_share = 0.2;    ///< Of the total interdiction cost.
};

/// The items depend on the family and the seed only, so the three objectives share them.
InstanceData generate(const Recipe& recipe);

}  // namespace fixdim::io
