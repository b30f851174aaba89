#include "survey/sample.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "base/scatter.hpp"

namespace fixdim::bilevel {

bool Sample::advise(const Instance& instance, const Options& options, const Interrupt& interrupt, Advice& advice) {
  options_ = &options;
  interrupt_ = &interrupt;
  if (!draw(instance)) return false;
  feasible_ = find_feasible_positions(core_, interrupt);
  const bool all_may_fit = feasible_.positions.next > core_.no_critical_item;
  feasible_.positions.next = std::min(feasible_.positions.next, core_.no_critical_item);
  // A range no wider than the sampling error says nothing about the instance's.
  const std::size_t width = feasible_.positions.size();
  if (width * width < profit_.size() || !choose_bucketing()) return false;

  const std::vector<Probe> probes = spread_probes();
  if (probes.empty()) return false;
  advice.bucketing = bucketing_;
  advice.late_price = feasible_.late_price;
  advice.landmarks.assign(1, {probes.front().prices, weightless_bucket});
  for (std::size_t k = 1; k < probes.size(); ++k) {
    advice.landmarks.push_back({probes[k].prices, bucket_at((probes[k - 1].position + probes[k].position) / 2)});
  }
  const Probe& best = *std::ranges::min_element(probes, {}, &Probe::value);
  if (const auto last = all_may_fit ? solve(core_.no_critical_item) : std::nullopt) {
    if (last->value <= best.value) return false;
    advice.landmarks.push_back({last->prices, unwanted_bucket});
  }
  // Items that tie at the gauge might round to different sides in the kernel and here.
  advice.gauge = {{best.prices.capacity * (1 + 0x1p-30), best.prices.budget * (1 + 0x1p-28)}, bucket_at(best.position)};
  return std::ranges::is_sorted(advice.landmarks, {}, &Landmark::first);
}

bool Sample::draw(const Instance& instance) {
  const std::size_t items = instance.profit.size();
  gap_ = static_cast<std::size_t>(std::cbrt(static_cast<double>(items)));
  const std::size_t size = items / gap_;
  share_ = static_cast<double>(size) / static_cast<double>(items);
  order_.items.resize(size);
  for (std::size_t k = 0; k < size; ++k) order_.items[k] = static_cast<ItemIndex>(stratified_index(k, gap_));
  const auto take = [&](std::span<const double> all, bool may_be_negative, std::vector<double>& some) {
    some.resize(all.empty() ? 0 : size);
    for (std::size_t k = 0; k < some.size(); ++k) some[k] = all[order_.items[k]];
    return all_in_range(some, may_be_negative);
  };
  if (!(take(instance.profit, true, profit_) && take(instance.weight, false, weight_) &&
        take(instance.interdiction_cost, false, cost_) && take(instance.leader_x, true, leader_x_) &&
        take(instance.leader_y, true, leader_y_))) {
    return false;
  }
  const Instance sample{profit_,   weight_,  cost_, share_ * instance.capacity, share_ * instance.budget,
                        leader_x_, leader_y_};
  put_in_order(sample, *options_, subproblems_.scratch(size), order_);
  line_up(sample, order_, 1, *interrupt_, subproblems_.scratch(size), core_);
  return true;
}

bool Sample::choose_bucketing() {
  using Key = Bucketing::Key;
  const std::size_t count = core_.no_critical_item;
  bucketing_ = {.tie_sign = options_->follower == Follower::optimistic ? 1.0 : -1.0};

  // Ratios are not negative, so their bit patterns rise with them.
  std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t most = 0;
  for (std::size_t k = 0; k < count && (k == 0 || most - least <= options_->tie_ulps); ++k) {
    const auto bits = std::bit_cast<std::uint64_t>(std::abs(key_at(k, Key::ratio)));
    least = std::min(least, bits);
    most = std::max(most, bits);
  }
  if (most - least <= options_->tie_ulps) {
    least -= std::min(least, (options_->tie_ulps - (most - least)) / 2);
    bucketing_.least_ratio = std::bit_cast<double>(least);
    bucketing_.most_ratio = std::bit_cast<double>(least + options_->tie_ulps);
    bucketing_.common_tie_rule = key_at(0, Key::tie_rule);
    bucketing_.key = key_at(count - 1, Key::tie_rule) == bucketing_.common_tie_rule ? Key::index : Key::tie_rule;
  }

  const std::size_t middle = feasible_.positions.first + feasible_.positions.size() / 2;
  const std::size_t reach = std::max(feasible_.positions.size() / 2, count / 16);
  bucketing_.centre = key_at(middle, bucketing_.key);
  bucketing_.steepness = 2 / (key_at(std::min(middle + reach, count - 1), bucketing_.key) -
                              key_at(middle - std::min(middle, reach), bucketing_.key));
  if (bucketing_.key == Key::ratio) {
    // How far apart the map and its rounding can take two ratios that tie.
    bucketing_.clearance = unwanted_bucket * std::numeric_limits<double>::epsilon() * (options_->tie_ulps + 4.0) *
                           (1 + std::abs(bucketing_.centre * bucketing_.steepness));
  }
  return std::isnormal(bucketing_.steepness) && bucketing_.steepness > 0;
}

/// Evenly over the feasible positions, and then closer on both sides of the best. Rising.
std::vector<Sample::Probe> Sample::spread_probes() {
  constexpr std::size_t even = 6;
  constexpr int refinements = 2;
  static_assert(even + 2 * std::size_t{refinements} < Landmark::most);
  const Positions range = feasible_.positions;
  std::vector<Probe> probes;
  const auto add = [&](std::size_t position) {
    if (const auto probe = solve(position)) probes.push_back(*probe);
  };
  for (std::size_t k = 0; k < even; ++k) add(range.first + (2 * k + 1) * range.size() / (2 * even));
  for (int round = 0; round < refinements && !probes.empty(); ++round) {
    const auto best = std::ranges::min_element(probes, {}, &Probe::value);
    const std::size_t position = best->position;
    const std::size_t before = best == probes.begin() ? range.first : (best - 1)->position;
    const std::size_t after = best + 1 == probes.end() ? range.next : (best + 1)->position;
    add((before + position) / 2);
    add((position + after) / 2);
    std::ranges::sort(probes, {}, &Probe::position);
  }
  return probes;
}

void Sample::calibrate(const Landmark& gauge, const Usage& usage) {
  const std::size_t first_after = core_.index_of(position_of(gauge.first));
  Usage own;
  for (std::size_t i = 0; i < core_.size(); ++i) {
    const bool hit = core_.interdicted(i, gauge.prices) < only_if(i < first_after, core_.packed(i, gauge.prices));
    own.weight += only_if(!hit && i < first_after, core_.weight[i]);
    own.interdiction_cost += only_if(hit, core_.interdiction_cost[i]);
  }
  const auto shift = [](Tally<double>& limit, double by) { limit = Tally(std::max(0.0, limit.value() + by)); };
  shift(core_.capacity, own.weight - share_ * usage.weight);
  shift(core_.budget, own.interdiction_cost - share_ * usage.interdiction_cost);
  feasible_ = find_feasible_positions(core_, *interrupt_);
  feasible_.positions.next = std::min(feasible_.positions.next, core_.no_critical_item);
}

std::optional<Sample::Probe> Sample::probe(BucketIndex bucket, double offset) {
  const Positions range = feasible_.positions;
  if (range.empty()) return std::nullopt;
  // A calibrated sample errs only in the items that change sides between the gauge and here: a few in a hundred.
  const double standard_error = std::sqrt(static_cast<double>(core_.size()) / 50);
  const double position = static_cast<double>(position_of(bucket)) + offset * standard_error;
  return solve(static_cast<std::size_t>(
      std::clamp(position, static_cast<double>(range.first), static_cast<double>(range.next - 1))));
}

double Sample::shortfall(const Probe& probe, const Multipliers<double>& prices) const {
  return (probe.value - bound_at(core_, prices, probe.position, *interrupt_)) / share_;
}

std::optional<Sample::Probe> Sample::solve(std::size_t position) {
  subproblems_.forget_basis();
  const Solved<double> solved = subproblems_.solve(core_, position, Form::three_row, *options_, *interrupt_);
  if (solved.status != Status::optimal) return std::nullopt;
  return Probe{position, solved.multipliers, solved.value.value};
}

double Sample::key_at(std::size_t position, Bucketing::Key key) const {
  const std::size_t i = core_.index_of(position);
  if (key == Bucketing::Key::index) return static_cast<double>(stratified_index(order_.items[i], gap_));
  const double amount =
      key == Bucketing::Key::ratio ? -profit_[order_.items[i]] : bucketing_.tie_sign * core_.leader_y[i];
  return amount / core_.weight[i];
}

BucketIndex Sample::bucket_at(std::size_t position) const {
  return bucketing_.bucket_of(key_at(position, bucketing_.key));
}

/// The first position in this bucket or a later one.
std::size_t Sample::position_of(BucketIndex bucket) const {
  Positions range{0, core_.no_critical_item};
  while (!range.empty()) {
    const std::size_t middle = range.first + range.size() / 2;
    range = bucket_at(middle) < bucket ? Positions{middle + 1, range.next} : Positions{range.first, middle};
  }
  return range.first;
}

}  // namespace fixdim::bilevel
