/// An LP as the checker sees it, dense or sparse, in doubles or in rationals, and what duality asks of its
/// certificates.
#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "base/dyadic.hpp"
#include "base/rejection.hpp"
#include "check/polyhedron.hpp"
#include "fixdim/lp/exact.hpp"

namespace fixdim::lp::checker {

inline int infinite_sign(double bound) { return std::isinf(bound) ? sign_of(bound) : 0; }
inline int infinite_sign(const ExactBound& bound) { return bound.infinite_sign(); }
inline const double* finite_value(const double& bound) { return std::isfinite(bound) ? &bound : nullptr; }
inline const Rational* finite_value(const ExactBound& bound) { return bound.finite() ? &bound.value() : nullptr; }

/// It points into the problem. The constructor throws `InvalidInput` for a problem that is no LP.
template <class Number>
class Program {
 public:
  template <class Bound, class Entries>
  explicit Program(const BasicProblem<Number, Bound, Entries>& problem)
      : cost(problem.cost),
        offset(problem.offset),
        sense(problem.sense == Sense::minimise ? 1 : -1),
        row_bounds(bounds_of("row", problem.row_lower, problem.row_upper, problem.matrix.rows())),
        column_bounds(bounds_of("column", problem.lower, problem.upper, problem.matrix.columns())),
        lines_(Lines<Number>::of(problem.matrix)) {
    rejection::require_finite<InvalidInput>("cost", cost, columns().count());
    if (!rejection::is_finite(offset)) rejection::fail<InvalidInput>("offset: is not a finite number");
    if constexpr (requires { problem.matrix.data(); }) {
      if (problem.matrix.data() == nullptr && rows().stored_entries() > 0)
        throw InvalidInput("matrix: its pointer is null");
    }
    for (std::size_t i = 0; i < rows().count(); ++i) {
      rows().for_each(i, [i](std::size_t j, const Number& entry) {
        if (!rejection::is_finite(entry))
          rejection::fail<InvalidInput>("matrix(", i, ", ", j, "): is not a finite number");
      });
    }
  }

  const Lines<Number>& rows() const { return lines_.first; }
  const Lines<Number>& columns() const { return lines_.second; }

  Polyhedron<Number> feasible_set() const {
    return {rows(), columns(), column_bounds, row_bounds, "x is infeasible", true};
  }

  /// The directions that never run into a bound.
  Polyhedron<Number> recession_cone() const {
    const auto cone = [](const Intervals<Number>& bounds) {
      return [&bounds](std::size_t k) {
        const auto [lower, upper] = bounds(k);
        return Interval<Number>{lower == nullptr ? nullptr : &zero<Number>, upper == nullptr ? nullptr : &zero<Number>};
      };
    };
    return {rows(), columns(), cone(column_bounds), cone(row_bounds), "the ray runs into a bound", true};
  }

  /// What multipliers put a bound on: the objective, or zero for a proof of infeasibility.
  struct Objective {
    std::span<const Number> cost{};  ///< Empty means zero.
    int sense = 1;

    const Number& operator[](std::size_t j) const { return cost.empty() ? zero<Number> : cost[j]; }
  };

  Objective objective() const { return {cost, sense}; }

  /// The multipliers whose bound is finite, if only these bounds of the rows and columns are used.
  Polyhedron<Number> multipliers(Objective goal, Intervals<Number> of_rows, Intervals<Number> of_columns) const {
    const auto signs = [goal, of_rows = std::move(of_rows)](std::size_t i) {
      const Interval<Number> bounds = of_rows(i);
      return Interval<Number>{bounds.towards(goal.sense) == nullptr ? &zero<Number> : nullptr,
                              bounds.towards(-goal.sense) == nullptr ? &zero<Number> : nullptr};
    };
    const auto prices = [goal, of_columns = std::move(of_columns)](std::size_t j) {
      const Interval<Number> bounds = of_columns(j);
      return Interval<Number>{bounds.towards(-goal.sense) == nullptr ? &goal[j] : nullptr,
                              bounds.towards(goal.sense) == nullptr ? &goal[j] : nullptr};
    };
    return {columns(), rows(), signs, prices, "the multipliers pull towards an infinite bound", false};
  }

  Rational cost_of(const auto& x) const {
    return x.dot([&](const auto& add) {
      for (std::size_t j = 0; j < cost.size(); ++j) add(j, cost[j]);
    });
  }

  /// For each column, the bound that its reduced cost pulls it to. Zero if there is no pull, or no such bound.
  std::vector<Number> corner(Objective goal, const Intervals<Number>& of_columns, const auto& y) const {
    std::vector<Number> x(cost.size());
    for (std::size_t j = 0; j < x.size(); ++j) {
      const int pull = goal.sense * sign_of(y.activity(columns(), j).minus(goal[j]));
      if (const Number* const bound = of_columns(j).towards(pull); pull != 0 && bound != nullptr) x[j] = *bound;
    }
    return x;
  }

  /// `cost·x + y·(b − matrix·x)`, where b holds the row bounds that the signs of y select. For a y in `multipliers`,
  /// and its `corner` as x, no feasible point has a better objective.
  Rational lagrangian(Objective goal, std::span<const Number> x, const auto& y) const {
    ProductSum<Number> sum;
    for (std::size_t j = 0; j < goal.cost.size(); ++j) sum.add(goal[j], x[j]);
    const Rational costs = to_rational(sum.take());
    return costs - y.dot([&](const auto& add) {
      for (std::size_t i = 0; i < rows().count(); ++i) {
        if (y.sign(i) == 0) continue;
        sum.add(*row_bounds(i).towards(-goal.sense * y.sign(i)), -1);
        rows().for_each(i, [&](std::size_t j, const Number& entry) { sum.add(entry, x[j]); });
        add(i, sum.take());
      }
    });
  }

  std::span<const Number> cost;
  Number offset;
  int sense;                     ///< 1 to minimise, −1 to maximise.
  bool leaves_no_value = false;  ///< The bounds of some row or column contradict each other.
  Intervals<Number> row_bounds;
  Intervals<Number> column_bounds;

 private:
  template <class Bound>
  Intervals<Number> bounds_of(const char* kind, const BasicBounds<Bound>& lower, const BasicBounds<Bound>& upper,
                              std::size_t count) {
    for (const BasicBounds<Bound>* bounds : {&lower, &upper}) {
      if (!bounds->uniform() && bounds->each().size() != count) {
        rejection::fail<InvalidInput>(kind, " bounds: has ", bounds->each().size(), " entries, not ", count);
      }
      for (std::size_t k = 0; k < count; ++k) {
        const Bound& bound = (*bounds)[k];
        if (finite_value(bound) == nullptr && infinite_sign(bound) == 0) {
          rejection::fail<InvalidInput>(kind, " ", k, ": NaN bound");
        }
      }
    }
    const auto interval = [&lower, &upper](std::size_t k) {
      return Interval<Number>{finite_value(lower[k]), finite_value(upper[k])};
    };
    for (std::size_t k = 0; k < count; ++k) {
      const auto [least, most] = interval(k);
      leaves_no_value = leaves_no_value || infinite_sign(lower[k]) > 0 || infinite_sign(upper[k]) < 0 ||
                        (least != nullptr && most != nullptr && *least > *most);
    }
    return interval;
  }

  std::pair<Lines<Number>, Lines<Number>> lines_;
};

}  // namespace fixdim::lp::checker
