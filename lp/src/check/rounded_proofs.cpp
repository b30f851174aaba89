#include "check/rounded_proofs.hpp"

#include <algorithm>

#include "check/allowance.hpp"

namespace fixdim::lp::checker {
namespace {

using rejection::fail;
using rejection::Rejection;

/// A ray that holds only up to rounding must gain this share of its terms, or its gain may be rounding too.
constexpr Real least_gain = 1e-9;

Finding both(const Finding& a, const Finding& b) {
  return {std::max(a.gap, b.gap), a.up_to_rounding || b.up_to_rounding};
}

bool strictly_inside(Interval<double> bounds, double value) {
  return (bounds.lower == nullptr || *bounds.lower < value) && (bounds.upper == nullptr || value < *bounds.upper);
}

double saturated(Real value) {
  return static_cast<double>(
      std::clamp<Real>(value, std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()));
}

/// The first attempt's finding, or else the second's. The first one's reason is the one to give.
Finding either(const std::function<Finding()>& first, const std::function<Finding()>& second) {
  try {
    return first();
  } catch (const Rejection& reason) {
    try {
      return second();
    } catch (const Rejection&) {
      throw Rejection(reason);
    }
  }
}

/// A ray's length means nothing, so the entry that gains most is held. Returns the size of all the gain's terms.
Real hold_length(Polyhedron<double>& cone, const std::vector<double>& ray, std::span<const double> gains) {
  std::size_t held = ray.size();
  Real most = 0;
  Real size = 0;
  for (std::size_t j = 0; j < ray.size(); ++j) {
    const Real gain = std::abs(Real{gains[j]} * ray[j]);
    size += gain;
    if (gain > most && cone.unknown_limits(j).towards(sign_of(ray[j])) == nullptr)
      std::tie(held, most) = std::pair(j, gain);
  }
  cone.unknown_limits = [&ray, held, others = std::move(cone.unknown_limits)](std::size_t j) {
    return j == held ? Interval<double>{&ray[j], &ray[j]} : others(j);
  };
  return size;
}

}  // namespace

Finding RoundedProofs::optimal() const {
  const Real proof_size = this->proof_size();
  const Real allowance = objective_allowance(program_, solution_.objective, proof_size, tolerance_);
  const Finding from_above = attained(allowance, proof_size);
  check_stated_values(allowance);

  // A reduced cost of 10⁻¹⁷ spoils the bound if it pulls towards a big M. The second attempt uses no bound that x is
  // not on, unless the pull is plain.
  const Point duals(solution_.duals);
  const auto near_bounds = [&](std::size_t j) {
    const Interval<double> bounds = program_.column_bounds(j);
    if (!duals.activity(program_.columns(), j).within(program_.cost[j], tolerance_)) return bounds;
    const auto if_touched = [&](const double* bound) {
      return bound != nullptr && *bound == solution_.x[j] ? bound : nullptr;
    };
    return Interval<double>{if_touched(bounds.lower), if_touched(bounds.upper)};
  };
  return both(from_above, either([&] { return bounded(program_.column_bounds, allowance, proof_size); },
                                 [&] { return bounded(near_bounds, allowance, proof_size); }));
}

Real RoundedProofs::proof_size() const {
  const Real stated = size_of_proof(program_, solution_.x, solution_.duals);
  if (!drowns_objective(program_, solution_.objective, stated, tolerance_)) return stated;
  const Point x(solution_.x);
  const Polyhedron<double> points = program_.feasible_set();
  const Polyhedron<double> duals = multipliers(x, program_.column_bounds);
  const Guess primal(points, solution_.x, {active_rows()}, tolerance_);
  const Guess dual(duals, solution_.duals, {inner_columns()}, tolerance_);
  return size_of_proof(program_, primal.sizes_at_vertex(), dual.sizes_at_vertex());
}

std::vector<Equation> RoundedProofs::active_rows() const {
  std::vector<Equation> equations;
  for (std::size_t i = 0; i < solution_.duals.size(); ++i) {
    const int side = -program_.sense * sign_of(solution_.duals[i]);
    const double* const bound = program_.row_bounds(i).towards(side);
    if (side != 0 && bound != nullptr) equations.push_back({i, *bound});
  }
  return equations;
}

std::vector<Equation> RoundedProofs::inner_columns() const {
  std::vector<Equation> equations;
  for (std::size_t j = 0; j < solution_.x.size(); ++j) {
    if (strictly_inside(program_.column_bounds(j), solution_.x[j])) equations.push_back({j, program_.cost[j]});
  }
  // A column at zero may only be resting there.
  std::ranges::stable_partition(equations, [&](const Equation& equation) { return solution_.x[equation.form] != 0; });
  // The basis, if there is one, also names the columns that are basic on a bound.
  for (const std::size_t j : solution_.basis.columns) {
    if (j < solution_.x.size() && !strictly_inside(program_.column_bounds(j), solution_.x[j]))
      equations.push_back({j, program_.cost[j]});
  }
  return equations;
}

const double* RoundedProofs::used_bound(const Point& x, std::size_t row) const {
  const Interval<double> bounds = program_.row_bounds(row);
  if (solution_.duals[row] != 0) return bounds.towards(-program_.sense * sign_of(solution_.duals[row]));
  if (bounds.lower == nullptr || bounds.upper == nullptr) return bounds.towards(bounds.lower == nullptr ? 1 : -1);
  return bounds.towards(
      sign_of((2 * x.activity(program_.rows(), row).approximation()) - *bounds.lower - *bounds.upper));
}

Polyhedron<double> RoundedProofs::multipliers(const Point& x, const Intervals<double>& column_bounds) const {
  const auto row_bounds = [this, &x](std::size_t i) {
    const Interval<double> bounds = program_.row_bounds(i);
    if (bounds.single()) return bounds;
    const double* const used = used_bound(x, i);
    return used == bounds.lower ? Interval<double>{used, nullptr} : Interval<double>{nullptr, used};
  };
  return program_.multipliers(program_.objective(), row_bounds, column_bounds);
}

/// These can only reject: nothing that is proved rests on them.
void RoundedProofs::check_stated_values(Real allowance) const {
  const Point x(solution_.x);
  const Rational value = program_.cost_of(x) + Rational(program_.offset);
  Real size = 0;
  for (std::size_t j = 0; j < solution_.x.size(); ++j) size += std::abs(program_.cost[j] * x[j]);
  gap_to(value, allowance + (std::min<Real>(tolerance_, rounding_share(1)) * size), "but x gives");

  const Point duals(solution_.duals);
  for (std::size_t j = 0; j < solution_.reduced_costs.size(); ++j) {
    const Point::Activity price = duals.activity(program_.columns(), j);
    const Real reduced = program_.cost[j] - price.approximation();
    if (std::abs(reduced - solution_.reduced_costs[j]) > tolerance_ * (price.size() + std::abs(program_.cost[j]))) {
      fail("reduced_costs[", j, "]: the duals give ", reduced);
    }
  }
}

/// A feasible point has the objective.
Finding RoundedProofs::attained(Real allowance, Real proof_size) const {
  Hints hints{.equations = active_rows(), .zeros_move = true};
  hints.gradient = [&] { return std::vector(program_.cost.begin(), program_.cost.end()); };
  hints.harmless_miss = [&](std::size_t i, Real size) {
    // A miss is worth its share of the proof's terms, and what it lets the row's cheapest column gain.
    Real cheapest = 0;
    program_.rows().for_each(i, [&](std::size_t j, double entry) {
      const Real price = std::abs(Real{program_.cost[j]} / entry);
      if (price != 0 && solution_.x[j] != 0 && (cheapest == 0 || price < cheapest)) cheapest = price;
    });
    const Real worth = std::max(cheapest, size == 0 ? 0 : proof_size / size);
    return worth == 0 ? size : allowance / worth;
  };
  const Polyhedron<double> feasible = program_.feasible_set();
  const auto prove = [&] {
    return prove_near(feasible, Guess(feasible, solution_.x, hints, tolerance_), [&](const Point& x, bool) {
      return gap_to(program_.cost_of(x) + Rational(program_.offset), allowance, "but x gives");
    });
  };
  // Active rows that are dependent but for rounding can put their vertex far away. x itself may then be near enough.
  return either(prove, [&] {
    hints.equations.clear();
    return prove();
  });
}

/// Multipliers let no point do better.
Finding RoundedProofs::bounded(const Intervals<double>& column_bounds, Real allowance, Real proof_size) const {
  const Point x(solution_.x);
  Hints hints{inner_columns()};
  hints.gradient = [&] {
    std::vector<double> resting = solution_.x;
    for (std::size_t j = 0; j < resting.size(); ++j) {
      const Interval<double> bounds = program_.column_bounds(j);
      const double* const bound = bounds.lower == nullptr ? bounds.upper : bounds.lower;
      if (strictly_inside(bounds, resting[j])) resting[j] = bound == nullptr ? 0 : *bound;
    }
    return slopes([&](std::size_t i) { return used_bound(x, i); }, std::move(resting));
  };
  hints.harmless_miss = [&](std::size_t /*j*/, Real size) {
    return proof_size == 0 ? size : size * allowance / proof_size;
  };

  const Objective goal = program_.objective();
  const Polyhedron<double> duals = multipliers(x, column_bounds);
  const Guess guess(duals, solution_.duals, std::move(hints), tolerance_);
  return prove_near(duals, guess, [&](const Point& y, bool) {
    const Rational bound = program_.lagrangian(goal, program_.corner(goal, column_bounds, y), y);
    return gap_to(bound + Rational(program_.offset), allowance, "but the duals prove the bound");
  });
}

Finding RoundedProofs::infeasible() const {
  return either([&] { return contradiction(false); }, [&] { return contradiction(true); });
}

/// Farkas's lemma: with a zero cost, the multipliers prove a positive bound. Rounding leaves a little of each column
/// that they cancel, and if its bounds are wide that may outweigh the margin, unless it is cancelled exactly.
Finding RoundedProofs::contradiction(bool cancel_exactly) const {
  const std::vector<double>& ray = solution_.ray;
  const Point given(ray);
  const auto column_bounds = [&](std::size_t j) {
    const Interval<double> bounds = program_.column_bounds(j);
    if (!cancel_exactly || !given.activity(program_.columns(), j).within(0, tolerance_)) return bounds;
    return Interval<double>{bounds.lower != nullptr && *bounds.lower >= 0 ? bounds.lower : nullptr,
                            bounds.upper != nullptr && *bounds.upper <= 0 ? bounds.upper : nullptr};
  };
  const auto row_bound = [&](std::size_t i) {
    const Interval<double> bounds = program_.row_bounds(i);
    return bounds.towards(ray[i] < 0 || bounds.lower == nullptr ? 1 : -1);
  };
  const std::vector<double> gains = slopes(row_bound, program_.corner({}, column_bounds, given));
  Polyhedron<double> cone = program_.multipliers({}, program_.row_bounds, column_bounds);
  const Real size = hold_length(cone, ray, gains);
  const Guess guess(cone, ray, {.gradient = [&] { return std::vector(gains); }}, tolerance_);
  return prove_near(cone, guess, [&](const Point& y, bool up_to_rounding) {
    const std::vector<double> x = program_.corner({}, column_bounds, y);
    const Real margin = approximate(program_.lagrangian({}, x, y));
    if (margin <= (up_to_rounding ? least_gain * size : 0))
      fail("the ray proves no contradiction: its margin is ", margin);
    return Rational();
  });
}

Finding RoundedProofs::unbounded() const {
  const Polyhedron<double> feasible = program_.feasible_set();
  const Finding start =
      prove_near(feasible, Guess(feasible, solution_.x, {}, tolerance_), [](const Point&, bool) { return Rational(); });

  Polyhedron<double> cone = program_.recession_cone();
  const Real size = hold_length(cone, solution_.ray, program_.cost);
  const auto cost = [&] { return std::vector(program_.cost.begin(), program_.cost.end()); };
  const Guess guess(cone, solution_.ray, {.gradient = cost}, tolerance_);
  return both(start, prove_near(cone, guess, [&](const Point& ray, bool up_to_rounding) {
                const Real gain = -program_.sense * approximate(program_.cost_of(ray));
                if (gain <= (up_to_rounding ? least_gain * size : 0)) fail("the ray does not improve the objective");
                return Rational();
              }));
}

std::vector<double> RoundedProofs::slopes(const std::function<const double*(std::size_t)>& row_bound,
                                          std::vector<double> x) const {
  const Point point(std::move(x));
  std::vector<double> slopes(program_.rows().count());
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    const double* const bound = row_bound(i);
    if (bound != nullptr) slopes[i] = saturated(*bound - point.activity(program_.rows(), i).approximation());
  }
  return slopes;
}

Rational RoundedProofs::gap_to(const Rational& value, Real allowance, const char* complaint) const {
  Rational gap = abs(value - Rational(solution_.objective));
  if (approximate(gap) > allowance)
    fail("the objective is ", solution_.objective, ", ", complaint, " ", approximate(value));
  return gap;
}

}  // namespace fixdim::lp::checker
