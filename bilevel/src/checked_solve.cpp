#include "checked_solve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "exact_fallback.hpp"

namespace fixdim::bilevel {
namespace {

bool never_gains(const Instance& instance) {
  const auto is_cost = [](double value) { return value >= 0; };
  return std::ranges::all_of(instance.leader_x, is_cost) && std::ranges::all_of(leader_y_of(instance), is_cost);
}

bool within_budget(const Instance& instance, const Outcome& outcome) {
  return outcome.budget_used <= instance.budget * (1 + tolerance::acceptance);
}

/// Whether shares and their values may underflow.
bool has_tiny_limit(const Instance& instance) {
  return !all_in_range(std::array{std::min(instance.capacity, 1.0), std::min(instance.budget, 1.0)}, false);
}

}  // namespace

void CheckedSolver::open(const Instance& instance) {
  instance_ = instance;
  ordered_ = false;
}

void CheckedSolver::solve(double budget, const Options& options, const Interrupt& interrupt, Solution& solution) {
  instance_.budget = budget;
  Partial partial;
  if (!climb(options, interrupt, partial, solution)) {
    keep_better_parts(partial, solution);
    if (!is_limit(solution.status)) solution.status = Status::numerical_trouble;
    solution.certificate.ranges.clear();
  }
  solution.bound = std::min(solution.bound, solution.objective);
}

/// The one ladder: the survey, the search on all items in order, and the same in rationals. Returns whether a step
/// proved its plan optimal. Otherwise `partial` has the best of the steps before the last.
bool CheckedSolver::climb(const Options& options, const Interrupt& interrupt, Partial& partial, Solution& solution) {
  const std::optional<Sum<double>> surveyed = survey_.solve(instance_, options, interrupt, solution, partial);
  if (surveyed && is_evident(*surveyed, solution)) return true;
  if (surveyed) partial = {std::move(solution.x), solution.bound};

  ++sorted_solves_;
  if (!ordered_) workspace_.open(instance_, options);
  ordered_ = true;
  workspace_.set_budget(instance_.budget);
  const bool affordable = workspace_.find_plan(options, interrupt, solution);
  if (is_limit(solution.status)) return false;
  const Sum<double> objective = workspace_.play_out(solution.x, solution);
  if ((affordable && is_evident(objective, solution)) || settle_at_zero(solution)) return true;
  if (const auto& best = workspace_.search().best().value; best && settle(best->value, solution)) return true;

  ++exact_solves_;
  keep_better_parts(partial, solution);
  partial = {solution.x, solution.bound};
  find_plan_exactly(instance_, workspace_.order(), options, interrupt, solution);
  return settle(solution.bound, solution);
}

/// Whether a plan within the budget and the bound agree so well that the checker must accept them.
bool CheckedSolver::is_evident(const Sum<double>& objective, const Solution& solution) const {
  const double doubt = std::abs(objective.value - solution.bound) + objective.noise(tolerance::rounding);
  return solution.status == Status::optimal && !has_tiny_limit(instance_) &&
         doubt <= tolerance::acceptance * std::abs(objective.value);
}

/// Whether the checker accepts the plan, rounded well. Our bound includes a generous estimate of rounding, where the
/// checker finds the true one.
bool CheckedSolver::settle(double optimum, Solution& solution) const {
  if (solution.status != Status::optimal) return false;
  round_well(optimum, solution);
  const Verdict verdict = verify(instance_, solution);
  if (verdict.accepted) solution.bound = solution.objective - verdict.gap;
  return verdict.accepted;
}

/// For a leader who never gains, zero multipliers prove a value of zero with no rounding. Tries the solution's plan,
/// and the plan that blocks every item whose packing would cost. Returns false if neither has that value.
bool CheckedSolver::settle_at_zero(Solution& solution) const {
  if (!never_gains(instance_) || has_tiny_limit(instance_)) return false;
  const Order& order = workspace_.order();
  const std::span<const double> leader_y = leader_y_of(instance_);
  const auto reaches_zero = [&](const Outcome& outcome) {
    return outcome.objective == 0 && outcome.budget_used <= instance_.budget * (1 - tolerance::cancellation);
  };
  if (!reaches_zero(solution)) {
    std::vector<double> x(order.items.size());
    for (const ItemIndex item : std::span(order.items).first(order.end)) x[item] = leader_y[item] > 0 ? 1 : 0;
    Outcome outcome = workspace_.evaluate(x);
    if (!reaches_zero(outcome)) return false;
    static_cast<Outcome&>(solution) = std::move(outcome);
    solution.x = std::move(x);
  }
  solution.status = Status::optimal;
  solution.bound = 0;
  solution.certificate.ranges = {{.first = 0, .last = order.end - order.begin}};
  return true;
}

/// Rounding a heavy item's share can leave a sliver of capacity, and a light item can make much of that. So each of the
/// few shares between 0 and 1 goes to whichever neighbouring double keeps the objective nearest. Writes the outcome.
void CheckedSolver::round_well(double optimum, Solution& solution) const {
  constexpr int most_fractions = 3;  // A vertex has one for each row.
  std::vector<double>& x = solution.x;
  const auto miss = [&] { return std::abs(workspace_.play_out(x, solution).value - optimum); };
  double least_miss = miss();
  int fractions = 0;
  for (double& share : x) {
    if (share == 0 || share == 1 || ++fractions > most_fractions) continue;
    for (const double neighbour : {std::nextafter(share, 0.0), std::nextafter(share, 1.0)}) {
      const double kept = std::exchange(share, neighbour);
      const double missed = miss();
      if (missed >= least_miss) share = kept;
      least_miss = std::min(least_miss, missed);
    }
  }
  workspace_.play_out(x, solution);
}

/// Gives the solution the better plan, with its outcome, and the better bound.
void CheckedSolver::keep_better_parts(Partial& partial, Solution& solution) const {
  solution.bound = std::max(solution.bound, partial.bound);
  workspace_.play_out(solution.x, solution);
  if (partial.x.empty()) return;
  Outcome earlier = workspace_.evaluate(partial.x);
  if (!within_budget(instance_, earlier)) return;
  if (within_budget(instance_, solution) && solution.objective <= earlier.objective) return;
  solution.x.swap(partial.x);
  static_cast<Outcome&>(solution) = std::move(earlier);
}

}  // namespace fixdim::bilevel
