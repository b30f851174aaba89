/// The definition of `solve_sparse`. One source file instantiates it for doubles and one for rationals.
#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <string>
#include <utility>

#include "canonical/report.hpp"
#include "presolve/audit.hpp"
#include "presolve/bound_rows.hpp"
#include "presolve/by_rows.hpp"
#include "presolve/dense_copy.hpp"
#include "presolve/few_rows.hpp"
#include "presolve/joined_ranges.hpp"
#include "presolve/presolve.hpp"
#include "presolve/recentring.hpp"
#include "presolve/substitution.hpp"
#include "presolve/thin_dual.hpp"
#include "presolve/unit_slacks.hpp"
#include "validation.hpp"

namespace fixdim::lp::presolve {

/// Reduces a model until it is thin, solves it, and restores the result step by step.
template <class Number>
class Reducer {
 public:
  Reducer(const Model<Number>& model, std::size_t stated, std::size_t plain, Work<Number>& work)
      : work_(work),
        plain_(std::min(plain, work.limit())),
        most_entries_(std::min<std::size_t>(none, growth * model.matrix.value.size())),
        least_dimension_(stated) {}

  /// None if no reduction gets within the engine's limit and below the dimension that the LP has as it stands.
  std::optional<Result<Number>> solve(const Model<Number>& given, int round = 0) {
    BoundRows<Number> bound_rows(given, work_);
    if (bound_rows.contradiction()) return std::move(bound_rows.contradiction());
    const Model<Number>& model = bound_rows.model();
    const Layout<Number> layout(model, work_);
    const std::size_t dimension = std::min<std::size_t>(layout.core().size(), layout.live_rows());
    const bool thinnest = dimension < least_dimension_;
    if (thinnest) least_dimension_ = dimension;

    std::optional<Result<Number>> result;
    if (dimension > plain_ && round < most_rounds) result = round == 0 ? join_ranges(model) : substitute(model, round);
    if (!result && thinnest && dimension <= work_.limit()) {
      result = dimension < layout.live_rows() ? ThinDual<Number>(model, layout, work_).solve()
                                              : solve_few_rows(model, work_);
    }
    if (result) bound_rows.restore(*result);
    return result;
  }

  std::size_t least_dimension() const { return least_dimension_; }

 private:
  /// The first round joins ranges. Each other substitutes one link in each chain of definitions, such as from
  /// prediction to residual to its size.
  static constexpr int most_rounds = 5;

  /// Substitution may multiply the non-zeros by this much.
  static constexpr std::size_t growth = 16;

  std::optional<Result<Number>> join_ranges(const Model<Number>& model) {
    const JoinedRanges<Number> ranges(model, work_);
    if (!ranges.any()) return substitute(model, 1);
    std::optional<Result<Number>> result = solve(ranges.model(), 1);
    if (result) ranges.restore(*result);
    return result;
  }

  std::optional<Result<Number>> substitute(const Model<Number>& model, int round) {
    const std::size_t room = most_entries_ - model.matrix.value.size();
    std::vector<Definition> definitions = DefinitionFinder<Number>(model, work_).find(room);
    if (definitions.empty()) return std::nullopt;
    const Substitution<Number> substitution(model, std::move(definitions), work_);
    std::optional<Result<Number>> result = solve(substitution.model(), round + 1);
    if (result) substitution.restore(*result);
    return result;
  }

