/// Linear regression by quantile loss or by the largest error, solved exactly as a thin LP.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "fixdim/array_view.hpp"
#include "fixdim/error.hpp"
#include "fixdim/lp/problem.hpp"
#include "fixdim/status.hpp"
#include "fixdim/stop.hpp"

namespace fixdim::regression {

/// The data and the model. Its *terms* are the intercept, if it has one, and then the predictors.
///
/// It views the caller's named arrays, which must outlive the fit, and keeps temporary ones.
struct Problem {
  lp::Matrix predictors{};  ///< A row for each observation, in any layout. It may have no columns.
  ArrayView<double> response{};
  ArrayView<double> weights{};  ///< Each multiplies its observation's loss. Empty means all ones.
  bool intercept = true;

  /// Adds `penalty × Σ |coefficient|` over the predictors to the loss, which is a sum and not a mean.
  double penalty = 0;
};

/// How standard errors are estimated.
enum class Inference : std::uint8_t {
  none,
  sandwich,   ///< From two more fits, Hall and Sheather's bandwidth apart. R's quantreg calls it `nid`.
  bootstrap,  ///< From `Options::resamples` more fits, with random weights.
};

struct Options {
  Inference inference = Inference::none;
  double confidence = 0.95;  ///< The share of intervals that should cover the truth.
  std::size_t resamples = 200;
  std::uint64_t seed = 1;

  unsigned threads = 0;  ///< 0 uses every processor that it may. The result does not depend on it.
  std::optional<std::chrono::duration<double>> time_limit{};
  StopToken stop{};

  /// Told how many of the call's fits are done, on the calling thread.
  std::function<void(std::size_t done, std::size_t total)> on_progress{};
};

/// Counted work for one fit, without that for its standard errors.
struct Statistics {
  std::uint64_t passes = 0;       ///< Over all observations.
  std::uint64_t programs = 0;     ///< LPs solved.
  std::uint64_t most_copied = 0;  ///< Observations in the largest of them.
  std::uint64_t pivots = 0;
};

/// Every vector but `dependent` and `covariance` has an entry for each term, or is empty.
struct Fit {
  /// `optimal`, or why the work ended early. The coefficients are there if only their standard errors were cut short.
  Status status = Status::numerical_trouble;

  double quantile = 0;   ///< NaN for a minimax fit.
  double loss = 0;       ///< The weighted sum of pinball losses, or the largest weighted error.
  double objective = 0;  ///< The loss plus the penalty.
  std::vector<double> coefficients{};

  /// The terms that are combinations of earlier ones. Their coefficients are 0, and their standard errors NaN.
  /// A penalty chooses among such terms itself, so then none is listed.
  std::vector<std::size_t> dependent{};

  /// When asked for. They are NaN where the data cannot tell, as when the sandwich meets a response full of ties.
  std::vector<double> standard_errors{};
  std::vector<double> lower{};  ///< The confidence intervals, by Student's t.
  std::vector<double> upper{};
  std::vector<double> covariance{};  ///< Terms × terms.

  Statistics statistics{};
};

/// Minimises `Σ weight × max(level × residual, (level − 1) × residual)`, for a level strictly between 0 and 1.
///
/// Throws `InvalidInput` for unequal lengths, numbers that are not finite, a negative weight or penalty, no observation
/// with a weight, too many terms for the engine, or inference under a penalty.
Fit quantile(const Problem& problem, double level, const Options& options = {});

/// One fit for each level, in the order given. Each starts from its neighbour.
std::vector<Fit> quantiles(const Problem& problem, std::span<const double> levels, const Options& options = {});

/// Minimises the largest `weight × |residual|`. It has no standard errors.
Fit minimax(const Problem& problem, const Options& options = {});

}  // namespace fixdim::regression
