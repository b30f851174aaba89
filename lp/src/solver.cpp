#include <utility>

#include "driver.hpp"
#include "fixdim/lp.hpp"
#include "small/small.hpp"

namespace fixdim::lp {

struct Solver::State {
  Options options;
  Driver driver;
  Solution solution;

  const Solution& solve(const Problem& problem, const Solution* start) {
    if (!solve_small(problem, options, solution)) driver.solve(problem, start, options, solution);
    return solution;
  }
};

Solver::Solver(Options options) : state_(std::make_unique<State>()) { state_->options = std::move(options); }
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Options& Solver::options() { return state_->options; }

const Solution& Solver::solve(const Problem& problem) { return state_->solve(problem, nullptr); }

const Solution& Solver::solve(const Problem& problem, const Solution& start) { return state_->solve(problem, &start); }

Solution solve(const Problem& problem, const Options& options) {
  Solution solution;
  if (!solve_small(problem, options, solution)) Driver().solve(problem, nullptr, options, solution);
  return solution;
}

}  // namespace fixdim::lp
