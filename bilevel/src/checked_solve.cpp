#include "checked_solve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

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

/// What the plan costs beyond the budget, with no rounding to speak of.
double overspent(const Instance& instance, std::span<const double> x) {
  Tally<double> excess(-instance.budget);
  for (std::size_t i = 0; i < x.size(); ++i) excess.add(instance.interdiction_cost[i], x[i]);
  return std::max(0.0, excess.value());
}

}  // namespace

void CheckedSolver::open(const Instance& instance) {
  instance_ = instance;
  ordered_ = false;
}

/// The one ladder: doubles, then their plan rounded with care and shown to the checker, then rationals.
void CheckedSolver::solve(double budget, const Options& options, const Interrupt& interrupt, Solution& solution) {
  instance_.budget = budget;
  if (!ordered_) workspace_.open(instance_, options);
  ordered_ = true;
  workspace_.set_budget(budget);
  workspace_.find_plan(options, interrupt, solution);
  const Sum<double> objective = workspace_.play_out(solution.x, solution);

  if (!is_limit(solution.status) && !is_evident(objective, solution) && !settle_at_zero(solution)) {
    const Search<double>::Incumbent& best = workspace_.search().best();
    const Sum<double> value = best.value.value_or(Sum<double>{});
    if (!settle({value.value, best.prices.budget}, solution)) {
      ++exact_solves_;
      Solution in_doubles = solution;
      const Optimum optimum = find_plan_exactly(instance_, workspace_.order(), options, interrupt, solution);
      solution.subproblems_solved += in_doubles.subproblems_solved;
      if (!settle(optimum, solution)) keep_better_parts(std::move(in_doubles), solution);
    }
  }
  solution.bound = std::min(solution.bound, solution.objective);
}

/// Whether plan and bound agree so well that the checker must accept them.
bool CheckedSolver::is_evident(const Sum<double>& objective, const Solution& solution) const {
  return solution.status == Status::optimal && within_budget(instance_, solution) && !has_tiny_limit(instance_) &&
         std::abs(objective.value - solution.bound) <= objective.noise(tolerance::acceptance);
}

/// Whether the plan, rounded well, is optimal. Our bound includes a generous estimate of rounding, where the checker
/// finds the true one. But the checker lets a plan overspend a little, which must not buy it a better value.
bool CheckedSolver::settle(const Optimum& optimum, Solution& solution) const {
  if (solution.status != Status::optimal) return false;
  const Sum<double> objective = round_well(optimum.value, solution);
  if (!(optimum.budget_price * overspent(instance_, solution.x) <= objective.noise(default_verify_tolerance))) {
    return false;
  }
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
    return outcome.objective == 0 && within_budget(instance_, outcome);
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
Sum<double> CheckedSolver::round_well(double optimum, Solution& solution) const {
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
  return workspace_.play_out(x, solution);
}

/// Rationals have met a limit, or no plan in doubles attains their optimum. Keeps the better plan and the better bound.
void CheckedSolver::keep_better_parts(Solution earlier, Solution& solution) const {
  workspace_.play_out(solution.x, solution);
  if (within_budget(instance_, earlier) && earlier.objective < solution.objective) {
    solution.x = std::move(earlier.x);
    workspace_.play_out(solution.x, solution);
  }
  solution.bound = std::max(solution.bound, earlier.bound);
  if (!is_limit(solution.status)) solution.status = Status::numerical_trouble;
  solution.certificate.ranges.clear();
}

}  // namespace fixdim::bilevel
