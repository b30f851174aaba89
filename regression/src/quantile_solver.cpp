#include "quantile_solver.hpp"

#include <algorithm>
#include <array>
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
constexpr std::size_t fewest_to_fold_per_term = 50;
constexpr std::size_t most_audits = 8;

/// A smoothed fit that is curved at so many observations is within a fifth of its width of the optimum.
std::size_t fewest_curved(const Model& model) { return 32 + 8 * model.design.terms(); }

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

/// The values at these positions.
template <class Values>
std::vector<double> values_at(std::span<const std::size_t> positions, const Values& values) {
  std::vector<double> chosen(positions.size());
  std::ranges::transform(positions, chosen.begin(), [&](std::size_t i) { return values[i]; });
  return chosen;
}

/// The map under which an observation's squared length is its leverage on these.
Square whitening_of(std::span<const std::size_t> observations, const Model& model, const Work& work) {
  const std::size_t terms = model.design.terms();
  Buffer<double> rows;
  model.design.gather(observations, rows);
  const Design members(lp::Matrix::row_major(rows, observations.size(), terms), false);
  // No member counts for more than the whole pilot. The ridge is for terms that a penalty has left dependent.
  Square gram = gram_of_images(members, model.whitening.map, work, [](const Block& /*block*/, Strip squares) {
    for (double& square : squares) square = 1 / std::max(square, 1.0);
    return squares;
  });
  gram.add(1, Square(terms, 1e-3));
  return solve_lower(cholesky(gram).value_or(Square(terms, 1)), model.whitening.map);
}

}  // namespace

QuantileSolver::QuantileSolver(const Model& model, Work work)
    : model_(model),
      work_(std::move(work)),
      sample_size_(sample_size_for(model)),
      folds_(model.weighted >= std::max(fewest_to_fold, fewest_to_fold_per_term * model.design.terms()) &&
             model.design.terms() > 0 && model.whitening.condition <= worst_condition_to_fold),
      residuals_(model),
      smoothed_(model),
      band_(model) {
  if (!folds_) model.design.require_finite();
}

QuantileSolver::QuantileSolver(const QuantileSolver& fitted, Work work)
    : model_(fitted.model_),
      work_(std::move(work)),
      sample_size_(fitted.sample_size_),
      folds_(fitted.folds_ && fitted.leverage_),
      leverage_(fitted.leverage_),
      residuals_(model_),
      smoothed_(model_),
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
  Sample sample = draw_by_weight(design.observations(), model_.weights, sample_size_);
  // The pilot gives every term an observation. It need not be weighted fairly, for it is small.
  std::vector<std::size_t> rest;
  std::ranges::set_difference(model_.whitening.pilot, sample.observations, std::back_inserter(rest));
  sample.observations.insert(sample.observations.end(), rest.begin(), rest.end());
  sample.weights.resize(sample.observations.size(), std::ranges::min(sample.weights));

  Square map = leverage_ ? leverage_->map : whitening_of(sample.observations, model_, work_);
  Estimate guess{.level = level, .coefficients = std::vector<double>(design.terms())};
  smoothed_.load(
      {level, guess.coefficients, sample.observations, sample.weights, values_at(sample.observations, model_.response)},
      map);
  // Smoothing biases the fit, by little while it is curved at a small part of the nearer tail.
  const auto tail = static_cast<std::size_t>(std::min(level, 1 - level) * static_cast<double>(sample_size_));
  smoothed_.converge(std::max(tail / 4, fewest_curved(model_)), work_);
  guess.coefficients = smoothed_.coefficients();
  if (leverage_) {
    measure(guess, model_.weights);
  } else {
    measure_with_nearness(guess, std::move(map));
  }
  return guess;
}

