#include "survey/survey_kernels.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "survey/survey_kernels.cpp"
#include <hwy/foreach_target.h>

#include "follower/tally-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

using BucketTag = hn::Rebind<bilevel::BucketIndex, Tag>;

/// Each item's bucket, with a fraction. Adds the items that do not fit the bucketing to `misfits`.
HWY_INLINE Vec places_of(const bilevel::Bucketing& map, std::size_t index, Vec profit, Vec weight, Vec leader_y,
                         Mask& misfits) {
  using Key = bilevel::Bucketing::Key;
  const Vec dislike = hn::Mul(all(map.tie_sign), leader_y);
  const Mask wanted = hn::Or(hn::Gt(profit, zero()), hn::And(hn::Eq(profit, zero()), hn::Lt(dislike, zero())));
  const Mask ranked = hn::And(wanted, hn::Gt(weight, zero()));
  const Vec ratio = hn::Div(profit, weight);
  Vec key = hn::Neg(ratio);
  Mask misfit = no_lanes();
  if (map.key != Key::ratio) {
    misfit = hn::Or(hn::Lt(ratio, all(map.least_ratio)), hn::Gt(ratio, all(map.most_ratio)));
    key = hn::Div(dislike, weight);
  }
  if (map.key == Key::index) {
    misfit = hn::Or(misfit, hn::Ne(key, all(map.common_tie_rule)));
    key = hn::Add(all(static_cast<double>(index)), load(lane_numbers<double>.data()));
  }
  const Vec offset = hn::Mul(hn::Sub(key, all(map.centre)), all(map.steepness));
  const Vec reach = all(bilevel::Bucketing::reach);
  const Vec distance = hn::Sub(reach, hn::Div(reach, hn::Add(all(1), hn::Abs(offset))));
  const Vec place = hn::Add(all(bilevel::Bucketing::middle), hn::CopySign(distance, offset));
  misfit = hn::Or(misfit, hn::Lt(hn::Abs(hn::Sub(place, hn::Round(place))), all(map.clearance)));
  misfits = hn::Or(misfits, hn::And(ranked, misfit));
  return hn::IfThenElse(ranked, place, hn::IfThenZeroElse(wanted, all(bilevel::unwanted_bucket)));
}

/// The processor's own prefetching stops whenever we turn to other work between two blocks.
HWY_INLINE void prefetch_ahead(const bilevel::ItemBlock& block, std::size_t i) {
  for (const double* array : {block.profit, block.weight, block.interdiction_cost, block.leader_x, block.leader_y}) {
    __builtin_prefetch(array + i + block.ahead, 0, 2);
  }
}

bilevel::BlockTotals weigh_block(const bilevel::ItemBlock& items, const bilevel::Bucketing& bucketing,
                                 std::span<const bilevel::Landmark> landmarks, const bilevel::Landmark& gauge,
                                 bilevel::BucketIndex* buckets, double* gains) {
  const bilevel::ItemBlock block = items;
  struct Running {
    std::array<double, lane_padding> cheapest;
    double capacity_price, budget_price, first;
  };
  std::array<Running, bilevel::Landmark::most> marks{};
  for (std::size_t k = 0; k < landmarks.size(); ++k) {
    marks[k] = {{}, landmarks[k].prices.capacity, landmarks[k].prices.budget, static_cast<double>(landmarks[k].first)};
  }
  Vec gauged_weight = zero();
  Vec gauged_cost = zero();
  Vec all_weight = zero();
  Vec all_cost = zero();
  Vec size = zero();
  Mask misfits = no_lanes();
  // The lanes past the end hold zeros, which are unwanted and cost nothing.
  for (std::size_t i = 0; i < block.size; i += lanes()) {
    const std::size_t left = block.size - i;
    prefetch_ahead(block, i);
    const Vec weight = load_up_to(block.weight + i, left, 0);
    const Vec cost = load_up_to(block.interdiction_cost + i, left, 0);
    const Vec leader_x = load_up_to(block.leader_x + i, left, 0);
    const Vec leader_y = load_up_to(block.leader_y + i, left, 0);
    const Vec place =
        places_of(bucketing, block.first + i, load_up_to(block.profit + i, left, 0), weight, leader_y, misfits);
    hn::StoreU(hn::DemoteTo(BucketTag(), place), BucketTag(), buckets + i);

    Vec gain = zero();
    for (Running& mark : std::span(marks).first(landmarks.size())) {
      const Vec interdicted = hn::MulAdd(all(mark.budget_price), cost, leader_x);
      const Vec if_before = hn::Min(hn::MulAdd(all(mark.capacity_price), weight, leader_y), interdicted);
      const Vec if_after = hn::Min(interdicted, zero());
      const Mask before = hn::Lt(place, all(mark.first));
      store(hn::Add(load(mark.cheapest.data()), hn::IfThenElse(before, if_before, if_after)), mark.cheapest.data());
      gain = hn::IfThenElse(before, gain, hn::Sub(if_before, if_after));
    }
    store(gain, gains + i);

    const Mask before = hn::Lt(place, all(gauge.first));
    const Mask hit = hn::Lt(hn::MulAdd(all(gauge.prices.budget), cost, leader_x),
                            hn::IfThenElseZero(before, hn::MulAdd(all(gauge.prices.capacity), weight, leader_y)));
    gauged_weight = hn::Add(gauged_weight, hn::IfThenElseZero(hn::AndNot(hit, before), weight));
    gauged_cost = hn::Add(gauged_cost, hn::IfThenElseZero(hit, cost));
    all_weight = hn::Add(all_weight, weight);
    all_cost = hn::Add(all_cost, cost);
    size = hn::Add(size, hn::Add(hn::Abs(leader_x), hn::Abs(leader_y)));
  }
  bilevel::BlockTotals totals{
      {}, {total(gauged_weight), total(gauged_cost)}, {total(all_weight), total(all_cost)}, total(size), !any(misfits)};
  for (std::size_t k = 0; k < landmarks.size(); ++k) totals.cheapest[k] = total(load(marks[k].cheapest.data()));
  return totals;
}

