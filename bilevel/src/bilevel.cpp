#include "fixdim/bilevel.hpp"

#include <utility>

#include "checked_solve.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {
namespace {

void solve_into(CheckedSolver& solver, const Instance& instance, const Options& options, Solution& solution) {
  const Interrupt interrupt(options.time_limit, options.stop);
  solver.open(instance);
  solver.solve(instance.budget, options, interrupt, solution);
}

}  // namespace

struct Solver::State {
  Options options;
  CheckedSolver solver;
  Solution solution;
};

Solver::Solver(Options options) : state_(std::make_unique<State>()) { state_->options = std::move(options); }
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Options& Solver::options() { return state_->options; }

const Solution& Solver::solve(const Instance& instance) {
  solve_into(state_->solver, instance, state_->options, state_->solution);
  return state_->solution;
}

Solution solve(const Instance& instance, const Options& options) {
  CheckedSolver solver;
  Solution solution;
  solve_into(solver, instance, options, solution);
  return solution;
}

Outcome evaluate(const Instance& instance, std::span<const double> x, const Options& options) {
  return Workspace<double>(instance, options).evaluate(x);
}

std::vector<std::size_t> follower_order(const Instance& instance, const Options& options) {
  return Workspace<double>(instance, options).follower_order();
}

Subproblem solve_subproblem(const Instance& instance, std::optional<std::size_t> critical_item, Form form,
                            const Options& options) {
  return Workspace<double>(instance, options).solve_subproblem(critical_item, form, options);
}

std::vector<Subproblem> profile(const Instance& instance, Form form, const Options& options) {
  return Workspace<double>(instance, options).profile(form, options);
}

}  // namespace fixdim::bilevel
