#include <utility>

#include "driver.hpp"
#include "fixdim/lp.hpp"

namespace fixdim::lp {

struct Solver::State {
  Options options;
  Driver driver;
  Solution solution;
};

Solver::Solver(Options options) : state_(std::make_unique<State>()) { state_->options = std::move(options); }
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Options& Solver::options() { return state_->options; }

const Solution& Solver::solve(const Problem& problem) {
  state_->driver.solve(problem, nullptr, state_->options, state_->solution);
  return state_->solution;
}

const Solution& Solver::solve(const Problem& problem, const Solution& start) {
  state_->driver.solve(problem, &start, state_->options, state_->solution);
  return state_->solution;
}

Solution solve(const Problem& problem, const Options& options) {
  Solution solution;
  Driver().solve(problem, nullptr, options, solution);
  return solution;
}

}  // namespace fixdim::lp
