#include "sampling/survey.hpp"

#include <algorithm>
#include <cmath>

#include "base/scatter.hpp"
#include "base/select.hpp"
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

double Survey::weighted_size(const Table<double>& table, std::size_t column) const {
  double sum = 0;
  for (std::size_t i = 0; i < table.rows; ++i) sum += row_weights_[i] * std::abs(table.entry(i, column));
  return sum;
}

double Survey::norm(const Table<double>& table, std::size_t column) const {
  double sum = 0;
  for (std::size_t i = 0; i < table.rows; ++i) {
    double image = 0;
    for (std::size_t k = 0; k <= i; ++k) image += whitening_.map()[i * table.rows + k] * table.entry(k, column);
    sum += std::abs(image);
  }
  return sum;
}

void Survey::whiten(const Table<double>& sample) {
  whitening_.reset(sample.rows);
  keys_.resize(sample.rows);
  const std::size_t step = 1 + sample.size / (128 * sample.rows);
  for (std::size_t k = sample.pinned; k < sample.size; k += step) {
    const double unit = 1 / weighted_size(sample, k);
    if (!std::isnormal(unit)) continue;
    for (std::size_t i = 0; i < sample.rows; ++i) keys_[i] = sample.entry(i, k) * row_weights_[i] * unit;
    whitening_.add(keys_);
  }
  whitening_.finish(row_weights_);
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
  whiten(sample);

  keys_.clear();
  double looked_at = 0;
  double sum = 0;
  double squares = 0;
  for (std::size_t k = sample.pinned; k < sample.size; k += step, ++looked_at) {
    const double range = sample.upper[k] - sample.lower[k];
    if (range == infinity || range == 0) continue;
    const double influence = keys_.emplace_back(weighted_size(sample, k) * range);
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
  return std::min(1.0, rule.least_chance + rule.chance_per_influence * weighted_size(sample, column) * range);
}

Survey::Neighbourhood Survey::look_around(const Subset& sample, std::span<const double> point, double size) {
  const Table<double>& table = sample.table();
  const std::size_t step = look_step(table);
  const std::size_t room = table.size / step + 1;
  resize_for_overwrite(keys_, 2 * room);
  resize_for_overwrite(weights_, 2 * room);

  // The distances above the point fill the first half of the arrays, and those below it the second.
  std::array<std::size_t, 2> counts{};
  double tied = 0;
  std::size_t tied_count = 0;
  for (std::size_t k = table.pinned; k < table.size; k += step) {
    if (table.lower[k] == table.upper[k]) continue;
    const double distance = table.reduced_cost(k, point).snapped() / norm(table, k);
    const double copies = sample.copies(k) * static_cast<double>(step);
    if (!std::isfinite(distance)) continue;
    if (distance == 0) {
      tied += copies;
      ++tied_count;
      continue;
    }
    const std::size_t side = distance < 0 ? 1 : 0;
    keys_[side * room + counts[side]] = std::abs(distance);
    weights_[side * room + counts[side]++] = copies;
  }

  const auto reach = [&](std::size_t side) {
    const auto threshold = weighted_select<double>({&keys_[side * room], counts[side]},
                                                   {&weights_[side * room], counts[side]}, size / 2, Reach::beyond);
    // Just short of the threshold, where a second crowd of ties may lie.
    return threshold ? threshold->key * (1 - 1e-6) : infinity;
  };
  return {{.below = reach(1), .above = reach(0)}, tied > size / 2 && tied_count > 2 * table.rows};
}

void Survey::keep_only_ties(Subset& sample, std::span<const double> point) const {
  Table<double>& table = sample.table();
  for (std::size_t k = 0; k < table.size; ++k) {
    const double reduced = table.reduced_cost(k, point).snapped();
    const double bound = reduced > 0 ? table.lower[k] : table.upper[k];
    if (reduced != 0 && std::isfinite(bound)) table.lower[k] = table.upper[k] = bound;
    table.cost[k] =
        k < table.pinned ? 0 : tie_cost(sample.members()[k], norm(table, k), table.lower[k], table.upper[k]);
  }
}

}  // namespace fixdim::lp
