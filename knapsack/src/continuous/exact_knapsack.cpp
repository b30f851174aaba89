#include "base/exact_number.hpp"
#include "continuous/packing.hpp"
#include "fixdim/knapsack/exact.hpp"

namespace fixdim::knapsack {

ExactSolution solve(const ExactInstance& instance) {
  ThresholdSearch<Rational> search;
  ExactSolution solution;
  solve_into(instance, search, solution);
  return solution;
}

}  // namespace fixdim::knapsack
