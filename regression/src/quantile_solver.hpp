/// Quantile fits by Portnoy and Koenker's preprocessing, which copies only a sample and a band of the data.
///
/// A guess comes from a sample, or from a neighbouring fit. A smoothed fit to the observations near it leaves only a
/// few whose side is in doubt. They form the band, and the others are folded. A pass then audits the band's optimum: it
/// is the whole problem's if no folded observation has changed sides.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "band.hpp"
#include "residuals.hpp"
#include "smoothed_fit.hpp"

namespace fixdim::regression {

/// Its fits throw `Interrupted` when they meet a limit, or when the engine finds no answer.
class QuantileSolver {
 public:
  QuantileSolver(const Model& model, Work work);

  /// A solver for `refit` that shares what `fitted` knows about the design.
  QuantileSolver(const QuantileSolver& fitted, Work work);

  /// Starts from the last fit, if that is near.
  Estimate fit(double level);

  /// Fits with other weights, which differ from those of `start` as a bootstrap's do.
  Estimate refit(const Estimate& start, Weights weights);

 private:
  /// Where the optimum is expected, in shares of the observations: `shift` above the guess, give or take `margin`.
  struct Expectation {
    double shift;
    double margin;
  };

  struct Leverage {
    Square map;  ///< Under it, an observation's squared length is its leverage on the first sample.

    /// For each observation, what its residual is multiplied by to compare it with others: 1/√leverage.
    Buffer<float> nearness;
  };

  double margin_for(double variance, double observations) const;
  Estimate guess_from_sample(double level);
  void measure_with_nearness(Estimate& guess, Square map);
  bool measure(Estimate& estimate, Weights weights);
  bool update(Estimate& estimate, Weights weights);

  Estimate settle(Estimate guess, Expectation expected, Weights weights);
  std::vector<std::size_t> choose_near(double level, Expectation expected, Weights weights);
  double count_distinct(std::span<const std::size_t> observations) const;
  bool narrow(std::vector<std::size_t>& near, Estimate& guess, Weights weights, double reach);
  void unfold(std::span<const std::size_t> observations, double level, Weights weights);
  bool solve_and_audit(Estimate& estimate, Weights weights);
  Estimate solve_whole(Estimate start, Weights weights);

  const Model& model_;
  Work work_;
  std::size_t sample_size_;
  bool folds_;  ///< Whether folding pays, and is accurate.

  std::shared_ptr<const Leverage> leverage_;

  Estimate last_;
  Residuals residuals_;
  Buffer<float> sides_;  ///< For each observation: −1 if it is folded below the fit, 1 if above, and 0 in the band.
  SmoothedFit smoothed_;
  Band band_;
};

}  // namespace fixdim::regression
