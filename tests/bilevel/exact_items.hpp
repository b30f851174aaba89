#pragma once

#include <vector>

#include "bilevel/instances.hpp"
#include "fixdim/bilevel/exact.hpp"

namespace fixdim::testing {

using ExactItems = io::BasicInstanceData<Rational>;

/// To the nearest double, or exactly from doubles.
template <class To, class From>
io::BasicInstanceData<To> converted(const io::BasicInstanceData<From>& items) {
  const auto each = [](const std::vector<From>& values) {
    std::vector<To> result;
    result.reserve(values.size());
    for (const From& value : values) result.push_back(static_cast<To>(value));
    return result;
  };
  return {each(items.profit),
          each(items.weight),
          each(items.interdiction_cost),
          static_cast<To>(items.capacity),
          static_cast<To>(items.budget),
          each(items.leader_x),
          each(items.leader_y)};
}

inline Rational power_of_ten(int exponent) {
  const Rational power(pow(boost::multiprecision::cpp_int(10), static_cast<unsigned>(std::abs(exponent))));
  return exponent < 0 ? Rational(1 / power) : power;
}

/// Solves, and expects a proof with no gap.
inline bilevel::ExactSolution solve_proven(const ExactItems& items, const bilevel::Options& options = {}) {
  bilevel::ExactSolution solution = bilevel::solve(items.view(), options);
  const Verdict verdict = bilevel::verify(items.view(), solution);
  EXPECT_TRUE(accepted(verdict));
  EXPECT_EQ(verdict.gap, 0);
  EXPECT_EQ(solution.bound, solution.objective);
  return solution;
}

}  // namespace fixdim::testing
