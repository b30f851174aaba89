#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "base/input_checks.hpp"
#include "bootstrap.hpp"
#include "distributions.hpp"
#include "quantile_solver.hpp"
#include "sandwich.hpp"

namespace fixdim::regression {
namespace {

void require_valid_request(const Problem& problem, std::span<const double> levels, const Options& options) {
  for (std::size_t k = 0; k < levels.size(); ++k) {
    if (levels[k] > 0 && levels[k] < 1) continue;
    throw InvalidInput((levels.size() == 1 ? "quantile" : element_name("quantiles", k)) +
                       ": must lie strictly between 0 and 1");
  }
  if (options.inference == Inference::none) return;
  if (problem.penalty > 0) throw InvalidInput("inference: a penalised fit has no valid standard errors");
  if (!(options.confidence > 0 && options.confidence < 1)) {
    throw InvalidInput("confidence: must lie strictly between 0 and 1");
  }
  if (options.inference == Inference::bootstrap && options.resamples < 2) {
    throw InvalidInput("resamples: must be at least 2");
  }
}

/// One call's fits. The results fill in as the work goes, so that an interruption leaves those that are done.
class Path {
 public:
  Path(const Problem& problem, const Options& options, const Work& work, std::vector<Fit>& fits)
      : model_(problem, work), options_(options), work_(work), solver_(model_, work), fits_(fits) {}

  void run() {
    for (const Fit& fit : fits_) {
      estimates_[fit.quantile];
      if (options_.inference != Inference::sandwich) continue;
      for (const double level : levels_around(fit.quantile)) estimates_[level];
    }
    total_ = estimates_.size() * (options_.inference == Inference::bootstrap ? 1 + options_.resamples : 1);

    for (auto& [level, estimate] : estimates_) {
      estimate = solver_.fit(level);
      for_fits_at(level, [&, &found = estimate](Fit& fit) { record(found, fit); });
      advance(1);
    }
    if (options_.inference == Inference::sandwich) infer_by_sandwich();
    if (options_.inference == Inference::bootstrap) infer_by_bootstrap();
  }

 private:
  std::array<double, 2> levels_around(double level) const {
    const double width = bandwidth(level, model_.weighted);
    return {level - width, level + width};
  }

  template <class Visit>
  void for_fits_at(double level, const Visit& visit) {
    for (Fit& fit : fits_) {
      if (fit.quantile == level) visit(fit);
    }
  }

  void report(std::size_t done) const {
    if (options_.on_progress) options_.on_progress(done, total_);
  }
  void advance(std::size_t count) { report(done_ += count); }

  void record(const Estimate& estimate, Fit& fit) const {
    fit = model_.fit_of(estimate.coefficients, estimate.loss);
    fit.quantile = estimate.level;
    fit.statistics = estimate.statistics;
  }

  void infer_by_sandwich() {
    const Sandwich sandwich(model_, work_);
    for (Fit& fit : fits_) {
      const auto [lower, upper] = levels_around(fit.quantile);
      add_errors(sandwich.covariance(fit.quantile, estimates_[lower], estimates_[upper]), fit);
    }
  }

  void infer_by_bootstrap() {
    for (const auto& [level, estimate] : estimates_) {
      const Square covariance = bootstrap_covariance(model_, solver_, estimate, options_, work_,
                                                     [&](std::size_t refits) { report(done_ + refits); });
      for_fits_at(level, [&](Fit& fit) { add_errors(covariance, fit); });
      advance(options_.resamples);
    }
  }

  void add_errors(const Square& covariance, Fit& fit) const {
    const std::size_t terms = fit.coefficients.size();
    const std::size_t freedom = model_.weighted - covariance.size;
    const std::vector<std::size_t> positions = model_.positions();
    fit.covariance.assign(terms * terms, std::numeric_limits<double>::quiet_NaN());
    for (std::size_t j = 0; j < positions.size() && freedom > 0; ++j) {
      for (std::size_t k = 0; k < positions.size(); ++k) {
        fit.covariance[positions[j] * terms + positions[k]] = covariance(j, k);
      }
    }
    const double critical = critical_value(options_.confidence, freedom);
    for (std::size_t term = 0; term < terms; ++term) {
      const double error = std::sqrt(fit.covariance[term * terms + term]);
      fit.standard_errors.push_back(error);
      fit.lower.push_back(fit.coefficients[term] - critical * error);
      fit.upper.push_back(fit.coefficients[term] + critical * error);
    }
  }

  const Model model_;
  const Options& options_;
  const Work& work_;
  QuantileSolver solver_;
  std::vector<Fit>& fits_;
  std::map<double, Estimate> estimates_;  ///< In rising order, so that each follows its neighbour.
  std::size_t done_ = 0;
  std::size_t total_ = 0;
};

}  // namespace

std::vector<Fit> quantiles(const Problem& problem, std::span<const double> levels, const Options& options) {
  require_valid_request(problem, levels, options);
  const Interrupt interrupt(options.time_limit, options.stop);
  const Work work{interrupt, options.stop, options.threads};
  std::vector<Fit> fits;
  for (const double level : levels) fits.push_back({.quantile = level});
  try {
    Path(problem, options, work, fits).run();
  } catch (const Interrupted& interrupted) {
    for (Fit& fit : fits) {
      const bool complete = !(options.inference == Inference::none ? fit.coefficients : fit.standard_errors).empty();
      if (!complete) fit.status = interrupted.status;
    }
  }
  return fits;
}

Fit quantile(const Problem& problem, double level, const Options& options) {
  return std::move(quantiles(problem, {&level, 1}, options).front());
}

}  // namespace fixdim::regression
