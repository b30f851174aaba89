/// Checks that a solution's certificate proves its status. Nothing here rounds, and nothing calls the solver.
///
/// A floating-point result may miss each condition by `tolerance` times the sum of the sizes of that condition's terms.
/// No allowance is absolute, so the verdict does not depend on the units of rows and columns.
#include <cmath>
#include <cstddef>
#include <vector>

#include "base/dyadic.hpp"
#include "base/rejection.hpp"
#include "fixdim/lp/exact_sparse.hpp"

namespace fixdim::lp::checker {
namespace {

using rejection::fail;
using rejection::Rejection;

bool is_finite(double value) { return std::isfinite(value); }
bool is_finite(const Rational& /*value*/) { return true; }
bool is_finite(const ExactBound& bound) { return bound.finite(); }
double value_of(double bound) { return bound; }
const Rational& value_of(const ExactBound& bound) { return bound.value(); }
int infinite_sign(double bound) { return std::isinf(bound) ? (bound > 0 ? 1 : -1) : 0; }
int infinite_sign(const ExactBound& bound) { return bound.infinite_sign(); }

template <class Error, class Numbers>
void check_numbers(const char* name, const Numbers& numbers, std::size_t count) {
  if (numbers.size() != count) fail<Error>(name, ": has ", numbers.size(), " entries, not ", count);
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_finite(numbers[i])) fail<Error>(name, "[", i, "]: is not a finite number");
  }
}

/// The bounds of all rows, or of all columns.
template <class Bound>
struct Box {
  const char* kind;
  const BasicBounds<Bound>& lower;
  const BasicBounds<Bound>& upper;
  std::size_t count;

  void validate() const {
    for (const BasicBounds<Bound>* bounds : {&lower, &upper}) {
      if (!bounds->uniform() && bounds->each().size() != count) {
        fail<InvalidInput>(kind, " bounds: has ", bounds->each().size(), " entries, not ", count);
      }
      for (std::size_t i = 0; i < count; ++i) {
        if (!is_finite((*bounds)[i]) && infinite_sign((*bounds)[i]) == 0)
          fail<InvalidInput>(kind, " ", i, ": NaN bound");
      }
    }
  }

  bool leaves_no_value() const {
    for (std::size_t i = 0; i < count; ++i) {
      if (infinite_sign(lower[i]) > 0 || infinite_sign(upper[i]) < 0) return true;
      if (is_finite(lower[i]) && is_finite(upper[i]) && value_of(lower[i]) > value_of(upper[i])) return true;
    }
    return false;
  }

  /// The bound that a move of this sign runs into.
  const Bound& towards(int sign, std::size_t i) const { return sign > 0 ? upper[i] : lower[i]; }
};

/// `Exact` holds every sum and product of `Number`s without rounding.
template <class Number, class Bound, class Exact, class Entries = BasicMatrix<Number>>
class Checker {
 public:
  Checker(const BasicProblem<Number, Bound, Entries>& problem, double tolerance)
      : problem_(problem),
        rows_{"row", problem.row_lower, problem.row_upper, problem.matrix.rows()},
        columns_{"column", problem.lower, problem.upper, problem.matrix.columns()},
        sense_(problem.sense == Sense::minimise ? 1 : -1),
        tolerance_(tolerance) {}

  Verdict verdict(const BasicSolution<Number>& solution) const {
    validate();
    try {
      return {.accepted = true, .gap = proven_gap(solution)};
    } catch (const Rejection& rejection) {
      return {.accepted = false, .reason = rejection.what()};
    }
  }

 private:
  using Vector = std::vector<Number>;

  /// A sum, and the sum of its terms' sizes.
  struct Sum {
    Exact value{};
    Exact size{};

    void add(const Exact& term) {
      value += term;
      size += abs(term);
    }
  };

  double proven_gap(const BasicSolution<Number>& solution) const {
    if (solution.status == Status::optimal) return check_optimal(solution);
    if (solution.status == Status::infeasible) {
      check_infeasible(solution.ray);
    } else if (solution.status == Status::unbounded) {
      check_feasible(solution.x);
      check_improving_ray(solution.ray);
    } else {
      fail("the status ", to_string(solution.status), " is not an answer");
    }
    return 0;
  }