bilevel::FoldedBlock fold_block(const bilevel::ItemBlock& items, const bilevel::BucketIndex* buckets,
                                bilevel::Window window, const bilevel::Box<double>& prices, double* x, double* y,
                                bilevel::ItemIndex* open) {
  const bilevel::ItemBlock block = items;
  const bilevel::Box<double> box = prices;
  Vec objective = zero();
  Vec magnitude = zero();
  Vec profit = zero();
  Vec weight_taken = zero();
  Vec weight_error = zero();
  Vec budget_taken = zero();
  Vec budget_error = zero();
  IndexList open_list(0, open);
  // The lanes past the end hold zeros in the unwanted bucket, which are spared.
  for (std::size_t i = 0; i < block.size; i += lanes()) {
    const std::size_t left = block.size - i;
    prefetch_ahead(block, i);
    const Vec weight = load_up_to(block.weight + i, left, 0);
    const Vec cost = load_up_to(block.interdiction_cost + i, left, 0);
    const Vec leader_x = load_up_to(block.leader_x + i, left, 0);
    const Vec leader_y = load_up_to(block.leader_y + i, left, 0);
    const Vec bucket = hn::PromoteTo(Tag(), hn::LoadU(BucketTag(), buckets + i));
    const Mask before = hn::Lt(bucket, all(window.first));
    const Mask outside = hn::Or(before, hn::Ge(bucket, all(window.next)));

    const Vec least_if_spared = hn::IfThenElseZero(before, hn::MulAdd(all(box.low.capacity), weight, leader_y));
    const Vec most_if_spared = hn::IfThenElseZero(before, hn::MulAdd(all(box.high.capacity), weight, leader_y));
    const Mask spared = hn::And(outside, hn::Ge(hn::MulAdd(all(box.low.budget), cost, leader_x), most_if_spared));
    const Mask cheaper = hn::Le(hn::MulAdd(all(box.high.budget), cost, leader_x), least_if_spared);
    const Mask hit = hn::AndNot(spared, hn::And(outside, cheaper));
    const Mask packed = hn::And(before, spared);

    const Vec term = hn::IfThenElse(hit, leader_x, hn::IfThenElseZero(packed, leader_y));
    objective = hn::Add(objective, term);
    magnitude = hn::Add(magnitude, hn::Abs(term));
    add_exactly(hn::IfThenElseZero(packed, weight), weight_taken, weight_error);
    add_exactly(hn::IfThenElseZero(hit, cost), budget_taken, budget_error);
    profit = hn::Add(profit, hn::IfThenElseZero(packed, load_up_to(block.profit + i, left, 0)));
    store_up_to(hn::IfThenElse(hit, all(1), hn::IfThenZeroElse(spared, all(bilevel::open_share))), left, x + i);
    store_up_to(hn::IfThenElseZero(packed, all(1)), left, y + i);
    open_list.add(hn::Not(hn::Or(spared, hit)));
  }
  return {{tally_of(weight_taken, weight_error),
           tally_of(budget_taken, budget_error),
           {total(objective), total(magnitude)},
           open_list.finish()},
          total(profit)};
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bilevel {

constexpr std::array<double, 2 * ItemBlock::longest> zeros{};

ItemBlock::ItemBlock(const Instance& instance, std::size_t begin)
    : first(begin),
      size(std::min(longest, instance.profit.size() - begin)),
      ahead(std::min(longest, instance.profit.size() - begin - size)),
      profit(&instance.profit[begin]),
      weight(&instance.weight[begin]),
      interdiction_cost(&instance.interdiction_cost[begin]),
      leader_x(instance.leader_x.empty() ? zeros.data() : &instance.leader_x[begin]),
      leader_y(&leader_y_of(instance)[begin]) {}

HWY_EXPORT(weigh_block);
HWY_EXPORT(fold_block);

BlockTotals weigh_block(const ItemBlock& block, const Bucketing& bucketing, std::span<const Landmark> landmarks,
                        const Landmark& gauge, BucketIndex* buckets, double* gains) {
  return HWY_DYNAMIC_DISPATCH(weigh_block)(block, bucketing, landmarks, gauge, buckets, gains);
}

FoldedBlock fold_block(const ItemBlock& block, const BucketIndex* buckets, Window window, const Box<double>& box,
                       double* x, double* y, ItemIndex* open) {
  return HWY_DYNAMIC_DISPATCH(fold_block)(block, buckets, window, box, x, y, open);
}

}  // namespace fixdim::bilevel
#endif
