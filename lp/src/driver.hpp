#pragma once

#include <vector>

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"
#include "canonical/translation.hpp"
#include "fixdim/lp.hpp"
#include "sampling/sampler.hpp"
#include "simplex/simplex.hpp"

namespace fixdim::lp {

/// Takes an LP of doubles through an engine to a checked answer, and owns all the memory for that.
class Driver {
 public:
  /// `start` may be null, or `solution` itself.
  void solve(const Problem& problem, const Solution* start, const Options& options, Solution& solution);

  /// The engine's answer for a goal, right or not, for rationals to go on from. `x` gets a wide LP's non-basic values.
  const Answer<double>& guess(const Problem& problem, Goal goal, Engine engine, Context& context,
                              std::vector<double>& x);

 private:
  void solve_for(Goal goal, Engine engine, Context& context, std::vector<double>& x);
  bool attempt(Engine engine, Context& context, std::vector<double>& x);
  bool solve_in_table(Engine engine, Context& context, std::vector<double>& x);
  bool solve_in_place(Context& context, std::vector<double>& x);
  bool certificate_holds(const Program& program, Context& context);

  Translation<double> translation_;
  Table<double> table_;  ///< The whole LP if it is copied, and otherwise its pinned columns.
  Answer<double> answer_;
  bool warm_ = false;
  double resting_cost_ = 0;

  Simplex<double> simplex_;
  Sampler sampler_;
  Passes passes_;
  Findings findings_;
};

}  // namespace fixdim::lp
