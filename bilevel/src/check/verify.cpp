/// Checks that a plan is feasible, that the reply and the objective are its own, and that the certificate lets no plan
/// do better. Only the follower's order of a floating-point result rounds, and nothing calls the solver.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "base/rejection.hpp"
#include "check/column.hpp"
#include "check/order.hpp"
#include "fixdim/bilevel/exact.hpp"

namespace fixdim::bilevel::checker {
namespace {

/// A value that should be zero has no size to measure its error by, so it is measured by this share of the sizes of
/// all its coefficients. The allowance then never depends on the multipliers, which a forger could inflate.
constexpr double least_share_of_coefficients = 1e-6;

using rejection::fail;
using rejection::Rejection;

double rounded(const Rational& value) { return static_cast<double>(value); }
bool is_finite(double value) { return std::isfinite(value); }
bool is_finite(const Rational& /*value*/) { return true; }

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

/// The instance in the follower's order and in exact numbers.
template <class Number>
class Checker {
 public:
  Checker(const BasicInstance<Number>& instance, const BasicCertificate<Number>& certificate, double tolerance)
      : order_(order_of(instance, certificate.follower, certificate.tie_ulps)),
        profit_(in_order(instance.profit)),
        weight_(in_order(instance.weight)),
        cost_(in_order(instance.interdiction_cost)),
        leader_x_(in_order(instance.leader_x)),
        leader_y_(in_order(instance.leader_y.empty() ? instance.profit : instance.leader_y)),
        capacity_(instance.capacity),
        budget_(instance.budget),
        tolerance_(tolerance) {}

  /// By how much the best plan may beat this solution.
  Rational proven_gap(const BasicSolution<Number>& solution) const {
    check_shape(solution);
    check_ranges(solution.certificate.ranges);
    const Rational allowance = check_outcome(solution);

    const Rational objective(solution.objective);
    Rational gap = 0;
    for (const BasicRange<Number>& range : solution.certificate.ranges) {
      const Rational bound = lowest_bound(range);
      if (range.infeasible) {
        if (bound <= 0) fail("positions ", range.first, " to ", range.last, " are not proven infeasible");
      } else if (objective - bound > allowance) {
        fail("the objective ", rounded(objective), " is not proven optimal: the bound at positions ", range.first,
             " to ", range.last, " is only ", rounded(bound));
      } else {
        gap = std::max<Rational>(gap, objective - bound);
      }
    }
    return gap;
  }

 private:
  void check_shape(const BasicSolution<Number>& solution) const {
    if (solution.status != Status::optimal) fail("the status ", to_string(solution.status), " proves no optimum");
    if (!is_finite(solution.objective)) fail("objective: is not a finite number");
    if (!is_finite(solution.follower_profit)) fail("follower_profit: is not a finite number");
    check_numbers<Rejection>("x", solution.x, order_.items.size(), false);
    check_numbers<Rejection>("y", solution.y, order_.items.size(), false);
    for (std::size_t i = 0; i < order_.items.size(); ++i) {
      if (solution.x[i] > 1) fail("x[", i, "]: is above 1");
      if (solution.y[i] > 1) fail("y[", i, "]: is above 1");
    }
  }

