#include "sampling/survey.hpp"

#include <algorithm>
#include <cmath>

#include "common/scatter.hpp"
#include "common/select.hpp"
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

}  // namespace

double Survey::norm(const Table<double>& table, std::size_t column) const {
  double sum = 0;
  for (std::size_t i = 0; i < table.rows; ++i) sum += row_weights_[i] * std::abs(table.entry(i, column));
  return sum;
}

void Survey::measure(const Table<double>& sample, std::size_t gap) {
  const std::size_t step = look_step(sample);
  row_weights_.resize(sample.rows);
  for (std::size_t i = 0; i < sample.rows; ++i) {
    keys_.clear();
    for (std::size_t k = sample.pinned; k < sample.size; k += 4 * step) keys_.push_back(std::abs(sample.entry(i, k)));
    const double mean = capped_mean(keys_, 64);
    row_weights_[i] = mean > 0 ? 1 / mean : unseen_row_weight;
  }

  keys_.clear();
  double looked_at = 0;
  double sum = 0;
  double squares = 0;
  for (std::size_t k = sample.pinned; k < sample.size; k += step, ++looked_at) {
    const double range = sample.upper[k] - sample.lower[k];
    if (range == infinity || range == 0) continue;
    const double influence = keys_.emplace_back(norm(sample, k) * range);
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
  return std::min(1.0, rule.least_chance + rule.chance_per_influence * norm(sample, column) * range);
}

BandRule Survey::band_rule(const Subset& sample, std::span<const double> point, double size) {
  const Table<double>& table = sample.table();
  const std::size_t step = look_step(table);
  const std::size_t room = table.size / step + 1;
  resize_for_overwrite(keys_, 2 * room);
  resize_for_overwrite(weights_, 2 * room);

  // The distances above the point fill the first half of the arrays, and those below it the second.
  std::array<std::size_t, 2> counts{};
  double tied = 0;
  std::size_t tied_count = 0;
  double tie_scale = 0;
  for (std::size_t k = table.pinned; k < table.size; k += step) {
    Sum<double> reduced;
    reduced.add(table.cost[k]);
    for (std::size_t i = 0; i < table.rows; ++i) reduced.add(-point[i], table.entry(i, k));
    const double length = norm(table, k);
    const double copies = sample.copies(k) * static_cast<double>(step);
    if (!(length > 0) || table.lower[k] == table.upper[k] || !std::isfinite(reduced.value)) continue;
    if (reduced.snapped(tolerance::acceptance) == 0) {
      tied += copies;
      ++tied_count;
      tie_scale = std::max(tie_scale, reduced.magnitude / length);
      continue;
    }
    const std::size_t side = reduced.value < 0 ? 1 : 0;
    keys_[side * room + counts[side]] = std::abs(reduced.value) / length;
    weights_[side * room + counts[side]++] = copies;
  }

  const auto reach = [&](std::size_t side) {
    const auto threshold = weighted_select<double>({&keys_[side * room], counts[side]},
                                                   {&weights_[side * room], counts[side]}, size / 2, Reach::beyond);
    // Just short of the threshold, where a second crowd of ties may lie.
    return threshold ? threshold->key * (1 - 1e-6) : infinity;
  };
  const BandRule rule{.row_weights = row_weights_.data(), .below = reach(1), .above = reach(0), .pinned = table.pinned};

  nudge_for_ties_ = 0;
  if (tied > size / 2 && tied_count > 2 * table.rows) {
    // Small beside the gaps between hyperplanes that do not tie, and large beside rounding.
    const double gap = std::min(rule.below, rule.above);
    nudge_for_ties_ = gap < infinity ? std::max(1e-2 * gap, 1e-7 * tie_scale) : 1e-4 * tie_scale;
    if (nudge_for_ties_ == 0) nudge_for_ties_ = 1;
  }
  return rule;
}

void Survey::apply_nudge(Subset& sample, double nudge) const {
  Table<double>& table = sample.table();
  for (std::size_t k = table.pinned; k < table.size; ++k) {
    const double size = nudge * spread(sample.members()[k]) * norm(table, k);
    if (std::isfinite(table.lower[k])) {
      table.cost[k] += size;
    } else if (std::isfinite(table.upper[k])) {
      table.cost[k] -= size;
    }
  }
}

}  // namespace fixdim::lp
