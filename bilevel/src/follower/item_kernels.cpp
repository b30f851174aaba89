#include "follower/item_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "follower/item_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

bool all_in_range(std::span<const double> values, bool may_be_negative) {
  Mask outside = no_lanes();
  for (std::size_t i = 0; i < values.size(); i += lanes()) {
    const Vec value = load_up_to(&values[i], values.size() - i, 0);
    const Vec size = may_be_negative ? hn::Abs(value) : value;
    const Mask inside = hn::And(hn::Ge(size, all(1e-100)), hn::Le(size, all(1e100)));
    outside = hn::Or(outside, hn::Not(hn::Or(inside, hn::Eq(size, zero()))));
  }
  return !any(outside);
}

/// Summing in blocks keeps the rounding error of a long sum small.
Sum<double> dot(std::span<const double> a, std::span<const double> b) {
  constexpr std::size_t block = 4096;
  Sum<double> sum;
  for (std::size_t begin = 0; begin < a.size(); begin += block) {
    Vec value = zero();
    Vec magnitude = zero();
    for (std::size_t i = begin; i < HWY_MIN(a.size(), begin + block); i += lanes()) {
      const Vec term = hn::Mul(load_up_to(&a[i], a.size() - i, 0), load_up_to(&b[i], a.size() - i, 0));
      value = hn::Add(value, term);
      magnitude = hn::Add(magnitude, hn::Abs(term));
    }
    sum.add(1.0, Sum<double>{total(value), total(magnitude)});
  }
  return sum;
}

bool has_vectors() { return HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128; }

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bilevel {

HWY_EXPORT(all_in_range);
HWY_EXPORT(dot);
HWY_EXPORT(has_vectors);

bool has_vectors() { return HWY_DYNAMIC_DISPATCH(has_vectors)(); }

bool all_in_range(std::span<const double> values, bool may_be_negative) {
  return HWY_DYNAMIC_DISPATCH(all_in_range)(values, may_be_negative);
}

Sum<double> dot(std::span<const double> a, std::span<const double> b) { return HWY_DYNAMIC_DISPATCH(dot)(a, b); }

}  // namespace fixdim::bilevel
#endif
