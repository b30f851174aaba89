#include "base/select_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/select_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

using kernels::Side;
using kernels::Split;

Split<double> weigh(std::span<double> keys, std::span<double> weights, double pivot) {
  Vec below = zero();
  Vec equal = zero();
  for (std::size_t i = 0; i < keys.size(); i += lanes()) {
    const Vec key = load_up_to(&keys[i], keys.size() - i, pivot);
    const Vec weight = load_up_to(&weights[i], keys.size() - i, 0);
    below = hn::Add(below, hn::IfThenElseZero(hn::Lt(key, all(pivot)), weight));
    equal = hn::Add(equal, hn::IfThenElseZero(hn::Eq(key, all(pivot)), weight));
  }
  return {total(below), total(equal)};
}

std::size_t keep(std::span<double> keys, std::span<double> weights, double pivot, Side side) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < keys.size(); i += lanes()) {
    const std::size_t left = keys.size() - i;
    const Vec key = load_up_to(&keys[i], left, pivot);
    const Vec weight = load_up_to(&weights[i], left, 0);
    const Selection stays(side == Side::below ? hn::Lt(key, all(pivot)) : hn::Gt(key, all(pivot)));
    store_up_to(stays.of(key), left, &keys[kept]);
    store_up_to(stays.of(weight), left, &weights[kept]);
    kept += stays.count();
  }
  return kept;
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::kernels {

HWY_EXPORT(weigh);
HWY_EXPORT(keep);

Split<double> weigh(std::span<double> keys, std::span<double> weights, double pivot) {
  return HWY_DYNAMIC_DISPATCH(weigh)(keys, weights, pivot);
}

std::size_t keep(std::span<double> keys, std::span<double> weights, double pivot, Side side) {
  return HWY_DYNAMIC_DISPATCH(keep)(keys, weights, pivot, side);
}

}  // namespace fixdim::kernels
#endif