  Work<Number>& work_;
  std::size_t plain_;
  std::size_t most_entries_;
  std::size_t least_dimension_;
};

inline std::vector<std::size_t> flagged(const std::vector<std::uint8_t>& flags) {
  auto indices = zeros<std::size_t>(flags.size() + 1 - static_cast<std::size_t>(std::ranges::count(flags, 0)));
  std::size_t count = 0;
  for (std::size_t k = 0; k < flags.size(); ++k) {
    indices[count] = k;
    count += flags[k];
  }
  indices.pop_back();
  return indices;
}

template <class Number, class Entries>
BasicSolution<Number> report(const Model<Number, Entries>& model, Result<Number> result, const Work<Number>& work) {
  BasicSolution<Number> solution{.status = result.status, .x = std::move(result.x), .statistics = work.statistics};
  if (result.status != Status::optimal) {
    solution.ray = std::move(result.status == Status::unbounded ? result.direction : result.multipliers);
    normalise(solution.ray);
    return solution;
  }
  if (work.remaining().reduced_costs) {
    const std::vector<Sum<Number>> reduced = reduced_costs(model, result, work);
    solution.reduced_costs = zeros<Number>(model.columns());
    work.pass(model.columns(), [&](Index j) {
      if (result.basic[j] == 0) solution.reduced_costs[j] = reduced[j].snapped();
    });
  }
  solution.objective = result.objective;
  solution.duals = std::move(result.multipliers);
  solution.basis = {flagged(result.basic), flagged(result.tight)};
  return solution;
}

/// The same problem with its matrix in another form.
template <class Number, class Bound, class Entries>
BasicProblem<Number, Bound, Entries> with_matrix(const BasicProblem<Number, Bound, BasicSparseMatrix<Number>>& problem,
                                                 Entries matrix) {
  return {problem.cost,  std::move(matrix), problem.row_lower, problem.row_upper,
          problem.lower, problem.upper,     problem.sense,     problem.offset};
}

/// Checks the rows' and the columns' vectors as those of two dense LPs with no entries. Returns false if the bounds of
/// some row or column leave it no value.
template <class Number, class Bound>
bool require_valid_vectors(const BasicProblem<Number, Bound, BasicSparseMatrix<Number>>& problem, Engine engine) {
  auto rows = with_matrix(problem, BasicMatrix<Number>::strided(nullptr, problem.matrix.rows(), 0, 0, 0));
  auto columns = with_matrix(problem, BasicMatrix<Number>::strided(nullptr, 0, problem.matrix.columns(), 0, 0));
  rows.cost = {};
  rows.lower = rows.upper = columns.row_lower = columns.row_upper = 0.0;
  require_shape(columns, engine);
  require_shape(rows, engine);
  const bool columns_hold = require_valid_vectors(columns);
  return require_valid_vectors(rows) && columns_hold;
}

/// Takes a model with valid vectors. None if it is best solved as it stands.
template <class Number>
std::optional<Result<Number>> reduce_and_solve(const Model<Number, BasicSparseMatrix<Number>>& given, std::size_t plain,
                                               Work<Number>& work) {
  if constexpr (!is_exact<Number>) {
    if (std::optional<Result<Number>> result = solve_unit_slacks(given, work)) return result;
  }
  const Model<Number> model{with_matrix(given, by_rows(given.matrix, work))};
  const std::size_t stated = std::min(model.rows(), model.columns());
  Reducer<Number> reducer(model, stated, plain, work);
  std::optional<Result<Number>> result = reducer.solve(model);
  if constexpr (!is_exact<Number>) {
    if (result && work.arithmetic.rounded()) result->in_doubt = !audit(model, *result, work);
  }
  if (result || stated <= work.limit()) return result;
  throw InvalidInput("matrix: " + std::to_string(model.rows()) + " rows and " + std::to_string(model.columns()) +
                     " columns leave dimension " + std::to_string(reducer.least_dimension()) +
                     " after presolve, but the " + (work.engine() == Engine::megiddo ? "megiddo" : "sampling") +
                     " engine's limit is " + std::to_string(work.limit()));
}

/// Solves again around an optimum, if that has huge terms.
template <std::same_as<double> Number>
void refine(const Model<Number, SparseMatrix>& given, Result<Number>& optimum, std::size_t plain, Work<Number>& work) {
  const Recentring recentring(given, optimum, work);
  if (!recentring.moves()) return;
  const bool rounded = std::exchange(work.arithmetic, {}).rounded();
  // A thin LP that took rationals is so sensitive that its rounded entries make it another LP.
  const bool hopeless = rounded && (recentring.drowned() || work.statistics.exact_repairs > 0);
  std::optional<Result<Number>> refined;
  if (!hopeless) refined = reduce_and_solve(recentring.model(), plain, work);
  if (!refined || refined->status != Status::optimal || refined->in_doubt) {
    optimum.in_doubt = rounded;
    return;
  }
  recentring.restore(*refined);
  if (!rounded) refined->objective = optimum.objective;
  optimum = *std::move(refined);
}

/// None if the LP is best solved as it stands.
template <class Number>
std::optional<BasicSolution<Number>> presolve_and_solve(const Model<Number, BasicSparseMatrix<Number>>& given,
                                                        std::size_t plain, Work<Number>& work) {
  require_countable(given.matrix);
  if (!require_valid_vectors(given, work.engine())) {
    given.matrix.for_each([](std::size_t i, std::size_t j, const Number& value) { require_finite(value, i, j); });
    return BasicSolution<Number>{.status = Status::infeasible, .ray = zeros<Number>(given.rows())};
  }
  std::optional<Result<Number>> result = reduce_and_solve(given, plain, work);
  if (!result) return std::nullopt;
  if constexpr (!is_exact<Number>) {
    // The engine turns to other coordinates, or to rationals, wherever terms dwarf the objective.
    const bool strained = work.statistics.reframings + work.statistics.exact_repairs > 0;
    if (result->status == Status::optimal && (strained || result->in_doubt)) refine(given, *result, plain, work);
  }
  if (!result->in_doubt) return report(given, *std::move(result), work);
  if (std::min(given.rows(), given.columns()) <= work.limit()) return std::nullopt;
  throw Interrupted{Status::numerical_trouble};
}

template <class Number>
BasicSolution<Number> solve_sparse(const BasicProblem<Number, BoundOf<Number>, BasicSparseMatrix<Number>>& problem,
                                   const Options& options, std::size_t plain) {
  Work<Number> work(options);
  try {
    if (std::min(problem.matrix.rows(), problem.matrix.columns()) > std::min(plain, work.limit())) {
      if (auto solution = presolve_and_solve<Number>({problem}, plain, work)) return *std::move(solution);
    }
    const auto dense = with_matrix(problem, dense_copy(problem.matrix, work));
    return solve(dense, work.remaining());
  } catch (const Interrupted& interrupted) {
    return {.status = interrupted.status, .statistics = work.statistics};
  }
}

}  // namespace fixdim::lp::presolve