  /// A feasible point that attains the objective, and duals that let no point do better.
  double check_optimal(const BasicSolution<Number>& solution) const {
    check_feasible(solution.x);
    check_numbers<Rejection>("duals", solution.duals, rows_.count);
    if (!is_finite(solution.objective)) fail("objective: is not a finite number");

    Sum attained = cost_of(solution.x);
    attained.add(problem_.offset);
    if (!negligible(attained.value - solution.objective, attained.size)) {
      fail("the objective is ", rounded(solution.objective), ", but x gives ", rounded(attained.value));
    }

    if (!solution.reduced_costs.empty()) {
      check_numbers<Rejection>("reduced_costs", solution.reduced_costs, columns_.count);
    }
    Sum bound = least_of_rows(solution.duals, sense_);
    const std::vector<Sum> prices = products(solution.duals, false);
    for (std::size_t j = 0; j < columns_.count; ++j) {
      const Sum reduced = reduced_cost(problem_.cost[j], prices[j]);
      if (!solution.reduced_costs.empty() && !negligible(reduced.value - solution.reduced_costs[j], reduced.size)) {
        fail("reduced_costs[", j, "]: the duals give ", rounded(reduced.value));
      }
      bound.value += least_of_column(j, reduced, sense_);
      bound.size += reduced.size * abs(Exact(solution.x[j]));
    }
    const Exact proven = sense_ * bound.value + problem_.offset;
    const Exact gap = abs(proven - solution.objective);
    if (!negligible(gap, bound.size + abs(Exact(problem_.offset)))) {
      fail("the duals prove the bound ", rounded(proven), ", not the objective ", rounded(solution.objective));
    }
    return rounded(gap);
  }

  /// Farkas's lemma: with a zero cost, the ray as duals proves a positive bound.
  void check_infeasible(const Vector& ray) const {
    check_numbers<Rejection>("ray", ray, rows_.count);
    if (rows_.leaves_no_value() || columns_.leaves_no_value()) return;
    const std::vector<Sum> prices = products(ray, false);
    Exact margin = least_of_rows(ray, 1).value;
    for (std::size_t j = 0; j < columns_.count; ++j) margin += least_of_column(j, reduced_cost(0, prices[j]), 1);
    if (margin.sign() <= 0) fail("the ray proves no contradiction: its margin is ", rounded(margin));
  }

  void check_feasible(const Vector& x) const {
    check_numbers<Rejection>("x", x, columns_.count);
    if (rows_.leaves_no_value() || columns_.leaves_no_value()) fail("some bounds leave no value, so no x is feasible");
    for (std::size_t j = 0; j < columns_.count; ++j) check_inside(columns_, j, {x[j], abs(Exact(x[j]))});
    const std::vector<Sum> activities = products(x, true);
    for (std::size_t i = 0; i < rows_.count; ++i) check_inside(rows_, i, activities[i]);
  }

  void check_inside(const Box<Bound>& box, std::size_t i, const Sum& sum) const {
    for (const int side : {-1, 1}) {
      if (!is_finite(box.towards(side, i))) continue;
      const Exact bound = value_of(box.towards(side, i));
      const Exact excess = sum.value - bound;
      if (excess.sign() == side && !negligible(excess, sum.size + abs(bound))) {
        fail("x is infeasible: ", box.kind, " ", i, " is ", rounded(sum.value), ", beyond its bound ", rounded(bound));
      }
    }
  }

  void check_improving_ray(const Vector& ray) const {
    check_numbers<Rejection>("ray", ray, columns_.count);
    for (std::size_t j = 0; j < columns_.count; ++j) check_unblocked(columns_, j, {ray[j], 0});
    const std::vector<Sum> moves = products(ray, true);
    for (std::size_t i = 0; i < rows_.count; ++i) check_unblocked(rows_, i, moves[i]);
    if (sense_ * cost_of(ray).value.sign() >= 0) fail("the ray does not improve the objective");
  }

  void check_unblocked(const Box<Bound>& box, std::size_t i, const Sum& move) const {
    if (!negligible(move.value, move.size) && is_finite(box.towards(move.value.sign(), i))) {
      fail("the ray runs into a bound of ", box.kind, " ", i);
    }
  }

  /// The least that the row bounds allow `sign × multipliers·matrix·x` to be.
  Sum least_of_rows(const Vector& multipliers, int sign) const {
    Sum least;
    for (std::size_t i = 0; i < rows_.count; ++i) {
      if (multipliers[i] == 0) continue;
      const Exact multiplier = sign * Exact(multipliers[i]);
      const Bound& bound = rows_.towards(-multiplier.sign(), i);
      if (!is_finite(bound)) fail("the multiplier of row ", i, " has the sign of an infinite bound");
      least.add(multiplier * value_of(bound));
    }
    return least;
  }

