/// The sampling engine: Clarkson's algorithm (1995), extended from walls to kinks as Portnoy and Koenker (1997) did for
/// regression.
///
/// A sample's optimum lies near the LP's. So the columns far from it are on a known side, and fold into a sum. The
/// rest, the *band*, is a much smaller LP. Folding is a guess: an audit must find no column misplaced before the band's
/// optimum is the whole LP's. For walls alone, the band is Clarkson's set of violated constraints.
///
/// With many rows, one sample and one band would both be most of the LP. Then small samples close in on the optimum
/// step by step: see `closing_in.cpp`.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"
#include "canonical/subset.hpp"
#include "sampling/sizes.hpp"
#include "sampling/survey.hpp"
#include "simplex/simplex.hpp"

namespace fixdim::lp {

/// What all levels of the recursion share. No level holds on to any of it across a call to another.
struct Shared {
  Simplex<double>& simplex;
  Passes& passes;
  Context& context;
};

class Sampler {
 public:
  /// Whether an LP is large enough for sampling to beat the simplex method.
  static bool pays_off(std::size_t rows, std::size_t columns);

  /// Whether the point that a solve starts from is believed to be near the optimum, and so replaces a sample's.
  enum class Start : bool { anywhere, near };

  /// Solves from the answer's point, and leaves the non-basic values in the program's `x`.
  void solve(const Program& program, Answer<double>& answer, Start start, const Shared& shared);

  /// After an optimum: the audit that confirmed it.
  const Findings& audit() const { return findings_; }

  /// How many audits of the last solve found that the band lacked columns. Each cost another pass.
  std::size_t misses() const { return misses_; }

 private:
  void draw_uniform_sample(const Program& program, std::size_t size, const Shared& shared);
  void keep_walls_of_band(const Program& program);
  void draw_weighted_sample(const Program& program, std::size_t size, std::size_t round, const Shared& shared);
  bool finish_from_sample(const Program& program, Answer<double>& answer, Start start, double band_size,
                          const Shared& shared);
  bool part_ties(const Program& program, Answer<double>& answer, double crowd, const Shared& shared);
  void add_jitter();
  void fold(const Program& program, Answer<double>& answer, BandRule rule, const Shared& shared);
  bool close_in(const Program& program, Answer<double>& answer, Start start, double size, const Shared& shared);
  void draw_focused_sample(const Program& program, Answer<double>& answer, const Focus& focus, const Shared& shared);
  void keep_x_of_sample(const Program& program);
  void fold_around(const Program& program, Answer<double>& answer, double band_size, const Shared& shared);
  bool settle_band(const Program& program, Answer<double>& answer, const Shared& shared);
  bool optimal_within_window(const Program& program, const Answer<double>& answer, const Shared& shared);
  void solve_subset(const Program& program, Answer<double>& answer, const Shared& shared,
                    Start start = Start::anywhere);

  Sizes sizes_;
  Subset subset_;  ///< First the sample, then the band.
  Survey survey_;
  Findings findings_;                   ///< Its residual always belongs to the program's `x` as it stands.
  std::vector<double> jitter_weights_;  ///< Empty until ties call for jitter.
  std::vector<double> centre_;          ///< The point of the last fold.
  double clearance_ = 0;                ///< No folded column is nearer to the centre. Zero if that is not known.
  std::size_t misses_ = 0;
  Buffer<double> jitter_sizes_;
  Buffer<double> rests_;  ///< Where the fold would have rested each column of a focused sample.
  std::vector<ColumnIndex> sample_basis_, kept_walls_;
  std::unique_ptr<Sampler> inner_;
};

}  // namespace fixdim::lp
