/// Checks that a plan is feasible, that the reply and the objective are its own, and that the certificate lets no plan
/// do better. Only the follower's order of a floating-point result rounds, and nothing calls the solver.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <vector>

#include "base/exact_number.hpp"
#include "base/rejection.hpp"
#include "check/range_bounds.hpp"
#include "check/rounding.hpp"
#include "fixdim/bilevel/exact.hpp"

namespace fixdim::bilevel::checker {
namespace {

using rejection::fail;
using rejection::is_finite;
using rejection::Rejection;

/// Ties are there to undo rounding, so neighbours that tie may differ by only this share of the tolerance.
constexpr double tie_step_share = 1e-3;

/// Each range whose multipliers are recomputed costs a pass. Only those that tie with the optimum can need it.
constexpr std::size_t most_mending_visits = 100'000'000;

template <class Error, class Numbers>
void check_numbers(const char* name, const Numbers& numbers, std::size_t count, bool may_be_negative) {
  if (numbers.size() != count) fail<Error>(name, ": has ", numbers.size(), " entries for ", count, " items");
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_finite(numbers[i])) fail<Error>(name, "[", i, "]: is not a finite number");
    if (!may_be_negative && numbers[i] < 0) fail<Error>(name, "[", i, "]: is negative");
  }
}

template <class Number>
void validate(const BasicInstance<Number>& instance) {
  const std::size_t count = instance.profit.size();
  check_numbers<InvalidInput>("profit", instance.profit, count, true);
  check_numbers<InvalidInput>("weight", instance.weight, count, false);
  check_numbers<InvalidInput>("interdiction_cost", instance.interdiction_cost, count, false);
  if (!instance.leader_x.empty()) check_numbers<InvalidInput>("leader_x", instance.leader_x, count, true);
  if (!instance.leader_y.empty()) check_numbers<InvalidInput>("leader_y", instance.leader_y, count, true);
  if (!is_finite(instance.capacity) || instance.capacity < 0) fail<InvalidInput>("capacity: is negative or not finite");
  if (!is_finite(instance.budget) || instance.budget < 0) fail<InvalidInput>("budget: is negative or not finite");
}

template <class Number>
void check_shape(const BasicSolution<Number>& solution, std::size_t count) {
  if (solution.status != Status::optimal) fail("the status ", to_string(solution.status), " proves no optimum");
  if (!is_finite(solution.objective)) fail("objective: is not a finite number");
  if (!is_finite(solution.follower_profit)) fail("follower_profit: is not a finite number");
  check_numbers<Rejection>("x", solution.x, count, false);
  check_numbers<Rejection>("y", solution.y, count, false);
  for (std::size_t i = 0; i < count; ++i) {
    if (solution.x[i] > 1) fail("x[", i, "]: is above 1");
    if (solution.y[i] > 1) fail("y[", i, "]: is above 1");
  }
}

/// The ranges tile the positions, and their multipliers have the signs that make the bounds valid.
template <class Number>
void check_ranges(const std::vector<BasicRange<Number>>& ranges, std::size_t last_position) {
  std::size_t next = 0;
  for (const BasicRange<Number>& range : ranges) {
    if (range.first > next) fail("the ranges leave a gap: none covers position ", next);
    if (range.first < next || range.last < range.first) fail("the ranges do not rise at position ", range.first);
    if (range.last > last_position) fail("a range ends beyond the last position, ", last_position);
    if (!is_finite(range.capacity_multiplier) || !is_finite(range.budget_multiplier)) {
      fail("the range from position ", next, " has a multiplier that is not a finite number");
    }
    if (range.budget_multiplier < 0) fail("the range from position ", next, " has a negative budget multiplier");
    if (range.last == last_position && range.capacity_multiplier < 0) {
      fail("the subproblem with no critical item has a negative capacity multiplier");
    }
    next = range.last + 1;
  }
  if (next <= last_position) fail("the ranges leave a gap: none covers position ", next);
}

void check_ties(const Ties& ties, double tolerance) {
  const double most_step = std::max(tie_step_share * tolerance, tolerance::rounding);
  if (ties.widest_step > most_step) fail("tie_ulps joins ratios that differ by ", ties.widest_step, " of their size");
  if (ties.widest_chain > tolerance) {
    fail("tie_ulps joins a chain of ratios whose ends differ by ", ties.widest_chain, " of their size");
  }
}

