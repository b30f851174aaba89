#include "sampling/survey.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/scatter.hpp"
#include "base/select.hpp"
#include "canonical/block_kernels.hpp"
#include "fixdim/lp/problem.hpp"

namespace fixdim::lp {
namespace {

/// Scales and quantiles are read from at most this many of the sample's columns.
constexpr std::size_t most_looked_at = 8192;

/// The weight of a row in which the sample has no entry. Any column that has one is then near, and always drawn.
constexpr double unseen_row_weight = 1e60;

std::size_t look_step(const Table<double>& sample) { return 1 + sample.size / most_looked_at; }

/// The mean of the values when none may exceed `cap` times that mean, so that a stray giant does not decide it.
double capped_mean(std::span<const double> values, double cap) {
  double mean = infinity;
  for (int round = 0; round < 8; ++round) {
    double sum = 0;
    double largest = 0;
    for (const double value : values) {
      sum += std::min(value, cap * mean);
      largest = std::max(largest, value);
    }
    const double previous = std::exchange(mean, sum / static_cast<double>(std::max<std::size_t>(values.size(), 1)));
    if (largest <= cap * mean || mean > 0.8 * previous) break;
  }
  return mean;
}

/// The factor at which `Σ copies × min(1, factor × chance)` reaches `size`. The sum is concave, so Newton's method
/// rises to it from 0.
double factor_for_size(std::span<const double> chances, std::span<const double> copies, double size) {
  double factor = 0;
  for (int round = 0; round < 8; ++round) {
    double certain = 0;
    double slope = 0;
    for (std::size_t k = 0; k < chances.size(); ++k) {
      const double sure = factor * chances[k] >= 1 ? copies[k] : 0;
      certain += sure;
      slope += (copies[k] - sure) * chances[k];
    }
    if (slope == 0 || certain + factor * slope > 0.95 * size) break;
    factor = (size - certain) / slope;
  }
  return factor;
}

}  // namespace

/// Each column counts as if it had size 1, so that no giant decides the moments. A rare row must not make its columns
/// giants, hence the weights of the entries rather than of the rows.
template <class Weight>
void Survey::whiten(Table<double>& sample, const Weight& weight) {
  Block<double> block = sample.block();
  measure_sizes(block, entry_weights_.data(), norms_.data());
  for (std::size_t k = 0; k < sample.stride; ++k) {
    const double unit = k >= sample.pinned && k < sample.size ? weight(k) / (norms_[k] * norms_[k]) : 0;
    norms_[k] = std::isnormal(unit) ? unit : 0;
  }
  whitening_.reset(sample.rows);
  block.x = distances_.data();
  for (std::size_t i = 0; i < sample.rows; ++i) {
    for (std::size_t k = 0; k < sample.stride; ++k) block.x[k] = -entry_weights_[i] * sample.entry(i, k) * norms_[k];
    block.rows = i + 1;
    sums_.assign(block.rows, {});
    subtract_activity(block, sums_.data());
    for (std::size_t k = 0; k <= i; ++k) whitening_.set_moment(i, k, sums_[k].value * entry_weights_[k]);
  }
  whitening_.finish(entry_weights_);
}

void Survey::measure(Table<double>& sample, std::size_t gap) {
  const std::size_t step = look_step(sample);
  resize_for_overwrite(norms_, sample.stride);
  resize_for_overwrite(distances_, sample.stride);
  row_weights_.resize(sample.rows);
  entry_weights_.resize(sample.rows);
  for (std::size_t i = 0; i < sample.rows; ++i) {
    // A few entries give a row's scale, but a sparse row must be searched for them.
    constexpr std::size_t enough = 256;
    std::size_t looked_at = 0;
    keys_.clear();
    for (std::size_t gaps = 1 + sample.size / (2 * enough), first = 0; first < gaps && keys_.size() < enough; ++first) {
      for (std::size_t k = sample.pinned + first; k < sample.size; k += gaps, ++looked_at) {
        if (sample.entry(i, k) != 0) keys_.push_back(std::abs(sample.entry(i, k)));
      }
    }
    const double mean = capped_mean(keys_, 64);
    entry_weights_[i] = mean > 0 ? 1 / mean : unseen_row_weight;
    row_weights_[i] = entry_weights_[i] * static_cast<double>(looked_at + 1) / static_cast<double>(keys_.size() + 1);
  }
  whiten(sample, [](std::size_t /*column*/) { return 1.0; });

  measure_sizes(sample.block(), row_weights_.data(), norms_.data());
  keys_.clear();
  double looked_at = 0;
  double sum = 0;
  double squares = 0;
  for (std::size_t k = sample.pinned; k < sample.size; k += step, ++looked_at) {
    const double range = sample.upper[k] - sample.lower[k];
    if (range == infinity || range == 0) continue;
    const double influence = keys_.emplace_back(norms_[k] * range);
    sum += influence;
    squares += influence * influence;
  }
  const auto kinks = static_cast<double>(keys_.size());
  kink_share_ = kinks / looked_at;
  mean_influence_ = capped_mean(keys_, static_cast<double>(gap));
  // The effective size of the sample (Kish, 1965) is under a quarter of its size.
  heavy_tailed_ = 4 * sum * sum < kinks * squares;
}

DrawRule Survey::draw_rule(double share, std::size_t round) const {
  return {.row_weights = row_weights_.data(),
          .least_chance = share / 4,
          .chance_per_influence = 0.75 * share * (mean_influence_ > 0 ? 1 / mean_influence_ : unseen_row_weight),
          .wall_chance = share,
          .phase = scrambled(round)};
}

double Survey::chance(const DrawRule& rule, const Table<double>& sample, std::size_t column) const {
  const double range = sample.upper[column] - sample.lower[column];
  if (range == infinity) return rule.wall_chance;
  double size = 0;
  for (std::size_t i = 0; i < sample.rows; ++i) size += row_weights_[i] * std::abs(sample.entry(i, column));
  return std::min(1.0, rule.least_chance + rule.chance_per_influence * size * range);
}

void Survey::look_from(std::span<const double> point, Table<double>& sample) {
  resize_for_overwrite(norms_, sample.stride);
  resize_for_overwrite(distances_, sample.stride);
  measure_distances(sample.block(), point.data(), whitening_.map(), norms_.data(), distances_.data());
}

/// Calls `visit(column, how many of the LP's it stands for)` for the sample's columns that are looked at and can move.
template <class Visit>
void Survey::for_each_column(const Subset& sample, const Visit& visit) const {
  const Table<double>& table = sample.table();
  const std::size_t step = look_step(table);
  for (std::size_t k = table.pinned; k < table.size; k += step) {
    if (table.lower[k] < table.upper[k] && std::isfinite(distances_[k]))
      visit(k, sample.copies(k) * static_cast<double>(step));
  }
}

bool Survey::crowded(const Subset& sample, double size) const {
  double tied = 0;
  std::size_t count = 0;
  for_each_column(sample, [&](std::size_t k, double copies) {
    if (distances_[k] != 0) return;
    tied += copies;
    ++count;
  });
  return tied > size && count > 2 * sample.table().rows;
}

void Survey::choose_jitter(std::span<const double> point, Table<double>& sample, std::vector<double>& weights) {
  weights = entry_weights_;
  std::ranges::replace(weights, unseen_row_weight, 0.0);
  resize_for_overwrite(weights_, sample.stride);
  measure_sizes(sample.block(), weights.data(), weights_.data());
  // The terms of a reduced cost are at most this many times the column's size.
  double terms = 0;
  for (std::size_t i = 0; i < sample.rows; ++i) terms = std::max(terms, std::abs(point[i]) / entry_weights_[i]);

  keys_.clear();
  for (std::size_t k = sample.pinned; k < sample.size; k += 4 * look_step(sample)) {
    const double gap = std::abs(distances_[k]) * norms_[k] / weights_[k];
    if (std::isnormal(gap)) keys_.push_back(gap);
  }
  // Halfway, in digits, between the noise and the usual gap, but well above the noise in any case.
  const double gap = keys_.empty() ? (terms > 0 ? terms : 1) : median<double>(keys_);
  const double noise = tolerance::cancellation * std::max(terms, gap);
  for (double& weight : weights) weight *= std::max(std::sqrt(noise) * std::sqrt(gap), 1e3 * noise);
}

Window Survey::window(const Subset& sample, double size) {
  const std::size_t room = sample.table().size / look_step(sample.table()) + 1;
  resize_for_overwrite(keys_, 2 * room);
  resize_for_overwrite(weights_, 2 * room);

  // The distances above the point fill the first half of the arrays, and those below it the second.
  std::array<std::size_t, 2> counts{};
  for_each_column(sample, [&](std::size_t k, double copies) {
    if (distances_[k] == 0) return;
    const std::size_t side = distances_[k] < 0 ? 1 : 0;
    keys_[side * room + counts[side]] = std::abs(distances_[k]);
    weights_[side * room + counts[side]++] = copies;
  });

  const auto reach = [&](std::size_t side) {
    const auto threshold = weighted_select<double>({&keys_[side * room], counts[side]},
                                                   {&weights_[side * room], counts[side]}, size / 2, Reach::beyond);
    // Just short of the threshold, where a second crowd of ties may lie.
    return threshold ? threshold->key * (1 - 1e-6) : infinity;
  };
  return {.below = reach(1), .above = reach(0)};
}

/// Lists `key(column)` beside the copies. The columns at the point are there because they made it, and would mislead.
template <class Key>
void Survey::list_untied(const Subset& sample, const Key& key) {
  resize_for_overwrite(keys_, sample.table().size);
  resize_for_overwrite(weights_, sample.table().size);
  std::size_t count = 0;
  for_each_column(sample, [&](std::size_t k, double copies) {
    keys_[count] = key(k);
    weights_[count] = copies;
    count += distances_[k] != 0 ? 1U : 0U;
  });
  keys_.resize(count);
  weights_.resize(count);
}

double Survey::radius_holding(const Subset& sample, double columns) {
  list_untied(sample, [&](std::size_t k) { return std::abs(distances_[k]); });
  const auto threshold = weighted_select<double>(keys_, weights_, columns, Reach::beyond);
  return threshold ? threshold->key : infinity;
}

/// The objective's curvature comes from the columns near the point, so they decide in which directions the next optimum
/// is uncertain. The far ones together count for a twentieth, lest some direction have none.
void Survey::whiten_nearby(std::span<const double> point, Subset& sample, double reach) {
  const Focus nearby{.radius = radius_holding(sample, reach)};
  double columns = 0;
  for_each_column(sample, [&](std::size_t /*column*/, double copies) { columns += copies; });
  const double far_weight = reach / columns / 20;
  whiten(sample.table(), [&](std::size_t k) {
    return (distances_[k] == 0 ? 1 : sample.copies(k)) * (nearby.nearness(distances_[k]) + far_weight);
  });
  look_from(point, sample.table());
}

Focus Survey::focus(std::span<const double> point, Subset& sample, double reach, double size) {
  whiten_nearby(point, sample, reach);
  Focus focus{.radius = radius_holding(sample, reach)};
  const Table<double>& table = sample.table();
  const auto weight = [&](std::size_t k) {
    return focus.weight(norms_[k], (table.upper[k] - table.lower[k]) / sample.copies(k));
  };
  if (kink_share_ < 1) {
    // A wall weighs as much as the median kink.
    list_untied(sample, weight);
    std::erase(keys_, focus.wall_weight);
    focus.wall_weight = keys_.empty() ? 1 : median<double>(keys_);
  }

  // Far columns keep the sample's optimum from running off, and an eighth of the sample is enough for that.
  const double far_size = size / 8;
  list_untied(sample, weight);
  focus.far_chance = factor_for_size(keys_, weights_, far_size);
  list_untied(sample, [&](std::size_t k) { return weight(k) * focus.nearness(distances_[k]); });
  focus.near_chance = factor_for_size(keys_, weights_, size - far_size);
  return focus;
}

}  // namespace fixdim::lp
