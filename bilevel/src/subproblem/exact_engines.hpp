#pragma once

#include "base/exact_number.hpp"
#include "fixdim/knapsack/exact.hpp"
#include "fixdim/lp/exact.hpp"
#include "follower/exact_sums.hpp"
#include "subproblem/subproblems.hpp"

namespace fixdim::bilevel {

template <>
class Engines<Rational> {
 public:
  using Bound = lp::ExactBound;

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
