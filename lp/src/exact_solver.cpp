/// Exact mode: doubles solve the rounded LP, and the simplex method on rationals goes on from their basis. Mostly it
/// has only to confirm it. Megiddo's engine takes no such guide, and searches on the rationals themselves.
#include <algorithm>
#include <cmath>
#include <vector>

#include "canonical/exact_bound.hpp"
#include "canonical/report.hpp"
#include "driver.hpp"
#include "exact_validation.hpp"
#include "fixdim/lp/exact.hpp"
#include "megiddo/megiddo.hpp"
#include "validation.hpp"

namespace fixdim::lp {
namespace {

/// The nearest LP of doubles. It is only a guide, so numbers out of range are clamped, and finite bounds stay finite.
class RoundedProblem {
 public:
  explicit RoundedProblem(const ExactProblem& exact) : sense_(exact.sense) {
    for (std::size_t i = 0; i < exact.matrix.rows(); ++i) {
      for (std::size_t j = 0; j < exact.matrix.columns(); ++j) entries_.push_back(clamped(exact.matrix(i, j)));
    }
    for (const Rational& cost : exact.cost) cost_.push_back(clamped(cost));
    row_lower_ = {exact.row_lower};
    row_upper_ = {exact.row_upper};
    lower_ = {exact.lower};
    upper_ = {exact.upper};
    rows_ = exact.matrix.rows();
  }

  Problem view() const {
    return {.cost = cost_,
            .matrix = Matrix::row_major(entries_, rows_, cost_.size()),
            .row_lower = row_lower_.view(),
            .row_upper = row_upper_.view(),
            .lower = lower_.view(),
            .upper = upper_.view(),
            .sense = sense_};
  }

 private:
  static double clamped(const Rational& number) { return std::clamp(rounded(number), -1e300, 1e300); }

  struct RoundedBounds {
    RoundedBounds() = default;
    RoundedBounds(const ExactBounds& exact) : uniform(exact.uniform()) {
      for (const ExactBound& bound : uniform ? std::span(&exact[0], 1) : exact.each()) {
        values.push_back(bound.finite() ? clamped(bound.value()) : rounded(bound));
      }
    }
    Bounds view() const { return uniform ? Bounds(values[0]) : Bounds(values); }

    bool uniform = false;
    std::vector<double> values;
  };

  Sense sense_;
  std::size_t rows_ = 0;
  std::vector<double> entries_, cost_;
  RoundedBounds row_lower_, row_upper_, lower_, upper_;
};

class ExactDriver {
 public:
  ExactDriver(const ExactProblem& problem, const Options& options)
      : problem_(problem), options_(options), context_(options) {}

  ExactSolution solve() && {
    try {
      const auto solve_canonical = [this](Goal goal) -> const Answer<Rational>& { return solve_for(goal); };
      solve_and_report(translation_, solve_canonical, resting_cost_, options_, solution_);
    } catch (const Interrupted& interrupted) {
      report_status(interrupted.status, solution_);
    }
    solution_.statistics = context_.statistics;
    return std::move(solution_);
  }

 private:
  const Answer<Rational>& solve_for(Goal goal) {
    translation_.set(problem_, goal);
    translation_.write_all(table_);
    answer_.start_at_origin(table_.rows);
    if (options_.engine == Engine::megiddo) {
      solve_by_megiddo(table_, answer_, simplex_, context_);
    } else {
      start_from_doubles(goal);
      const std::uint64_t pivots = context_.statistics.pivots;
      simplex_.solve(table_, answer_, context_);
      if (answer_.ending == Ending::optimum && context_.statistics.pivots > pivots) ++context_.statistics.exact_repairs;
    }
    if (answer_.ending == Ending::optimum && translation_.wide()) {
      solution_.x.assign(table_.x.data() + table_.pinned, table_.x.data() + table_.size);
      Sum<Rational> cost;
      for (std::size_t j = 0; j < table_.size; ++j) cost.add(table_.cost[j], table_.x[j]);
      resting_cost_ = cost.value;
    }
    return answer_;
  }

  void start_from_doubles(Goal goal) {
    const RoundedProblem rounded(problem_);
    const Problem guide = rounded.view();
    std::vector<double> x;
    answer_.basis = Driver().guess(guide, goal, options_.engine, context_, x).basis;
    if (!translation_.wide()) return;
    // Tied columns keep the bounds that doubles chose for them.
    for (std::size_t j = 0; j < x.size(); ++j) {
      table_.x[table_.pinned + j] = (x[j] == guide.upper[j] ? problem_.upper : problem_.lower)[j].value();
    }
  }

  const ExactProblem& problem_;
  const Options& options_;
  Context context_;
  Simplex<Rational> simplex_;
  Translation<Rational> translation_;
  Table<Rational> table_;
  Answer<Rational> answer_;
  Rational resting_cost_;
  ExactSolution solution_;
};

}  // namespace

ExactSolution solve(const ExactProblem& problem, const Options& options) {
  require_shape(problem, options.engine);
  if (require_valid_vectors(problem)) return ExactDriver(problem, options).solve();
  return {.status = Status::infeasible, .ray = std::vector<Rational>(problem.matrix.rows())};
}

}  // namespace fixdim::lp