  /// The least that a column's bounds allow `sign × reduced × x` to be. A negligible reduced cost may count as zero.
  Exact least_of_column(std::size_t j, const Sum& reduced, int sign) const {
    const bool zero = negligible(reduced.value, reduced.size);
    const Bound& bound = columns_.towards(-sign * reduced.value.sign(), j);
    if (!is_finite(bound) && !zero) fail("the multipliers leave column ", j, " pulling towards an infinite bound");
    const Exact least = is_finite(bound) ? Exact(sign * reduced.value * value_of(bound)) : Exact(0);
    return zero && least.sign() < 0 ? Exact(0) : least;
  }

  void for_each_entry(const auto& visit) const {
    if constexpr (std::same_as<Entries, BasicMatrix<Number>>) {
      for (std::size_t i = 0; i < rows_.count; ++i) {
        for (std::size_t j = 0; j < columns_.count; ++j) visit(i, j, problem_.matrix(i, j));
      }
    } else {
      problem_.matrix.for_each(visit);
    }
  }

  /// The vector's product with each row, or with each column.
  std::vector<Sum> products(const Vector& vector, bool with_rows) const {
    std::vector<Sum> sums(with_rows ? rows_.count : columns_.count);
    for_each_entry([&](std::size_t i, std::size_t j, const Number& entry) {
      const Number& factor = vector[with_rows ? j : i];
      if (factor != 0 && entry != 0) sums[with_rows ? i : j].add(Exact(factor) * Exact(entry));
    });
    return sums;
  }

  Sum cost_of(const Vector& x) const {
    return dot(x, [&](std::size_t j) -> const Number& { return problem_.cost[j]; });
  }

  static Sum reduced_cost(const Exact& cost, const Sum& priced) {
    return {cost - priced.value, abs(cost) + priced.size};
  }

  static Sum dot(const Vector& vector, const auto& entry) {
    Sum sum;
    for (std::size_t k = 0; k < vector.size(); ++k) {
      if (vector[k] != 0 && entry(k) != 0) sum.add(Exact(vector[k]) * Exact(entry(k)));
    }
    return sum;
  }

  bool negligible(const Exact& error, const Exact& size) const { return abs(error) <= tolerance_ * size; }

  static double rounded(const Exact& value) { return static_cast<double>(value); }

  void validate() const {
    check_numbers<InvalidInput>("cost", problem_.cost, columns_.count);
    if (!is_finite(problem_.offset)) fail<InvalidInput>("offset: is not a finite number");
    rows_.validate();
    columns_.validate();
    for_each_entry([](std::size_t i, std::size_t j, const Number& entry) {
      if (!is_finite(entry)) fail<InvalidInput>("matrix(", i, ", ", j, "): is not a finite number");
    });
  }

  const BasicProblem<Number, Bound, Entries>& problem_;
  Box<Bound> rows_;
  Box<Bound> columns_;
  int sense_;  ///< Turns the problem into a minimisation.
  Exact tolerance_;
};

}  // namespace
}  // namespace fixdim::lp::checker

namespace fixdim::lp {

Verdict verify(const Problem& problem, const Solution& solution, double tolerance) {
  if (!(tolerance >= 0 && tolerance < 1)) throw InvalidInput("tolerance: must be at least 0 and below 1");
  return checker::Checker<double, double, checker::Dyadic>(problem, tolerance).verdict(solution);
}

Verdict verify(const ExactProblem& problem, const ExactSolution& solution) {
  return checker::Checker<Rational, ExactBound, Rational>(problem, 0).verdict(solution);
}

Verdict verify(const SparseProblem& problem, const Solution& solution, double tolerance) {
  if (!(tolerance >= 0 && tolerance < 1)) throw InvalidInput("tolerance: must be at least 0 and below 1");
  return checker::Checker<double, double, checker::Dyadic, SparseMatrix>(problem, tolerance).verdict(solution);
}

Verdict verify(const ExactSparseProblem& problem, const ExactSolution& solution) {
  return checker::Checker<Rational, ExactBound, Rational, ExactSparseMatrix>(problem, 0).verdict(solution);
}

}  // namespace fixdim::lp