/// The optimum lies between the lowest bound and the value of a plan within the budget. Both must be near the
/// objective. An exact result has a tolerance of zero.
template <class Number>
class Checker {
 public:
  Checker(const BasicInstance<Number>& instance, const BasicSolution<Number>& solution, double tolerance)
      : instance_(instance),
        solution_(solution),
        tolerance_(tolerance),
        order_(order_of(instance, solution.certificate.follower, solution.certificate.tie_ulps)),
        game_(game_of(instance, order_)),
        profit_(in_order<Number>(instance.profit, order_)),
        x_(in_order<Number>(solution.x, order_)),
        reply_(game_, x_),
        objective_(solution.objective) {
    if constexpr (!is_exact<Number>) allowance_ = objective_allowance(game_, x_, reply_, solution.objective, tolerance);
  }

  Verdict verdict() const {
    check_ties(order_.ties, tolerance_);
    check_ranges(solution_.certificate.ranges, game_.last_position());
    check_outcome();
    const std::optional<Rational> attained = value_within_budget();
    const Rational highest = attained.value_or(objective_);
    const bool ties_matter = order_.ties.reorder && !plain();
    return {.accepted = true,
            .gap = rounded_up(std::max<Rational>(highest - objective_, objective_ - lowest_bound())),
            .up_to_rounding = !attained || ties_matter,
            .claim = claim(ties_matter)};
  }

 private:
  bool plain() const { return std::ranges::equal(leader_y_or_profit(instance_), instance_.profit); }

  Rational profit_of(const Reply<Number>& reply) const {
    return reply.packed([&](std::size_t k) -> const Number& { return profit_[k]; });
  }

  /// If the leader pays the follower's profit, exact ratios in place of the tie rule only add a little to that.
  Rational highest_value(const Reply<Number>& reply) const {
    if (!order_.ties.reorder || !plain()) return reply.objective();
    const auto chain = static_cast<double>(order_.ties.widest_chain + (4 * std::numeric_limits<Real>::epsilon()));
    return reply.objective() + Rational(2 * chain / (1 - chain)) * profit_of(reply);
  }

  std::string claim(bool ties_matter) const {
    std::ostringstream words;
    words.precision(2);
    const bool optimistic = solution_.certificate.follower == Follower::optimistic;
    words << "optimal against " << (optimistic ? "an optimistic" : "a pessimistic") << " follower";
    if (ties_matter) words << " who ties ratios within " << std::max(order_.ties.widest_chain, 0x1p-52);
    return words.str();
  }

  /// The plan as it is written has the stated reply and values.
  void check_outcome() const {
    if (const Rational overspent = reply_.overspent(); overspent > Rational(tolerance_) * Rational(game_.budget)) {
      reject_spending(overspent);
    }
    const Rational gained = profit_of(reply_);
    check_reply(rounded(gained));
    if (const Rational value = reply_.objective(); abs(value - objective_) > Rational(allowance_)) {
      fail("the objective is ", rounded(objective_), ", but the plan gives ", rounded(value));
    }
    if (const Rational stated(solution_.follower_profit); abs(gained - stated) > Rational(tolerance_) * gained) {
      fail("the follower's profit is ", rounded(stated), ", but the reply gives ", rounded(gained));
    }
  }

  /// Nothing that is proved rests on y. Its errors must be small one by one, and to the capacity and both players.
  void check_reply(double gained) const {
    struct {
      double capacity = 0;
      double follower = 0;
      double leader = 0;
    } harm;
    const std::vector<Number> y = in_order<Number>(solution_.y, order_);
    for (std::size_t k = 0; k < y.size(); ++k) {
      if (y[k] == reply_.share(k)) continue;
      if constexpr (!is_exact<Number>) {
        const double error = std::abs(y[k] - reply_.share(k));
        const double weight = error * game_.items[k].weight;
        harm.capacity += weight;
        harm.follower += error * std::abs(profit_[k]);
        harm.leader += error * std::abs(game_.items[k].leader_y);
        const bool sliver = reply_.critical() < game_.wanted && k >= game_.weightless && k < game_.wanted &&
                            weight < tolerance::cancellation * game_.capacity;
        const bool harmless = harm.capacity <= tolerance_ * game_.capacity && harm.follower <= tolerance_ * gained &&
                              harm.leader <= allowance_;
        if (harmless && (error <= tolerance_ || sliver)) continue;
      }
      fail("y is not the follower's best reply, which has y[", order_.items[k],
           "] = ", static_cast<double>(reply_.share(k)));
    }
  }

