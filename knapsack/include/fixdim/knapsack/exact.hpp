/// The continuous knapsack on rationals.
#pragma once

#include "fixdim/knapsack.hpp"
#include "fixdim/rational.hpp"

namespace fixdim::knapsack {

using ExactInstance = BasicInstance<Rational>;
using ExactSolution = BasicSolution<Rational>;

ExactSolution solve(const ExactInstance& instance);

}  // namespace fixdim::knapsack
