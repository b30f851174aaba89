#include "smoothed_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/scatter.hpp"

namespace fixdim::regression {
namespace {

constexpr std::size_t most_steps = 40;
constexpr double shrinkage = 3;

/// The sizes of step below which the width may shrink, and the work end.
constexpr double small_step = 0.15;
constexpr double last_step = 0.05;

/// The curvature comes from about so many members for each term, which gives it to within a fifth.
constexpr std::size_t curved_per_term = 24;

/// This share of the mean curvature is added in every direction, for those in which no member is within the width.
constexpr double ridge = 1e-3;

std::size_t blocks_for(std::size_t count) { return (count + block_rows - 1) / block_rows; }

double dot(std::span<const double> one, std::span<const double> other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

}  // namespace

void SmoothedFit::load(const Start& start, const Square& map) {
  const std::size_t terms = map.size;
  map_ = &map;
  origin_.assign(start.coefficients.begin(), start.coefficients.end());
  moved_.assign(terms, 0);
  pull_.assign(terms, 0);
  for (std::size_t k = 0; k < start.balance.size(); ++k) pull_[k] = dot(map.lower_row(k), start.balance);
  members_ = start.observations.size();
  images_.clear();
  images_.reserve(terms * (blocks_for(members_) + blocks_for(terms)));
  distances_.clear();
  weights_.clear();
  scratch_.resize(terms);

  // The pinball loss is `(level − ½) residual + ½ |residual|`, and the first part only pulls.
  for (std::size_t first = 0; first < members_; first += block_rows) {
    const std::size_t count = std::min(block_rows, members_ - first);
    Strip halves{};
    Strip pulls{};
    for (std::size_t i = 0; i < count; ++i) {
      halves[i] = start.weights[first + i] / 2;
      const double side = start.residuals[first + i] < 0 ? -1 : 1;
      pulls[i] = halves[i] * (start.balance.empty() ? 2 * start.level - 1 : -side);
    }
    rows_.clear();
    model_.design.gather(start.observations.subspan(first, count), rows_);
    append_block(rows_, start.residuals.subspan(first, count), halves, pulls);
  }

  const Square axes(model_.penalty > 0 ? terms : 0, -1);
  for (std::size_t first = model_.design.first_predictor(); first < axes.size; first += block_rows) {
    const std::size_t count = std::min(block_rows, terms - first);
    Strip penalties;
    Strip pulls{};
    penalties.fill(model_.penalty);
    append_block(std::span(axes.entries).subspan(first * terms), start.coefficients.subspan(first, count), penalties,
                 pulls);
  }
  rates_.assign(distances_.size(), Strip{});
}

void SmoothedFit::append_block(std::span<const double> rows, std::span<const double> residuals, const Strip& weights,
                               const Strip& pulls) {
  const std::size_t terms = map_->size;
  std::vector<std::ptrdiff_t> offsets(terms);
  std::iota(offsets.begin(), offsets.end(), 0);
  kernels::load_strips(rows.data(), static_cast<std::ptrdiff_t>(terms), offsets, residuals.size(), scratch_.data());
  images_.resize(images_.size() + terms);
  const std::span<Strip> images = std::span(images_).last(terms);
  Strip squares;
  kernels::transform(scratch_, map_->entries.data(), images.data(), squares);
  kernels::add_products(images, pulls, pull_.data());

  Strip inverse_lengths = squares;
  kernels::inverse_roots(inverse_lengths, 1e30);
  kernels::scale(images, inverse_lengths);
  Strip& distances = distances_.emplace_back();
  Strip& scaled_weights = weights_.emplace_back();
  distances.fill(lp::infinity);
  scaled_weights.fill(0);
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    distances[i] = residuals[i] * inverse_lengths[i];
    scaled_weights[i] = weights[i] * squares[i] * inverse_lengths[i];
  }
}

std::vector<double> SmoothedFit::coefficients() const {
  std::vector<double> coefficients = origin_;
  for (std::size_t i = 0; i < map_->size; ++i) {
    for (std::size_t k = 0; k <= i; ++k) coefficients[k] += moved_[i] * (*map_)(i, k);
  }
  return coefficients;
}

bool SmoothedFit::converge(std::size_t within, const Work& work) {
  width_ = lp::infinity;
  std::size_t curved_before_shrinking = 0;
  for (std::size_t count = 0; count < most_steps; ++count) {
    work.interrupt.check();
    width_ = std::min(width_, median_distance());
    if (!std::isnormal(width_)) return false;
    curved_.clear();
    kernels::list_within(distances_, width_, curved_);
    const std::optional<Step> step = newton_step();
    const std::optional<double> length = step ? step_length(*step) : std::nullopt;
    if (!length) return false;
    for (std::size_t k = 0; k < moved_.size(); ++k) moved_[k] += *length * step->direction[k];
    for (std::size_t index = 0; index < rates_.size(); ++index) {
      for (std::size_t i = 0; i < block_rows; ++i) distances_[index][i] += *length * rates_[index][i];
    }

    const bool only_ties = curved_before_shrinking > 0 && 10 * curved_.size() > 9 * curved_before_shrinking;
    if (curved_.size() <= within || only_ties) {
      if (step->size < last_step) break;
    } else if (step->size < small_step) {
      curved_before_shrinking = curved_.size();
      width_ /= std::clamp(static_cast<double>(curved_.size()) / static_cast<double>(within) * 1.2, 1.5, shrinkage);
    }
  }
  return true;
}

/// Of some members that are not on the fit. Infinity if all are.
double SmoothedFit::median_distance() const {
  constexpr std::size_t probes = 64;
  std::vector<double> sizes;
  for (std::size_t k = 0; k < probes; ++k) {
    const double size = std::abs(distance(static_cast<std::size_t>(scrambled(k) * static_cast<double>(members_))));
    if (size > 0) sizes.push_back(size);
  }
  if (sizes.empty()) return lp::infinity;
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() / 2);
  std::ranges::nth_element(sizes, middle);
  return *middle;
}

