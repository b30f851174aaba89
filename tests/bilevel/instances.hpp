#pragma once

#include <gtest/gtest.h>

#include <array>
#include <cstddef>
#include <vector>

#include "fixdim/bilevel.hpp"
#include "fixdim/io/instance.hpp"
#include "fixdim/lp/problem.hpp"
#include "support/assertions.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

using Items = io::InstanceData;

inline constexpr std::array both_followers = {bilevel::Follower::optimistic, bilevel::Follower::pessimistic};
inline constexpr std::array both_methods = {bilevel::Method::search, bilevel::Method::enumerate};
inline constexpr std::array both_engines = {lp::Engine::sampling, lp::Engine::megiddo};

/// The paper's first example. The optimum is 20/3, at x = (2/3, 0, 0).
inline Items first_example() {
  return {.profit = {10, 8, 6}, .weight = {4, 4, 4}, .interdiction_cost = {3, 1, 1}, .capacity = 3, .budget = 2};
}

/// Whole numbers, full of ties, zeros and losses, with any kind of leader and a tight, zero or ample limit.
Items whole_items(Random& random, std::size_t count);

/// `whole_items` of up to a few dozen items.
Items small_items(Random& random);

/// The error that `verify` allows the leader's value, as does every test.
double allowance(const bilevel::Instance& instance, const bilevel::Solution& solution);

/// Whether the certificate proves the optimum, and the fields that `verify` leaves alone agree with the plan.
::testing::AssertionResult proven(const bilevel::Instance& instance, const bilevel::Solution& solution);

/// Solves, and expects the solution to be `proven`.
bilevel::Solution solve_proven(const Items& items, const bilevel::Options& options = {});

/// Whether two solutions agree to the last bit.
bool identical(const bilevel::Solution& a, const bilevel::Solution& b);

}  // namespace fixdim::testing