  /// The ranges tile the positions, and their multipliers have the signs that make the bounds valid.
  void check_ranges(const std::vector<BasicRange<Number>>& ranges) const {
    const std::size_t last_position = order_.wanted - order_.weightless;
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

  /// Checks the plan, the reply and both values. Returns the error that the leader's value is allowed.
  Rational check_outcome(const BasicSolution<Number>& solution) const {
    const Column x = in_order(solution.x);
    const Rational spent = dot(cost_, x).value;
    if (spent - budget_ > tolerance_ * (spent + budget_)) {
      fail("the plan costs ", rounded(spent), ", which is over the budget ", rounded(budget_));
    }

    const Column reply = reply_to(x);
    const Sum gained = dot(profit_, reply);
    const Sum on_x = dot(leader_x_, x);
    const Sum on_y = dot(leader_y_, reply);
    const Rational follower_allowance = allowance(gained.size, norm(profit_));
    Rational leader_allowance = allowance(on_x.size + on_y.size, norm(leader_x_) + norm(leader_y_));

    const Column error = distance(in_order(solution.y), reply);
    if (dot(weight_, error).size > tolerance_ * capacity_ || dot(profit_, error).size > follower_allowance ||
        dot(leader_y_, error).size > leader_allowance) {
      const auto worst =
          static_cast<std::size_t>(std::ranges::max_element(error.numerators) - error.numerators.begin());
      fail("y is not the follower's best reply, which has y[", order_.items[worst],
           "] = ", rounded(Rational(reply[worst], reply.denominator)));
    }
    if (abs(on_x.value + on_y.value - Rational(solution.objective)) > leader_allowance) {
      fail("the objective is ", rounded(Rational(solution.objective)), ", but the plan gives ",
           rounded(on_x.value + on_y.value));
    }
    if (abs(gained.value - Rational(solution.follower_profit)) > follower_allowance) {
      fail("the follower's profit is ", rounded(Rational(solution.follower_profit)), ", but the reply gives ",
           rounded(gained.value));
    }
    return leader_allowance;
  }

  Rational allowance(const Rational& terms, const Rational& coefficients) const {
    return tolerance_ * (terms + Rational(least_share_of_coefficients) * coefficients);
  }

  /// The follower packs what is left of each wanted item, in order, until the capacity is full.
  Column reply_to(const Column& x) const {
    const Integer scale = denominator(capacity_);
    Integer room = numerator(capacity_) * weight_.denominator * x.denominator;
    Column y{.numerators = std::vector<Integer>(x.size()), .denominator = x.denominator};
    for (std::size_t k = 0; k < order_.wanted; ++k) {
      const Integer weight = weight_[k] * scale;
      y.numerators[k] = x.denominator - x[k];
      if (weight * y[k] > room) {  // The critical item: room / weight of it fits.
        for (Integer& numerator : y.numerators) numerator *= weight;
        y.denominator *= weight;
        y.numerators[k] = room;
        break;
      }
      room -= weight * y[k];
    }
    return y;
  }

  /// The lowest of the bounds that a range's multipliers give its subproblems.
  ///
  /// With the capacity and the budget priced in, each item takes its cheapest choice: packed or interdicted before the
  /// critical item, interdicted or left alone after it, and any of the three for the critical item itself.
  Rational lowest_bound(const BasicRange<Number>& range) const {
    const Rational capacity_price(range.capacity_multiplier);
    const Rational budget_price(range.budget_multiplier);
    const Rational objective_share = range.infeasible ? 0 : 1;
    const Column factor =
        column_of(std::vector<Rational>{objective_share / leader_y_.denominator, capacity_price / weight_.denominator,
                                        objective_share / leader_x_.denominator, budget_price / cost_.denominator});
    const std::size_t first = order_.weightless + range.first;
    const std::size_t last = order_.weightless + range.last;

    const Integer alone = 0;
    Integer packed;
    Integer interdicted;
    Integer term;
    Integer sum;                    // The cheapest choices so far, if the critical item is still to come.
    std::optional<Integer> lowest;  // The same, if it was one of the range's.
    for (std::size_t k = 0; k < weight_.size(); ++k) {
      interdicted = factor[2] * leader_x_[k];
      interdicted += term = factor[3] * cost_[k];
      if (lowest && interdicted < 0) *lowest += interdicted;
      if (k > last) continue;

      packed = factor[0] * leader_y_[k];
      packed += term = factor[1] * weight_[k];
      const Integer& before = std::min(packed, interdicted);
      if (k >= first) {
        // At the position with no critical item stands the first of the items that are never packed.
        term = sum + std::min(k < order_.wanted ? before : interdicted, alone);
        if (!lowest || term < *lowest) lowest = term;
      }
      sum += before;
    }
    if (last == weight_.size() && (!lowest || sum < *lowest)) lowest = sum;
    return Rational(*lowest, factor.denominator) - capacity_price * capacity_ - budget_price * budget_;
  }

  /// No values mean zeros.
  Column in_order(std::span<const Number> values) const {
    std::vector<Number> ordered(order_.items.size());
    for (std::size_t k = 0; k < values.size(); ++k) ordered[k] = values[order_.items[k]];
    return column_of(ordered);
  }

  Order order_;
  Column profit_;
  Column weight_;
  Column cost_;
  Column leader_x_;
  Column leader_y_;
  Rational capacity_;
  Rational budget_;
  Rational tolerance_;
};

template <class Number>
Verdict verdict(const BasicInstance<Number>& instance, const BasicSolution<Number>& solution, double tolerance) {
  validate(instance);
  try {
    const Checker<Number> checker(instance, solution.certificate, tolerance);
    return {.accepted = true, .gap = rounded(checker.proven_gap(solution))};
  } catch (const Rejection& rejection) {
    return {.accepted = false, .reason = rejection.what()};
  }
}

}  // namespace
}  // namespace fixdim::bilevel::checker

namespace fixdim::bilevel {

Verdict verify(const Instance& instance, const Solution& solution, double tolerance) {
  if (!(tolerance >= 0 && tolerance < 1)) throw InvalidInput("tolerance: must be at least 0 and below 1");
  if (solution.certificate.tie_ulps * std::numeric_limits<double>::epsilon() > tolerance) {
    return {.accepted = false, .reason = "tie_ulps lets ratios tie that differ by more than the tolerance"};
  }
  return checker::verdict(instance, solution, tolerance);
}

Verdict verify(const ExactInstance& instance, const ExactSolution& solution) {
  return checker::verdict(instance, solution, 0);
}

}  // namespace fixdim::bilevel