/// From a draw of the curved members by weight, and all those of a penalty.
Square SmoothedFit::curvature(double curved_weight) {
  const std::size_t terms = map_->size;
  const double run = curved_weight / static_cast<double>(curved_per_term * terms);
  Square gram(terms, ridge * curved_weight / static_cast<double>(terms));
  Strip factors{};
  std::size_t held = 0;
  const auto flush = [&] {
    kernels::add_gram(scratch_, factors, gram.entries.data());
    factors.fill(0);
    held = 0;
  };
  double owed = run / 2;
  for (const std::size_t member : curved_) {
    factors[held] = weight(member);
    if (member < members_ && weight(member) < run) {
      owed += weight(member);
      factors[held] = owed < run ? 0 : run;
      if (owed < run) continue;
      owed -= run;
    }
    const std::span<const Strip> images = block(member / block_rows);
    for (std::size_t k = 0; k < terms; ++k) scratch_[k][held] = images[k][member % block_rows];
    if (++held == block_rows) flush();
  }
  if (held > 0) flush();
  return gram;
}

std::optional<SmoothedFit::Step> SmoothedFit::newton_step() {
  std::vector<double> descent = pull_;
  for (std::size_t index = 0; index < distances_.size(); ++index) {
    Strip slopes;
    kernels::huber_slopes(weights_[index], distances_[index], rates_[index], 0, width_, slopes);
    kernels::add_products(block(index), slopes, descent.data());
  }
  double curved_weight = 0;
  for (const std::size_t member : curved_) curved_weight += member < members_ ? weight(member) : 0;
  const std::optional<Square> root = cholesky(curvature(curved_weight));
  if (!root) return std::nullopt;

  Step step{solve_factored(*root, descent), 0, 0};
  for (double& entry : step.direction) entry *= width_;
  step.slope = dot(step.direction, descent);
  step.size = step.slope / (width_ * curved_weight);
  return std::isfinite(step.size) ? std::optional(std::move(step)) : std::nullopt;
}

/// Near where the loss stops falling. None if it falls without end.
std::optional<double> SmoothedFit::step_length(const Step& step) {
  constexpr double flat_enough = 0.1;
  constexpr double longest = 1e12;
  constexpr std::size_t most_trials = 32;
  for (std::size_t index = 0; index < rates_.size(); ++index) {
    rates_[index].fill(0);
    kernels::subtract_fit(block(index).data(), step.direction, rates_[index]);
  }
  struct Trial {
    double length;
    double slope;
  };
  Trial falling{0, step.slope};
  Trial rising{lp::infinity, 0};
  Trial trial{1, 0};
  for (std::size_t count = 0; count < most_trials && step.size > 1e-12; ++count) {
    trial.slope = dot(pull_, step.direction);
    for (std::size_t index = 0; index < rates_.size(); ++index) {
      Strip slopes;
      trial.slope -=
          kernels::huber_slopes(weights_[index], distances_[index], rates_[index], trial.length, width_, slopes);
    }
    if (std::abs(trial.slope) <= flat_enough * step.slope) break;
    if (!std::isfinite(trial.slope) || trial.length > longest) return std::nullopt;
    (trial.slope > 0 ? falling : rising) = trial;
    const double share = std::clamp(falling.slope / (falling.slope - rising.slope), 0.1, 0.9);
    trial.length = std::isinf(rising.length) ? 3 * falling.length : std::lerp(falling.length, rising.length, share);
  }
  return trial.length;
}

}  // namespace fixdim::regression
