#include "fixdim/knapsack.hpp"

#include "continuous/packing.hpp"

namespace fixdim::knapsack {

struct Solver::State {
  ThresholdSearch<double> search;
  Solution solution;
};

Solver::Solver() : state_(std::make_unique<State>()) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

const Solution& Solver::solve(const Instance& instance) {
  solve_into(instance, state_->search, state_->solution);
  return state_->solution;
}

Solution solve(const Instance& instance) {
  ThresholdSearch<double> search;
  Solution solution;
  solve_into(instance, search, solution);
  return solution;
}

}  // namespace fixdim::knapsack