void QuantileSolver::measure_with_nearness(Estimate& guess, Square map) {
  Buffer<float> nearness(model_.design.observations());
  ++guess.statistics.passes;
  folds_ = residuals_.measure(model_.weights, guess.coefficients, work_, [&](const Block& block) {
    alignas(64) Strip leverages;
    kernels::transform(block.terms, map.entries.data(), nullptr, leverages);
    kernels::inverse_roots(leverages, most_leverage_to_fold);
    std::ranges::transform(std::span(leverages).first(block.count), &nearness[block.first],
                           [](double inverse_root) { return static_cast<float>(inverse_root); });
  });
  leverage_ = std::make_shared<Leverage>(Leverage{std::move(map), std::move(nearness)});
}

bool QuantileSolver::measure(Estimate& estimate, Weights weights) {
  ++estimate.statistics.passes;
  return folds_ = residuals_.measure(weights, estimate.coefficients, work_);
}

bool QuantileSolver::update(Estimate& estimate, Weights weights) {
  ++estimate.statistics.passes;
  return folds_ = residuals_.update(weights, estimate.coefficients, work_);
}

/// Goes from a guess, whose residuals are at hand, to the optimum, whose residuals it leaves behind.
Estimate QuantileSolver::settle(Estimate guess, Expectation expected, Weights weights) {
  const double level = guess.level;
  const auto objective = [&](const Estimate& measured) {
    return residuals_.loss(level) + model_.penalty_of(measured.coefficients);
  };
  // Each failure doubles both the margin and the band's reach into it.
  for (double reach = 1.5; folds_ && expected.margin < 1; expected.margin *= 2, reach *= 2) {
    const double objective_of_guess = objective(guess);
    std::vector<std::size_t> near = choose_near(level, expected, weights);
    band_.reset(residuals_.balance(level));
    Estimate estimate = guess;
    if (!narrow(near, estimate, weights, reach)) continue;
    unfold(near, level, weights);
    if (solve_and_audit(estimate, weights)) return estimate;

    const bool measured = estimate.statistics.passes != guess.statistics.passes;
    guess.statistics = estimate.statistics;
    if (!measured || !folds_) continue;
    if (objective(estimate) < objective_of_guess) {
      guess = std::move(estimate);
      expected.shift = 0;
    } else {
      measure(guess, weights);
    }
  }
  Estimate estimate = solve_whole(std::move(guess), weights);
  if (folds_) measure(estimate, weights);
  return estimate;
}

