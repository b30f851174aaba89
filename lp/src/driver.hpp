#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"
#include "canonical/translation.hpp"
#include "conditioning/reframing.hpp"
#include "conditioning/scrutiny.hpp"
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
  /// What came of one run of an engine.
  struct Attempt {
    bool trusted = false;
    Estimate estimate{};  ///< Of a trusted optimum. For a ray or a conflict, its `cost` is the margin.
  };

  /// What an attempt that failed tells the next.
  struct Lead {
    bool good_basis = false;
    Contacts contacts = Contacts::unless_amplified;
  };

  /// What becomes of an answer that a frame gave.
  enum class Ruling : std::uint8_t { stands, another_frame, beyond_doubles };

  void solve_for(Goal goal, const Options& options, Context& context, std::vector<double>& x);
  bool solve_as_given(Engine engine, Context& context, std::vector<double>& x);
  bool solve_in_frames(Engine engine, Context& context, std::vector<double>& x);
  bool solve_in_rationals(Context& context, std::vector<double>& x);

  Ruling rule_on_optimum(const Program& program, const Framing& framing, const Estimate& estimate, Context& context);
  Ruling rule_on_ray(const Program& program, const Reframing& reframing, const Sum<double>& margin, bool last_frame,
                     Context& context);

  Attempt run_on_table(Engine engine, Table<double>& table, Context& context);
  Attempt run_in_place(const Program& program, Context& context);
  Attempt run_in_frame(Engine engine, const Program& program, Context& context);
  bool optimum_passes(const Program& program, Context& context);
  Attempt scrutinise(const Program& program, const Findings& audit, Context& context);

  bool samples(Engine engine) const;
  void copy_x_from_table(std::vector<double>& x) const;

  Translation<double> translation_;
  Table<double> table_;  ///< The whole LP if it is copied, and otherwise its pinned columns.
  Answer<double> answer_;
  bool warm_ = false;
  bool in_frame_ = false;

  double resting_cost_ = 0;
  std::optional<double> precise_value_;  ///< The canonical objective, where a sum of doubles would not do.
  std::optional<Solution> freed_;        ///< An optimum with free columns, which takes the answer's place.
  Lead lead_;

  Simplex<double> simplex_;
  Sampler sampler_;
  Passes passes_;
  Findings findings_;
  Subset framed_;  ///< An LP that is too small to sample, in a frame.
  std::vector<Sum<double>> probes_;
};

}  // namespace fixdim::lp