  /// None if the plan fits the budget only up to the rounding of the costs.
  std::optional<Rational> value_within_budget() const {
    if constexpr (!is_exact<Number>) {
      if (const Rational overspent = reply_.overspent(); overspent > 0) {
        const std::vector<double> plan = trimmed(game_, x_, reply_);
        const Reply<double> reply(game_, plan);
        if (reply.objective() - objective_ <= Rational(allowance_)) return highest_value(reply);
        if (!overspends_by_rounding(game_, x_, overspent)) reject_spending(overspent);
        return std::nullopt;
      }
    }
    return highest_value(reply_);
  }

  [[noreturn]] void reject_spending(const Rational& overspent) const {
    fail("the plan is over the budget ", static_cast<double>(game_.budget), " by ", rounded(overspent));
  }

  /// No plan is better than this, which is at most the objective.
  Rational lowest_bound() const {
    std::vector<BasicRange<Number>> infeasible;
    std::vector<BasicRange<Number>> others;
    std::ranges::partition_copy(solution_.certificate.ranges, std::back_inserter(infeasible),
                                std::back_inserter(others), &BasicRange<Number>::infeasible);
    RangeBounds<Number> bounds(game_);
    bounds.for_each(infeasible, [](const BasicRange<Number>& range, const Exact<Number>& bound) {
      if (bound.sign() <= 0) fail("positions ", range.first, " to ", range.last, " are not proven infeasible");
    });

    Exact<Number> lowest(solution_.objective);
    const Exact<Number> needed = lowest - Exact<Number>(allowance_);
    std::vector<BasicRange<Rational>> mended;
    bounds.for_each(others, [&](const BasicRange<Number>& range, const Exact<Number>& bound) {
      if (bound >= lowest) return;
      if (bound >= needed) {
        lowest = bound;
        return;
      }
      if constexpr (!is_exact<Number>) {
        if (mended.size() * x_.size() < most_mending_visits && may_be_rounding(range, needed - bound)) {
          return mended.push_back(at_exact_vertex(game_, range));
        }
      }
      reject_bound(range.first, range.last, to_rational(bound));
    });
    return std::min(to_rational(lowest), lowest_mended_bound(mended));
  }

  /// Only saves time: a shortfall beyond this is not worth mending.
  bool may_be_rounding(const Range& range, const Dyadic& shortfall) const {
    Real size = 0;
    for (const Item<double>& item : game_.items) {
      size += (std::abs(Real{range.capacity_multiplier}) * item.weight) + (Real{range.budget_multiplier} * item.cost);
    }
    return static_cast<double>(shortfall) <= tolerance_ * size;
  }

  Rational lowest_mended_bound(std::span<const BasicRange<Rational>> ranges) const {
    Rational lowest = objective_;
    if constexpr (!is_exact<Number>) {
      if (ranges.empty()) return lowest;
      const Game<Rational> game = exact_copy(game_);
      RangeBounds<Rational>(game).for_each(ranges, [&](const BasicRange<Rational>& range, const Rational& bound) {
        if (objective_ - bound > Rational(allowance_)) reject_bound(range.first, range.last, bound);
        lowest = std::min(lowest, bound);
      });
    }
    return lowest;
  }

  [[noreturn]] void reject_bound(std::size_t first, std::size_t last, const Rational& bound) const {
    fail("the objective ", rounded(objective_), " is not proven optimal: the bound at positions ", first, " to ", last,
         " is only ", rounded(bound));
  }

  const BasicInstance<Number>& instance_;
  const BasicSolution<Number>& solution_;
  double tolerance_;
  Order order_;
  Game<Number> game_;
  std::vector<Number> profit_;
  std::vector<Number> x_;
  Reply<Number> reply_;
  Rational objective_;
  double allowance_ = 0;
};

template <class Number>
Verdict verdict(const BasicInstance<Number>& instance, const BasicSolution<Number>& solution, double tolerance) {
  validate(instance);
  try {
    check_shape(solution, instance.profit.size());
    return Checker<Number>(instance, solution, tolerance).verdict();
  } catch (const Rejection& rejection) {
    return {.reason = rejection.what()};
  }
}

}  // namespace
}  // namespace fixdim::bilevel::checker

namespace fixdim::bilevel {

Verdict verify(const Instance& instance, const Solution& solution, double tolerance) {
  rejection::require_tolerance(tolerance);
  if (solution.certificate.tie_ulps * std::numeric_limits<double>::epsilon() > tolerance) {
    return {.reason = "tie_ulps lets ratios tie that differ by more than the tolerance"};
  }
  return checker::verdict(instance, solution, tolerance);
}

Verdict verify(const ExactInstance& instance, const ExactSolution& solution) {
  return checker::verdict(instance, solution, 0);
}

}  // namespace fixdim::bilevel
