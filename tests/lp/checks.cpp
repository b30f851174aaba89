#include "lp/checks.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace fixdim::testing {
namespace {

using ::testing::AssertionFailure;
using ::testing::AssertionResult;
using ::testing::AssertionSuccess;

constexpr std::int64_t prime = (std::int64_t{1} << 31) - 1;

/// A double modulo the prime, for which 2³¹ is 1.
std::int64_t residue(double value) {
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  return mantissa % prime * (std::int64_t{1} << ((exponent % 31 + 31) % 31)) % prime;
}

/// Elimination modulo a prime: what is nonsingular there is nonsingular.
bool nonsingular(const lp::Matrix& matrix, const lp::Basis& basis) {
  std::vector<std::vector<std::int64_t>> rows;
  for (const std::size_t i : basis.rows) {
    rows.emplace_back();
    for (const std::size_t j : basis.columns) rows.back().push_back(residue(matrix(i, j)));
  }
  for (std::size_t k = 0; k < basis.columns.size(); ++k) {
    const auto found = std::ranges::find_if(rows, [k](const auto& row) { return row[k] != 0; });
    if (found == rows.end()) return false;
    const std::vector<std::int64_t> pivot = std::move(*found);
    rows.erase(found);
    for (auto& row : rows) {
      const std::int64_t factor = row[k];
      for (std::size_t j = k; j < row.size(); ++j) row[j] = (row[j] * pivot[k] - factor * pivot[j]) % prime;
    }
  }
  return true;
}

bool rises_below(const std::vector<std::size_t>& indices, std::size_t count) {
  return std::ranges::adjacent_find(indices, std::greater_equal()) == indices.end() &&
         (indices.empty() || indices.back() < count);
}

bool has_no_reduced_cost(const lp::Problem& problem, const lp::Solution& solution, std::size_t column) {
  double reduced = problem.cost[column];
  double size = std::abs(reduced);
  for (const std::size_t i : solution.basis.rows) {
    reduced -= problem.matrix(i, column) * solution.duals[i];
    size += std::abs(problem.matrix(i, column) * solution.duals[i]);
  }
  return std::abs(reduced) <= default_verify_tolerance * size;
}

AssertionResult valid_basis(const lp::Problem& problem, const lp::Solution& solution) {
  const lp::Basis& basis = solution.basis;
  if (basis.rows.size() != basis.columns.size() || !rises_below(basis.rows, problem.matrix.rows()) ||
      !rises_below(basis.columns, problem.matrix.columns())) {
    return AssertionFailure() << "the basis is not two rising lists of one length";
  }
  if (!nonsingular(problem.matrix, basis)) return AssertionFailure() << "the basis is singular";
  for (std::size_t i = 0; i < solution.duals.size(); ++i) {
    if (solution.duals[i] != 0 && !std::ranges::binary_search(basis.rows, i)) {
      return AssertionFailure() << "the basic row " << i << " has the dual " << solution.duals[i];
    }
  }
  for (std::size_t j = 0; j < solution.x.size(); ++j) {
    const bool rests = solution.x[j] == problem.lower[j] || solution.x[j] == problem.upper[j];
    if ((!rests || std::ranges::binary_search(basis.columns, j)) && !has_no_reduced_cost(problem, solution, j)) {
      return AssertionFailure() << "column " << j << " is basic or between its bounds, but has a reduced cost";
    }
  }
  return AssertionSuccess();
}

}  // namespace

AssertionResult proven(const lp::Problem& problem, const lp::Solution& solution) {
  const Verdict verdict = lp::verify(problem, solution);
  if (!verdict.accepted) return AssertionFailure() << solution.status << ": " << verdict.reason;
  const bool leftovers = solution.status == Status::optimal
                             ? !solution.ray.empty()
                             : solution.objective != 0 || !solution.duals.empty() || !solution.reduced_costs.empty() ||
                                   !solution.basis.rows.empty() || !solution.basis.columns.empty() ||
                                   (solution.status == Status::infeasible && !solution.x.empty());
  if (leftovers) return AssertionFailure() << "it holds more than " << solution.status << " calls for";
  return solution.status == Status::optimal ? valid_basis(problem, solution) : AssertionSuccess();
}

AssertionResult identical(const lp::Solution& a, const lp::Solution& b) {
  return AssertionResult(a.status == b.status && a.objective == b.objective && a.x == b.x && a.duals == b.duals &&
                         a.ray == b.ray && a.basis.rows == b.basis.rows && a.basis.columns == b.basis.columns &&
                         a.statistics.pivots == b.statistics.pivots &&
                         a.statistics.operations == b.statistics.operations)
         << "the objectives differ by " << a.objective - b.objective << "; pivots " << a.statistics.pivots << " and "
         << b.statistics.pivots;
}

lp::Solution EachEngine::solve(const lp::Problem& problem, Status expected) {
  lp::Solution solution = lp::solve(problem, options());
  EXPECT_EQ(solution.status, expected);
  EXPECT_TRUE(proven(problem, solution));
  return solution;
}

lp::Solution EachEngine::expect_optimum(const lp::Problem& problem, double objective) {
  lp::Solution solution = solve(problem);
  EXPECT_NEAR(solution.objective, objective, 1e-9 * (objective == 0 ? 1 : std::abs(objective)));
  return solution;
}

}  // namespace fixdim::testing
