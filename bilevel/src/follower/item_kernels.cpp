#include "follower/item_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "follower/item_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

/// Sums `term(index, values left, value, magnitude)` in blocks, which keeps the rounding error of a long sum small.
template <class Term>
HWY_INLINE void add_in_blocks(std::size_t begin, std::size_t end, Sum<double>& sum, const Term& term) {
  constexpr std::size_t block = 4096;
  for (; begin < end; begin += block) {
    Vec value = zero();
    Vec magnitude = zero();
    for (std::size_t i = begin; i < HWY_MIN(end, begin + block); i += lanes()) term(i, end - i, value, magnitude);
    sum.add(1.0, Sum<double>{total(value), total(magnitude)});
  }
}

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

/// A choice's cost `base + price × amount` for some items, and the size of its terms.
struct Choice {
  const double* base;
  const double* amount;
  double price;

  HWY_INLINE Vec cost(std::size_t i, std::size_t left, Vec& size) const {
    const Vec own = load_up_to(base + i, left, 0);
    const Vec priced = hn::Mul(all(price), load_up_to(amount + i, left, 0));
    size = hn::Add(hn::Abs(own), hn::Abs(priced));
    return hn::Add(own, priced);
  }
};

Sum<double> cheapest_choices(const bilevel::OrderedItems<double>& ordered,
                             const bilevel::Multipliers<double>& multipliers, std::size_t position, std::size_t reach) {
  const Choice packing{ordered.leader_y.data(), ordered.weight.data(), multipliers.capacity};
  const Choice interdicting{ordered.leader_x.data(), ordered.interdiction_cost.data(), multipliers.budget};
  const auto cheaper = [&](bool may_pack) HWY_ATTR {
    return [=](std::size_t i, std::size_t left, Vec& value, Vec& magnitude) HWY_ATTR {
      Vec size = zero();
      Vec other_size = zero();
      const Vec interdicted = interdicting.cost(i, left, size);
      const Vec other = may_pack ? packing.cost(i, left, other_size) : zero();
      value = hn::Add(value, hn::Min(interdicted, other));
      magnitude = hn::Add(magnitude, hn::IfThenElse(hn::Lt(interdicted, other), size, other_size));
    };
  };
  Sum<double> sum;
  add_in_blocks(0, position, sum, cheaper(true));
  add_in_blocks(position, ordered.size(), sum, cheaper(false));
  Sum<double> later;
  add_in_blocks(position, reach, later, cheaper(true));
  sum.magnitude += later.magnitude;
  return sum;
}

void moving_gains(const bilevel::OrderedItems<double>& ordered, const bilevel::Multipliers<double>& multipliers,
                  std::size_t first, std::span<double> gains) {
  const Choice packing{ordered.leader_y.data(), ordered.weight.data(), multipliers.capacity};
  const Choice interdicting{ordered.leader_x.data(), ordered.interdiction_cost.data(), multipliers.budget};
  for (std::size_t k = 0; k < gains.size(); k += lanes()) {
    const std::size_t left = gains.size() - k;
    Vec size = zero();
    const Vec interdicted = interdicting.cost(first + k, left, size);
    const Vec before = hn::Min(packing.cost(first + k, left, size), interdicted);
    store_up_to(hn::Sub(before, hn::Min(interdicted, zero())), left, &gains[k]);
  }
}

Sum<double> dot(std::span<const double> a, std::span<const double> b) {
  Sum<double> sum;
  add_in_blocks(0, a.size(), sum, [&](std::size_t i, std::size_t left, Vec& value, Vec& magnitude) HWY_ATTR {
    const Vec term = hn::Mul(load_up_to(&a[i], left, 0), load_up_to(&b[i], left, 0));
    value = hn::Add(value, term);
    magnitude = hn::Add(magnitude, hn::Abs(term));
  });
  return sum;
}

bool has_vectors() { return HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128; }

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bilevel {

HWY_EXPORT(all_in_range);
HWY_EXPORT(cheapest_choices);
HWY_EXPORT(moving_gains);
HWY_EXPORT(dot);
HWY_EXPORT(has_vectors);

void moving_gains(const OrderedItems<double>& ordered, const Multipliers<double>& multipliers, std::size_t first,
                  std::span<double> gains) {
  HWY_DYNAMIC_DISPATCH(moving_gains)(ordered, multipliers, first, gains);
}

bool has_vectors() { return HWY_DYNAMIC_DISPATCH(has_vectors)(); }

bool all_in_range(std::span<const double> values, bool may_be_negative) {
  return HWY_DYNAMIC_DISPATCH(all_in_range)(values, may_be_negative);
}

Sum<double> cheapest_choices(const OrderedItems<double>& ordered, const Multipliers<double>& multipliers,
                             std::size_t position, std::size_t reach) {
  return HWY_DYNAMIC_DISPATCH(cheapest_choices)(ordered, multipliers, position, reach);
}

Sum<double> dot(std::span<const double> a, std::span<const double> b) { return HWY_DYNAMIC_DISPATCH(dot)(a, b); }

}  // namespace fixdim::bilevel
#endif
