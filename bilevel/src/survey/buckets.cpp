#include "survey/buckets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace fixdim::bilevel {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

bool is_valid(const ItemBlock& block) {
  return all_in_range({block.profit, block.size}, true) && all_in_range({block.weight, block.size}, false) &&
         all_in_range({block.interdiction_cost, block.size}, false) &&
         all_in_range({block.leader_x, block.size}, true) && all_in_range({block.leader_y, block.size}, true);
}

void add_to(Usage& sum, const Usage& part) {
  sum.weight += part.weight;
  sum.interdiction_cost += part.interdiction_cost;
}

}  // namespace

bool Buckets::fill(const Instance& instance, const Advice& advice, const Interrupt& interrupt) {
  const std::size_t items = instance.profit.size();
  resize_for_overwrite(of_items_, padded(items));
  sums_.assign(unwanted_bucket + 1, {});
  totals_ = {};
  late_price_ = advice.late_price;
  std::array<Tally<double>, Landmark::most> cheapest;
  std::array<double, ItemBlock::longest> gains{};
  interrupt.check();
  for (std::size_t first = 0; first < items; first += ItemBlock::longest) {
    const ItemBlock block(instance, first);
    const BlockTotals part =
        weigh_block(block, advice.bucketing, advice.landmarks, advice.gauge, &of_items_[first], gains.data());
    totals_.fits = part.fits;
    if (!part.fits || !is_valid(block)) return false;
    add_block(block, gains.data());
    for (std::size_t k = 0; k < cheapest.size(); ++k) cheapest[k].add(part.cheapest[k]);
    add_to(totals_.at_gauge, part.at_gauge);
    add_to(totals_.whole, part.whole);
    totals_.objective_size += part.objective_size;
  }
  std::ranges::transform(cheapest, totals_.cheapest.begin(), &Tally<double>::value);
  accumulate(instance, advice.landmarks);
  return std::isfinite(lowest_bound_);
}

void Buckets::add_block(const ItemBlock& block, const double* gains) {
  const BucketIndex* const buckets = &of_items_[block.first];
  const double price = late_price_;
  Sums* const all = sums_.data();
  for (std::size_t i = 0; i < block.size; ++i) {
    Sums& sums = all[buckets[i]];
    const double gain = gains[i];
    const double weight = block.weight[i];
    const double load = std::min(weight, price * block.interdiction_cost[i]);
    sums = {sums.gains + gain, sums.negative_gains + 0.5 * (gain - std::abs(gain)), sums.weight + weight,
            sums.load + load, sums.items + 1};
  }
}

void Buckets::accumulate(const Instance& instance, std::span<const Landmark> landmarks) {
  const double capacity = tame(instance.capacity).value();
  const double budget = tame(instance.budget).value();
  Tally<double> room(capacity * (1 - tolerance::cancellation));
  Tally<double> load_room((capacity + late_price_ * budget) * (1 + tolerance::cancellation));
  Tally<double> bound;
  std::size_t position = 0;
  std::size_t marks = 0;
  buckets_.resize(sums_.size() + 1);
  feasible_ = {weightless_bucket + 1, weightless_bucket + 1};
  lowest_bound_ = infinity;
  for (BucketIndex index = 0; index <= unwanted_bucket; ++index) {
    for (; marks < landmarks.size() && landmarks[marks].first == index; ++marks) {
      const Multipliers<double>& prices = landmarks[marks].prices;
      Sum<double> fixed = fixed_part({0, totals_.objective_size}, capacity, budget, prices);
      fixed.magnitude += fixed_part({}, totals_.whole.weight, totals_.whole.interdiction_cost, prices).magnitude;
      bound = Tally(fixed.value - fixed.noise());
      bound.add(totals_.cheapest[marks]);
    }
    const Sums& sums = sums_[static_cast<std::size_t>(index)];
    Bucket& bucket = buckets_[static_cast<std::size_t>(index)];
    bucket = {position, room.value(), load_room.value(), landmarks[marks - 1].prices, bound.value(), infinity};
    bound.add(sums.gains);
    if (index == weightless_bucket) continue;

    room.add(-sums.weight);
    load_room.add(-sums.load);
    position += sums.items;
    const bool last = index == unwanted_bucket;
    if (!last && room.value() > 0) feasible_.first = index + 1;
    if (bucket.load_room >= 0) feasible_.next = index + 1;
    if (index < feasible_.first || index >= feasible_.next) continue;
    if (last) {
      bucket.bound = bucket.prices.capacity < 0 ? -infinity : trusted(bucket.opening_bound);
    } else if (sums.items > 0) {
      bucket.bound = trusted(bucket.opening_bound + sums.negative_gains);
    }
    lowest_bound_ = std::min(lowest_bound_, bucket.bound);
  }
  buckets_.back() = {.position = no_critical_item() + 1, .bound = infinity};
}

BucketIndex Buckets::lowest() const {
  const double level = lowest_bound_ + tolerance::cancellation * std::abs(lowest_bound_);
  const auto found = std::ranges::find_if(buckets_, [level](const Bucket& bucket) { return bucket.bound <= level; });
  return static_cast<BucketIndex>(found - buckets_.begin());
}

Window Buckets::widened(Window window, double cutoff) const {
  for (BucketIndex index = feasible_.first; index < feasible_.next; ++index) {
    if (at(index).bound < cutoff) window = {std::min(window.first, index), std::max(window.next, index + 1)};
  }
  return window;
}

FeasiblePositions<double> Buckets::feasible_positions(Window window, const Core<double>& core,
                                                      const Interrupt& interrupt) const {
  const Positions all = positions(window);
  const std::size_t items = positions(window.wanted()).size();
  const Loads<double> loads{std::span(core.weight).subspan(core.items_before, items),
                            std::span(core.interdiction_cost).subspan(core.items_before, items), at(window.first).room,
                            0};
  Loads<double> priced = loads;
  priced.capacity = at(window.first).load_room;
  const std::size_t next = std::min(all.size(), priced.affordable(late_price_, interrupt) + 1);
  return {{all.first + std::min(next, loads.unopposed(interrupt)), all.first + next}, late_price_};
}

void Buckets::prove_around(Window window, Proof<double>& proof) const {
  proof.rule_out_around({positions(feasible_), late_price_}, {0, no_critical_item() + 1});
  for (BucketIndex index = feasible_.first; index < feasible_.next; ++index) {
    if (index >= window.first && index < window.next) continue;
    proof.bound(positions({index, index + 1}), at(index).prices, at(index).bound);
  }
}

}  // namespace fixdim::bilevel
