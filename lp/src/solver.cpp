#include <string>
#include <utility>

#include "base/parallel.hpp"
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

std::vector<Solution> solve_batch(std::span<const Problem> problems, const Options& options) {
  const Interrupt interrupt(options.time_limit, options.stop);
  const unsigned threads = thread_count(options.threads);
  std::vector<Driver> drivers(threads);
  std::vector<Solution> solutions(problems.size());
  // Runs of problems, so that a thread's task outweighs the cost of handing it out.
  const std::size_t run = 1 + problems.size() / (std::size_t{64} * threads);
  parallel_for((problems.size() + run - 1) / run, threads, [&](std::size_t task, unsigned thread) {
    Options single = options;
    single.threads = 1;
    for (std::size_t index = task * run; index < std::min(problems.size(), (task + 1) * run); ++index) {
      single.time_limit = interrupt.remaining();
      try {
        drivers[thread].solve(problems[index], nullptr, single, solutions[index]);
      } catch (const InvalidInput& error) {
        throw InvalidInput("problems[" + std::to_string(index) + "]: " + error.what());
      }
    }
  });
  return solutions;
}

}  // namespace fixdim::lp
