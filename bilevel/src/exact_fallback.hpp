#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "fixdim/bilevel/exact.hpp"
#include "follower/exact_order.hpp"
#include "subproblem/exact_engines.hpp"
#include "workspace.hpp"

namespace fixdim::bilevel {

/// Solves an instance of doubles in rationals, with the order that doubles gave it, and rounds the solution.
class ExactFallback {
 public:
  ExactFallback(const Instance& instance, const Order& order)
      : profit_(exact_copy(instance.profit)),
        weight_(exact_copy(instance.weight)),
        cost_(exact_copy(instance.interdiction_cost)),
        leader_x_(exact_copy(instance.leader_x)),
        leader_y_(exact_copy(instance.leader_y)) {
    workspace_.open(
        {profit_, weight_, cost_, Rational(instance.capacity), Rational(instance.budget), leader_x_, leader_y_}, order);
  }

  void solve(Options options, const Interrupt& interrupt, Solution& solution) {
    // The relaxed form needs an order by exact ratios, so this is a job for the search.
    options.method = Method::search;
    ExactSolution exact;
    workspace_.solve(options, interrupt, exact);

    solution.status = exact.status;
    solution.subproblems_solved += exact.subproblems_solved;
    solution.x = rounded_copy(exact.x);
    const ExactOutcome attained = round_plan_well(exact, solution.x);
    // Where no plan of doubles comes near the optimum, the optimum is still the value to report.
    const bool near = abs(attained.objective - exact.objective) <= plan_size(exact) * Rational(tolerance::acceptance);
    write_outcome(near ? attained : exact, solution);
    solution.bound = std::min(rounded(exact.bound), solution.objective);
    write_ranges(exact.certificate.ranges, solution.certificate.ranges);
  }

 private:
  static std::vector<Rational> exact_copy(std::span<const double> values) { return {values.begin(), values.end()}; }

  static std::vector<double> rounded_copy(const std::vector<Rational>& values) {
    std::vector<double> doubles(values.size());
    std::ranges::transform(values, doubles.begin(), [](const Rational& value) { return rounded(value); });
    return doubles;
  }

  /// The size of the objective's terms, and a millionth of the data's for an optimum near zero.
  Rational plan_size(const ExactSolution& exact) const {
    const std::span<const Rational> leader_y = leader_y_of(workspace_.instance());
    const Rational floor(1, 1'000'000);
    Rational size;
    for (std::size_t i = 0; i < leader_x_.size(); ++i) size += abs(leader_x_[i]) * (exact.x[i] + floor);
    for (std::size_t i = 0; i < leader_y.size(); ++i) size += abs(leader_y[i]) * (exact.y[i] + floor);
    return size;
  }

  /// Rounding a share can leave a sliver of capacity, and a light item can make much of that. So each of the few
  /// rounded shares goes to whichever neighbouring double keeps the objective nearer. Returns that plan's outcome.
  ExactOutcome round_plan_well(const ExactSolution& exact, std::vector<double>& x) const {
    ExactOutcome best = workspace_.evaluate(exact_copy(x));
    for (std::size_t i = 0; i < x.size(); ++i) {
      const int side = exact.x[i].compare(Rational(x[i]));
      if (side == 0) continue;
      const double nearest = std::exchange(x[i], std::nextafter(x[i], side > 0 ? 1.0 : 0.0));
      ExactOutcome other = workspace_.evaluate(exact_copy(x));
      if (abs(other.objective - exact.objective) < abs(best.objective - exact.objective)) {
        best = std::move(other);
      } else {
        x[i] = nearest;
      }
    }
    return best;
  }

  static void write_outcome(const ExactOutcome& exact, Outcome& outcome) {
    outcome = {.objective = rounded(exact.objective),
               .follower_profit = rounded(exact.follower_profit),
               .budget_used = rounded(exact.budget_used),
               .y = rounded_copy(exact.y),
               .critical_item = exact.critical_item,
               .capacity_price = rounded(exact.capacity_price),
               .item_prices = rounded_copy(exact.item_prices)};
  }

  static void write_ranges(const std::vector<BasicRange<Rational>>& exact, std::vector<Range>& ranges) {
    ranges.clear();
    for (const BasicRange<Rational>& range : exact) {
      // A proof of infeasibility may have no margin to lose. Its multipliers are in the ratio of one item's cost and
      // weight, so as whole numbers they are doubles.
      const Rational scale = range.infeasible ? Rational(denominator(range.budget_multiplier)) : Rational(1);
      ranges.push_back({range.first, range.last, rounded(Rational(scale * range.capacity_multiplier)),
                        rounded(Rational(scale * range.budget_multiplier)), range.infeasible});
    }
  }

  std::vector<Rational> profit_, weight_, cost_, leader_x_, leader_y_;
  Workspace<Rational> workspace_;
};

}  // namespace fixdim::bilevel
