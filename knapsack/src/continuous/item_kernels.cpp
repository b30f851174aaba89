#include "continuous/item_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "continuous/item_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

HWY_INLINE Vec keys_of(Vec profit, Vec weight) {
  return hn::IfThenElse(hn::Gt(profit, zero()), hn::Div(hn::Neg(profit), hn::Abs(weight)), infinite());
}

std::size_t sort_into_zones(std::span<const double> profit, const double* weight, double low, double high,
                            knapsack::Zones& zones, double* keys, double* weights) {
  Vec below = zero();
  Vec at_low = zero();
  Vec between = zero();
  Vec at_high = zero();
  Vec above = zero();
  Mask invalid = no_lanes();
  std::size_t count = 0;
  for (std::size_t i = 0; i < profit.size(); i += lanes()) {
    const Vec p = load_up_to(&profit[i], profit.size() - i, 0);
    const Vec any_weight = load_up_to(weight + i, profit.size() - i, 0);
    invalid = hn::Or(invalid, hn::Not(hn::And(hn::And(finite(p), finite(any_weight)), hn::Ge(any_weight, zero()))));
    const Vec key = keys_of(p, any_weight);
    const Vec w = hn::IfThenElseZero(hn::Gt(p, zero()), any_weight);
    const Mask inside = hn::And(hn::Gt(key, all(low)), hn::Lt(key, all(high)));
    below = hn::Add(below, hn::IfThenElseZero(hn::Lt(key, all(low)), w));
    at_low = hn::Add(at_low, hn::IfThenElseZero(hn::Eq(key, all(low)), w));
    between = hn::Add(between, hn::IfThenElseZero(inside, w));
    at_high = hn::Add(at_high, hn::IfThenElseZero(hn::Eq(key, all(high)), w));
    above = hn::Add(above, hn::IfThenElseZero(hn::Gt(key, all(high)), w));
    const Selection listed(inside);
    store(listed.of(key), keys + count);
    store(listed.of(w), weights + count);
    count += listed.count();
  }
  zones.below += total(below);
  zones.at_low += total(at_low);
  zones.between += total(between);
  zones.at_high += high > low ? total(at_high) : 0;
  zones.above += total(above);
  zones.valid = zones.valid && !any(invalid);
  return count;
}

knapsack::Packed<double> pack_block(std::span<const double> profit, const double* weight, double threshold,
                                    bool with_ties, double* packing) {
  Vec packed_profit = zero();
  Vec tied_weight = zero();
  for (std::size_t i = 0; i < profit.size(); i += lanes()) {
    const Vec p = load_up_to(&profit[i], profit.size() - i, 0);
    const Vec w = load_up_to(weight + i, profit.size() - i, 0);
    const Vec key = keys_of(p, w);
    const Mask packed = with_ties ? hn::Le(key, all(threshold)) : hn::Lt(key, all(threshold));
    packed_profit = hn::Add(packed_profit, hn::IfThenElseZero(packed, p));
    tied_weight = hn::Add(tied_weight, hn::IfThenElseZero(hn::Eq(key, all(threshold)), w));
    store_up_to(hn::IfThenElseZero(packed, all(1)), profit.size() - i, packing + i);
  }
  return {total(packed_profit), total(tied_weight)};
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::knapsack {

HWY_EXPORT(sort_into_zones);
HWY_EXPORT(pack_block);

std::size_t sort_into_zones(std::span<const double> profit, const double* weight, double low, double high, Zones& zones,
                            double* keys, double* weights) {
  return HWY_DYNAMIC_DISPATCH(sort_into_zones)(profit, weight, low, high, zones, keys, weights);
}

Packed<double> pack_block(std::span<const double> profit, const double* weight, double threshold, bool with_ties,
                          double* packing) {
  return HWY_DYNAMIC_DISPATCH(pack_block)(profit, weight, threshold, with_ties, packing);
}

}  // namespace fixdim::knapsack
#endif
