/// For rationals: the passes of `lineup_kernels.hpp`, and the engines of `subproblems.hpp`.
#pragma once

#include <algorithm>

#include "common/exact_number.hpp"
#include "fixdim/knapsack/exact.hpp"
#include "lineup.hpp"
#include "subproblems.hpp"

namespace fixdim::bilevel {

inline Sum<Rational> cheapest_choices(const Lineup<Rational>& lineup, const Multipliers<Rational>& multipliers,
                                      std::size_t place, std::size_t /*reach*/) {
  Sum<Rational> sum;
  for (std::size_t i = 0; i < lineup.size(); ++i) {
    const Rational other = i < place ? lineup.packed(i, multipliers) : Rational(0);
    sum.add(std::min(lineup.interdicted(i, multipliers), other));
  }
  return sum;
}

inline Sum<Rational> dot(std::span<const Rational> a, std::span<const Rational> b) {
  Sum<Rational> sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.add(a[i], b[i]);
  return sum;
}

template <>
class Engines<Rational> {
 public:
  const lp::ExactSolution& solve(const lp::ExactProblem& problem, const lp::Options& options, bool /*warm*/) {
    return lp_ = lp::solve(problem, options);
  }
  const knapsack::ExactSolution& solve(const knapsack::ExactInstance& instance) {
    return knapsack_ = knapsack::solve(instance);
  }

 private:
  lp::ExactSolution lp_;
  knapsack::ExactSolution knapsack_;
};

}  // namespace fixdim::bilevel
