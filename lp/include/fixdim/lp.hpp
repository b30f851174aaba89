/// Linear programs with few rows or few columns, in time linear in the other count.
///
/// This header is all that a user of doubles needs. `fixdim/lp/exact.hpp` adds rationals.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "fixdim/error.hpp"
#include "fixdim/lp/options.hpp"
#include "fixdim/lp/problem.hpp"
#include "fixdim/lp/solution.hpp"
#include "fixdim/verdict.hpp"

namespace fixdim::lp {

/// Solves one LP. Throws `InvalidInput` for unequal lengths, NaN, an infinite cost or matrix entry, or a dimension
/// above the engine's limit.
Solution solve(const Problem& problem, const Options& options = {});

/// Solves many LPs, each on one thread, spread over `options.threads`. The time limit covers the whole batch.
std::vector<Solution> solve_batch(std::span<const Problem> problems, const Options& options = {});

/// Checks a solution's certificate against the problem in rational arithmetic, with no solver code.
Verdict verify(const Problem& problem, const Solution& solution, double tolerance = default_verify_tolerance);

/// Keeps its memory between solves, and owns the solution until the next one. One thread may use it at a time.
class Solver {
 public:
  explicit Solver(Options options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  const Solution& solve(const Problem& problem);

  /// Starts from the solution of a similar problem, which may be this solver's own. A poor start costs only time.
  const Solution& solve(const Problem& problem, const Solution& start);

  /// The options of the solves to come.
  Options& options();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace fixdim::lp