/// Notes every observation's side, and lists those that are near the guess or the expected optimum.
std::vector<std::size_t> QuantileSolver::choose_near(double level, Expectation expected, Weights weights) {
  const std::size_t count = model_.design.observations();
  const double* const residuals = residuals_.each().data();
  const float* const nearness = leverage_->nearness.data();
  std::vector<double> distances;
  std::vector<double> sizes;
  const auto probes = static_cast<std::size_t>(std::clamp(24 / expected.margin, 512.0, 65536.0));
  for (const std::size_t i : draw_by_weight(count, weights, std::min(probes, count)).observations) {
    distances.push_back(residuals[i] * nearness[i]);
    if (distances.size() % 16 == 1) sizes.push_back(std::abs(model_.response[i]));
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
  kernels::note_sides(residuals_.each(), nearness, {lowest, highest, tie}, sides_.data(), near);
  if (!weights.uniform()) std::erase_if(near, [&](std::size_t i) { return weights[i] == 0; });
  return near;
}

/// Chao's (1984) estimate from a few of them. Observations with the same residual and leverage are taken for repeats.
double QuantileSolver::count_distinct(std::span<const std::size_t> observations) const {
  constexpr std::size_t probes = 192;
  const std::size_t gap = observations.size() / probes + 1;
  std::vector<std::pair<double, float>> keys;
  for (std::size_t k = 0; k < observations.size() / gap; ++k) {
    const std::size_t observation = observations[stratified_index(k, gap)];
    keys.emplace_back(residuals_.each()[observation], leverage_->nearness[observation]);
  }
  std::ranges::sort(keys);
  std::array<double, 3> seen{};  // Once, twice, and more often.
  for (auto key = keys.begin(); key != keys.end();) {
    const auto next = std::upper_bound(key, keys.end(), *key);
    ++seen[std::min<std::size_t>(static_cast<std::size_t>(next - key), seen.size()) - 1];
    key = next;
  }
  return seen[0] + seen[1] + seen[2] + seen[0] * (seen[0] - 1) / (2 * (seen[1] + 1));
}

/// Improves the guess by a smoothed fit to the near observations. Those beyond `reach` times its width are then near no
/// more, and are folded on their new side. Returns false if the optimum lies beyond them all.
bool QuantileSolver::narrow(std::vector<std::size_t>& near, Estimate& guess, Weights weights, double reach) {
  const std::size_t curved = fewest_curved(model_);
  const double few = 2 * reach * static_cast<double>(curved);
  if (static_cast<double>(near.size()) <= few || count_distinct(near) <= 2 * few) return true;
  const std::vector<double> residuals = values_at(near, residuals_.each());
  if (std::ranges::all_of(residuals, [](double residual) { return residual == 0; })) return true;
  smoothed_.load(
      {guess.level, guess.coefficients, near, values_at(near, weights), residuals, residuals_.balance(guess.level)},
      leverage_->map);
  if (!smoothed_.converge(curved, work_)) return false;

  std::vector<std::size_t> crossed;
  std::vector<double> new_sides;
  std::size_t kept = 0;
  for (std::size_t k = 0; k < near.size(); ++k) {
    const std::size_t observation = near[k];
    const double distance = smoothed_.distance(k);
    if (std::abs(distance) <= reach * smoothed_.width()) {
      near[kept++] = observation;
    } else if (distance * sides_[observation] < 0) {
      crossed.push_back(observation);
      new_sides.push_back(sides_[observation] *= -1);
    }
  }
  near.resize(kept);
  band_.fold(crossed, weights, new_sides);
  guess.coefficients = smoothed_.coefficients();
  guess.contacts.clear();
  guess.settled_terms.clear();
  return true;
}

void QuantileSolver::unfold(std::span<const std::size_t> observations, double level, Weights weights) {
  std::vector<double> shares(observations.size());
  std::ranges::transform(observations, shares.begin(),
                         [&](std::size_t i) { return std::exchange(sides_[i], 0.0F) < 0 ? level - 1 : level; });
  band_.add(observations, weights, shares);
}

/// Solves the band, and adds the observations on the wrong side until there are none. Returns false if they are too
/// many.
bool QuantileSolver::solve_and_audit(Estimate& estimate, Weights weights) {
  for (std::size_t audit = 0; audit < most_audits; ++audit) {
    if (!band_.solve(estimate, work_) || !update(estimate, weights)) return false;
    estimate.loss = residuals_.loss(estimate.level);
    std::vector<std::size_t> misplaced;
    kernels::find_misplaced(residuals_.each(), sides_.data(), misplaced);
    std::erase_if(misplaced, [&](std::size_t i) { return weights[i] == 0; });
    // Their weighted residuals are the duality gap.
    double gap = 0;
    for (const std::size_t i : misplaced) gap += weights[i] * std::abs(residuals_.each()[i]);
    if (gap <= tolerance::rounding * estimate.loss) return true;
    if (misplaced.size() > band_.columns()) return false;
    unfold(misplaced, estimate.level, weights);
  }
  return false;
}

Estimate QuantileSolver::solve_whole(Estimate start, Weights weights) {
  const std::vector<std::size_t> all = all_weighted(model_.design.observations(), weights);
  band_.reset(std::vector<double>(model_.design.terms()));
  band_.add(all, weights);
  if (!band_.solve(start, work_)) throw Interrupted{Status::numerical_trouble};
  return start;
}

}  // namespace fixdim::regression
