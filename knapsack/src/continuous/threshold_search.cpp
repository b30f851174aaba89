#include "continuous/threshold_search.hpp"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <cmath>
#include <numeric>

#include "base/scatter.hpp"

namespace fixdim::knapsack {
namespace {

constexpr std::size_t least_to_sample = 8192;
constexpr int most_brackets = 6;

/// How often the critical item may lie outside the first bracket, which costs a second pass.
constexpr double chance_of_second_pass = 2e-4;

/// The ranks in the sample by which the bracket reaches to either side.
///
/// The sample's estimate of the weight before the critical item is about normal. Counted in mean weights, its variance
/// is `size × p × (4/3 − p)` for evenly spread weights and a share p of the items before it: at most 4/9 of size.
double bracket_margin(std::size_t sample_size) {
  if (sample_size == 0) return 0;
  const boost::math::normal error(0, std::sqrt(4 * static_cast<double>(sample_size) / 9));
  return quantile(complement(error, chance_of_second_pass / 2));
}

}  // namespace

std::optional<Threshold<double>> ThresholdSearch<double>::find(const Instance& instance) {
  draw_sample(instance);
  const double margin = bracket_margin(sample_keys_.size());
  const double capacity = instance.capacity;
  Range range;
  for (int round = 0;; ++round) {
    const bool last = sample_keys_.empty() || round == most_brackets;
    const auto [low, high] = last ? std::pair(range.low, range.high) : bracket(range, capacity, margin);
    const Zones zones = list_between(instance, low, high);
    const double through_low = zones.below + zones.at_low;
    const double before_high = through_low + zones.between;
    const double through_high = before_high + zones.at_high;

    if (capacity < zones.below && low > range.low) {
      range = {range.low, low, range.weight_before, zones.below - range.weight_before};
    } else if (capacity >= through_high && high < range.high) {
      const double inside =
          range.weight_inside ? range.weight_before + *range.weight_inside - through_high : zones.above;
      range = {high, range.high, through_high, inside};
    } else if (capacity < through_low) {
      return Threshold<double>{low, zones.below};
    } else if (const auto found = weighted_select<double>(keys_, weights_, capacity - through_low, Reach::beyond)) {
      return Threshold<double>{found->key, through_low + found->weight_below};
    } else {
      return high == unwanted ? std::nullopt : std::optional(Threshold<double>{high, before_high});
    }
  }
}

void ThresholdSearch<double>::draw_sample(const Instance& instance) {
  const std::size_t items = instance.profit.size();
  gap_ = 2 * static_cast<std::size_t>(std::cbrt(static_cast<double>(items)));
  const std::size_t size = items < least_to_sample ? 0 : items / gap_;
  resize_for_overwrite(sample_keys_, size);
  resize_for_overwrite(sample_weights_, size);
  for (std::size_t k = 0; k < size; ++k) {
    const std::size_t i = stratified_index(k, gap_);
    sample_keys_[k] = key_of(instance.profit[i], instance.weight[i]);
    sample_weights_[k] = instance.weight[i];
  }
}

/// Two of the sample's keys, `margin` ranks to either side of where the sample says that the capacity runs out.
std::pair<double, double> ThresholdSearch<double>::bracket(const Range& range, double capacity, double margin) {
  // Selects among the sample's items in the range, by weight or by count.
  std::size_t count = 0;
  const auto refill = [&](bool by_weight) {
    keys_ = sample_keys_;
    weights_ = sample_weights_;
    if (!by_weight) std::ranges::fill(weights_, 1.0);
    count = kernels::keep(std::span(keys_), std::span(weights_), range.low, kernels::Side::above);
    count = kernels::keep({keys_.data(), count}, {weights_.data(), count}, range.high, kernels::Side::below);
  };
  const auto select = [&](double target) {
    const auto found = weighted_select<double>({keys_.data(), count}, {weights_.data(), count}, target, Reach::beyond);
    return found ? found->key : range.high;
  };

  refill(true);
  const double sample_weight = std::reduce(weights_.data(), weights_.data() + count);
  const double scale = range.weight_inside ? sample_weight / *range.weight_inside : 1 / static_cast<double>(gap_);
  const double guess = select((capacity - range.weight_before) * scale);
  refill(false);
  const double rank = kernels::weigh({keys_.data(), count}, {weights_.data(), count}, guess).below;
  const double high = select(rank + margin);
  refill(false);
  return {rank < margin ? range.low : select(rank - margin), high};
}

Zones ThresholdSearch<double>::list_between(const Instance& instance, double low, double high) {
  constexpr std::size_t block = 1024;
  Zones zones;
  std::size_t count = 0;
  for (std::size_t first = 0; first < instance.profit.size(); first += block) {
    const auto profit = instance.profit.subspan(first, std::min(block, instance.profit.size() - first));
    keys_.resize(count + profit.size() + lane_padding);
    weights_.resize(keys_.size());
    count += sort_into_zones(profit, &instance.weight[first], low, high, zones, &keys_[count], &weights_[count]);
  }
  keys_.resize(count);
  weights_.resize(count);
  if (!zones.valid) require_valid_items(instance);
  return zones;
}

}  // namespace fixdim::knapsack
