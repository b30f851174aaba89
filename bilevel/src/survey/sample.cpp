#include "survey/sample.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include "base/scatter.hpp"

namespace fixdim::bilevel {

bool Sample::advise(const Instance& instance, Form form, const Options& options, const Interrupt& interrupt,
                    Advice& advice) {
  form_ = form;
  options_ = &options;
  interrupt_ = &interrupt;
  if (!draw(instance)) return false;
  feasible_ = find_feasible_positions(core_, interrupt);
  const bool all_may_fit = feasible_.positions.next > core_.no_critical_item;
  feasible_.positions.next = std::min(feasible_.positions.next, core_.no_critical_item);
  if (core_.no_critical_item == 0 || !choose_bucketing()) return false;

  std::vector<Probe> probes = spread_probes();
  if (const auto last = all_may_fit ? solve(core_.no_critical_item) : std::nullopt) probes.push_back(*last);
  if (probes.empty()) return false;
  advice.bucketing = bucketing_;
  advice.late_price = feasible_.late_price;
  advice.landmarks.assign(1, {probes.front().prices, weightless_bucket});
  for (std::size_t k = 1; k < probes.size(); ++k) {
    advice.landmarks.push_back({probes[k].prices, bucket_at(border(probes[k - 1], probes[k]))});
  }
  const Probe& best = *std::ranges::min_element(probes, {}, &Probe::value);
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

  const std::size_t middle = std::min(feasible_.positions.first + feasible_.positions.size() / 2, count - 1);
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

/// Three probes evenly, and then each in the middle of the gap where the bounds are lowest. Rising.
std::vector<Sample::Probe> Sample::spread_probes() {
  constexpr std::size_t most = 10;
  static_assert(most < Landmark::most);
  const Positions range = feasible_.positions;
  bounds_.assign(range.size(), {-std::numeric_limits<double>::infinity(), 0});
  std::vector<Probe> probes;
  if (range.empty()) return probes;
  for (const std::size_t sixths : {1U, 3U, 5U}) add_probe(range.first + sixths * range.size() / 6, probes);
  for (std::size_t tried = 3; tried < most && !probes.empty(); ++tried) {
    const std::optional<Positions> gap = weakest_gap(probes);
    if (gap) add_probe(gap->first + gap->size() / 2, probes);
  }
  return probes;
}

void Sample::add_probe(std::size_t position, std::vector<Probe>& probes) {
  const std::optional<Probe> probe = solve(position);
  if (!probe) return;
  probes.insert(std::ranges::upper_bound(probes, position, {}, &Probe::position), *probe);
  const std::span<double> bounds = subproblems_.scratch(core_.size()).first(bounds_.size());
  write_bounds(core_, probe->prices, feasible_.positions.first, *interrupt_, bounds);
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    if (bounds[k] > bounds_[k].value) bounds_[k] = {bounds[k], position};
  }
}

/// None if the gaps are all as narrow as the sampling error, or bounded well clear of the best value.
std::optional<Positions> Sample::weakest_gap(std::span<const Probe> probes) const {
  const Positions range = feasible_.positions;
  const auto [best, worst] = std::ranges::minmax(probes, {}, &Probe::value);
  double lowest = best.value + (worst.value - best.value) / 64;
  std::optional<Positions> weakest;
  for (std::size_t k = 0; k <= probes.size(); ++k) {
    const Positions gap{k > 0 ? probes[k - 1].position : range.first,
                        k < probes.size() ? probes[k].position : range.next};
    if (gap.size() <= range.size() / 20 + 1) continue;
    const double bound = std::ranges::min(bounds_in(gap), {}, &Bound::value).value;
    if (bound >= lowest) continue;
    lowest = bound;
    weakest = gap;
  }
  return weakest;
}

/// The position from which the right one of two neighbouring probes gives the better bounds.
std::size_t Sample::border(const Probe& left, const Probe& right) const {
  if (right.position == core_.no_critical_item) return right.position;
  const auto by_left = [&](const Bound& bound) { return bound.probe <= left.position; };
  return left.position +
         static_cast<std::size_t>(std::ranges::count_if(bounds_in({left.position, right.position}), by_left));
}

std::span<const Sample::Bound> Sample::bounds_in(Positions positions) const {
  return std::span(bounds_).subspan(positions.first - feasible_.positions.first, positions.size());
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
  const Positions range = form_ == Form::relaxed ? Positions{0, core_.no_critical_item} : feasible_.positions;
  if (range.empty() || bucket == unwanted_bucket) return solve(core_.no_critical_item);
  const double position = static_cast<double>(position_of(bucket)) + offset * share_;
  return solve(static_cast<std::size_t>(
      std::clamp(position, static_cast<double>(range.first), static_cast<double>(range.next - 1))));
}

void Sample::stretch_around_last(double margin, const Usage& whole, Box<double>& box) {
  const double share = margin * share_ * share_ / static_cast<double>(core_.size());
  for (const auto& [limit, step] :
       {std::pair(&core_.capacity, share * whole.weight), {&core_.budget, share * whole.interdiction_cost}}) {
    const Tally<double> kept = *limit;
    for (const double change : {-step, step}) {
      *limit = Tally(std::max(0.0, kept.value() + change));
      if (const auto last = solve(core_.no_critical_item)) box.take_in(last->prices);
    }
    *limit = kept;
  }
}

/// It errs only in the items that change sides between the gauge and the probe: a few in a hundred.
double Sample::standard_error() const { return std::sqrt(static_cast<double>(core_.size()) / 50) / share_; }

double Sample::shortfall(const Probe& probe, const Multipliers<double>& prices) const {
  return (probe.value - bound_at(core_, prices, probe.position, *interrupt_)) / share_;
}

std::optional<Sample::Probe> Sample::solve(std::size_t position) {
  subproblems_.forget_basis();
  const Solved<double> solved = subproblems_.solve(core_, position, form_, *options_, *interrupt_);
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
  if (position == core_.no_critical_item) return unwanted_bucket;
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
