#include "quantile_solver.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "base/tolerances.hpp"
#include "sample.hpp"

namespace fixdim::regression {
namespace {

/// A band reaches this many standard errors of the guess to either side.
constexpr double band_deviations = 3;

/// Folded sums are kept in doubles. Their rounding grows with the condition, and the loss's error with its square.
constexpr double worst_condition_to_fold = 1e6;

/// An observation with more leverage on the sample has so few like it there that the guess says nothing about it.
constexpr double most_leverage_to_fold = 1.0 / 8;

constexpr std::size_t fewest_to_fold = 1000;
constexpr std::size_t most_audits = 8;

/// The size at which a sample and its band are cheapest together.
std::size_t sample_size_for(const Model& model) {
  const double root =
      band_deviations / 2 * static_cast<double>(model.weighted) * std::sqrt(static_cast<double>(model.design.terms()));
  return static_cast<std::size_t>(std::cbrt(root * root)) + 1;
}

double at_share(std::vector<double>& values, double share) {
  if (share <= 0 || share >= 1) return share <= 0 ? -lp::infinity : lp::infinity;
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::ranges::nth_element(values, place);
  return *place;
}

std::vector<double> weights_of(std::span<const std::size_t> observations, Weights weights) {
  std::vector<double> chosen(observations.size());
  std::ranges::transform(observations, chosen.begin(), [&](std::size_t i) { return weights[i]; });
  return chosen;
}

}  // namespace

QuantileSolver::QuantileSolver(const Model& model, Work work)
    : model_(model),
      work_(std::move(work)),
      sample_size_(sample_size_for(model)),
      folds_(model.weighted >= std::max(fewest_to_fold, 5 * sample_size_) && model.design.terms() > 0 &&
             model.whitening.condition <= worst_condition_to_fold),
      band_(model) {
  if (!folds_) model.design.require_finite();
}

QuantileSolver::QuantileSolver(const QuantileSolver& fitted, Work work)
    : model_(fitted.model_),
      work_(std::move(work)),
      sample_size_(fitted.sample_size_),
      folds_(fitted.folds_ && fitted.nearness_),
      nearness_(fitted.nearness_),
      band_(model_) {}

Estimate QuantileSolver::fit(double level) {
  Estimate start = std::move(last_);
  start.statistics = {};
  const double shift = level - std::exchange(start.level, level);
  if (!folds_) return last_ = solve_whole(std::move(start), model_.weights);

  // The fit does not rise evenly, so half of the shift is allowed for besides the noise.
  const double from_last = margin_for(std::abs(shift), static_cast<double>(model_.weighted)) + std::abs(shift) / 2;
  const double from_sample = margin_for(level * (1 - level), static_cast<double>(sample_size_));
  if (!start.coefficients.empty() && from_last + std::abs(shift) / 2 < 1.5 * from_sample) {
    return last_ = settle(std::move(start), {shift, from_last}, model_.weights);
  }
  return last_ = settle(guess_from_sample(level), {0, from_sample}, model_.weights);
}

Estimate QuantileSolver::refit(const Estimate& start, Weights weights) {
  Estimate guess = start;
  if (!folds_ || !measure(guess, weights)) return solve_whole(std::move(guess), weights);
  const double level = start.level;
  const double margin = margin_for(level * (1 - level), static_cast<double>(model_.weighted));
  return settle(std::move(guess), {0, margin}, weights);
}

/// The error of a fit to so many observations, each of which adds this variance to the share below the fit.
double QuantileSolver::margin_for(double variance, double observations) const {
  const double leverage = static_cast<double>(model_.design.terms()) / observations;
  return band_deviations * (std::sqrt(leverage * variance) + leverage);
}

Estimate QuantileSolver::guess_from_sample(double level) {
  const Design& design = model_.design;
  const Sample sample = draw_by_weight(design.observations(), model_.weights, sample_size_);
  band_.reset(std::vector<double>(design.terms()));
  band_.add(sample.observations, sample.weights);
  // The pilot gives every term an observation. It need not be weighted fairly, for it is small.
  std::vector<std::size_t> rest;
  std::ranges::set_difference(model_.whitening.pilot, sample.observations, std::back_inserter(rest));
  band_.add(rest, std::vector<double>(rest.size(), *std::ranges::min_element(sample.weights)));

  Estimate guess{.level = level};
  if (!band_.solve(guess, work_)) {
    folds_ = false;
  } else if (nearness_) {
    measure(guess, model_.weights);
  } else {
    measure_with_nearness(guess, band_.whitening(work_));
  }
  return guess;
}

void QuantileSolver::measure_with_nearness(Estimate& guess, const Square& map) {
  nearness_ = std::make_shared<Buffer<float>>(model_.design.observations());
  ++guess.statistics.passes;
  folds_ = residuals_.measure(model_, model_.weights, guess.coefficients, work_, [&](const Block& block) {
    alignas(64) Strip leverages;
    kernels::transform(block.terms, map.entries.data(), nullptr, leverages);
    kernels::inverse_roots(leverages, most_leverage_to_fold);
    std::ranges::transform(std::span(leverages).first(block.count), &(*nearness_)[block.first],
                           [](double inverse_root) { return static_cast<float>(inverse_root); });
  });
}

bool QuantileSolver::measure(Estimate& estimate, Weights weights) {
  ++estimate.statistics.passes;
  return folds_ = residuals_.measure(model_, weights, estimate.coefficients, work_, [](const Block& /*block*/) {});
}

/// Goes from a guess, whose residuals are at hand, to the optimum, whose residuals it leaves behind.
Estimate QuantileSolver::settle(Estimate guess, Expectation expected, Weights weights) {
  const double level = guess.level;
  for (; folds_; expected.margin *= 2) {
    const std::vector<std::size_t> near = choose_band(level, expected, weights);
    if (3 * near.size() > 2 * model_.weighted || expected.margin >= 1) break;
    std::vector<double> everything(model_.design.terms());
    for (std::size_t k = 0; k < everything.size(); ++k) {
      everything[k] = level * residuals_.above[k] + (level - 1) * residuals_.below[k];
    }
    band_.reset(std::move(everything));
    unfold(near, level, weights);

    Estimate estimate = guess;
    if (solve_and_audit(estimate, weights)) return estimate;
    const bool overwritten = estimate.statistics.passes != guess.statistics.passes;
    guess.statistics = estimate.statistics;
    if (overwritten) measure(guess, weights);
  }
  Estimate estimate = solve_whole(std::move(guess), weights);
  if (folds_) measure(estimate, weights);
  return estimate;
}

/// Notes every observation's side, and lists those that are near the guess or the expected optimum.
std::vector<std::size_t> QuantileSolver::choose_band(double level, Expectation expected, Weights weights) {
  const std::size_t count = model_.design.observations();
  const double* const residuals = residuals_.each.data();
  const float* const nearness = nearness_->data();
  std::vector<double> distances;
  std::vector<double> sizes;
  const auto probes = static_cast<std::size_t>(std::clamp(32 / expected.margin, 512.0, 65536.0));
  for (const std::size_t i : draw_by_weight(count, weights, std::min(probes, count)).observations) {
    distances.push_back(residuals[i] * nearness[i]);
    sizes.push_back(std::abs(model_.response[i]));
  }
  // Ties must stay together, whichever way their residuals were rounded.
  const double tie = tolerance::cancellation * at_share(sizes, 0.9);
  const auto share_below = [&](double distance) {
    const auto below = std::ranges::count_if(distances, [distance](double other) { return other < distance; });
    return static_cast<double>(below) / static_cast<double>(distances.size());
  };
  const double now = std::clamp(level - expected.shift, share_below(-tie), share_below(tie));
  const double lowest = std::min(0.0, at_share(distances, now + expected.shift - expected.margin));
  const double highest = std::max(0.0, at_share(distances, now + expected.shift + expected.margin));

  resize_for_overwrite(sides_, count);
  std::vector<std::size_t> near;
  kernels::note_sides(residuals_.each, nearness, {lowest, highest, tie}, sides_.data(), near);
  if (!weights.uniform()) std::erase_if(near, [&](std::size_t i) { return weights[i] == 0; });
  return near;
}

void QuantileSolver::unfold(std::span<const std::size_t> observations, double level, Weights weights) {
  std::size_t k = band_.members().size();
  band_.add(observations, weights_of(observations, weights));
  for (const std::size_t observation : observations) {
    band_.unfold(k++, std::exchange(sides_[observation], 0.0F) < 0 ? level - 1 : level);
  }
}

/// Solves the band, and adds the observations on the wrong side until there are none. Returns false if they are too
/// many.
bool QuantileSolver::solve_and_audit(Estimate& estimate, Weights weights) {
  for (std::size_t audit = 0; audit < most_audits; ++audit) {
    if (!band_.solve(estimate, work_) || !measure(estimate, weights)) return false;
    estimate.loss = residuals_.loss(estimate.level);
    std::vector<std::size_t> misplaced;
    kernels::find_misplaced(residuals_.each, sides_.data(), misplaced);
    std::erase_if(misplaced, [&](std::size_t i) { return weights[i] == 0; });
    // Their weighted residuals are the duality gap.
    double gap = 0;
    for (const std::size_t i : misplaced) gap += weights[i] * std::abs(residuals_.each[i]);
    if (gap <= tolerance::rounding * estimate.loss) return true;
    if (misplaced.size() > band_.members().size()) return false;
    unfold(misplaced, estimate.level, weights);
  }
  return false;
}

Estimate QuantileSolver::solve_whole(Estimate start, Weights weights) {
  const std::vector<std::size_t> all = all_weighted(model_.design.observations(), weights);
  band_.reset(std::vector<double>(model_.design.terms()));
  band_.add(all, weights_of(all, weights));
  if (!band_.solve(start, work_)) throw Interrupted{Status::numerical_trouble};
  return start;
}

}  // namespace fixdim::regression
