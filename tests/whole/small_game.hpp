/// Seeded instances in integers, and their optima by trying everything.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "fixdim/bilevel/whole.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

struct SmallGame {
  std::vector<std::int64_t> profit{};
  std::vector<std::int64_t> weight{};
  std::vector<std::int64_t> cost{};
  std::int64_t capacity = 0;
  std::int64_t budget = 0;

  /// With every number divided by `divisor`.
  bilevel::Instance instance(double divisor = 1) const;
};

/// Values up to `largest`, from one of the literature's families, with zeros, losses and copies mixed in.
SmallGame random_game(Random& random, int items, int largest);

/// For each set of items that is left, as a bit mask, the most that the follower can make of it.
std::vector<double> best_replies(const SmallGame& game, bilevel::Whole whole);

/// The least of those that the budget reaches.
double best_plan_value(const SmallGame& game, const std::vector<double>& replies);

/// The set of items that a plan leaves.
std::size_t left_by(const std::vector<double>& x);

}  // namespace fixdim::testing
