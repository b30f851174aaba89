#include "subproblem/bound_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "subproblem/bound_kernels.cpp"
#include <hwy/foreach_target.h>

#include "subproblem/choice-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

/// One of the two choices that cost something, for each item of a core.
struct Choice {
  const double* own;
  const double* amount;
  double price;

  HWY_INLINE Vec cost(std::size_t i, std::size_t left) const {
    return safe_cost(load_up_to(own + i, left, 0), all(price), load_up_to(amount + i, left, 0));
  }
};

double cheapest_choices(const bilevel::Core<double>& core, const bilevel::Multipliers<double>& prices, bool before,
                        std::size_t begin, std::size_t end) {
  const Choice packing{core.leader_y.data(), core.weight.data(), prices.capacity};
  const Choice interdicting{core.leader_x.data(), core.interdiction_cost.data(), prices.budget};
  Vec sum = zero();
  for (std::size_t i = begin; i < end; i += lanes()) {
    sum = hn::Add(sum, hn::Min(interdicting.cost(i, end - i), before ? packing.cost(i, end - i) : zero()));
  }
  return total(sum);
}

void moving_gains(const bilevel::Core<double>& core, const bilevel::Multipliers<double>& prices, std::size_t begin,
                  std::span<double> gains) {
  const Choice packing{core.leader_y.data(), core.weight.data(), prices.capacity};
  const Choice interdicting{core.leader_x.data(), core.interdiction_cost.data(), prices.budget};
  for (std::size_t k = 0; k < gains.size(); k += lanes()) {
    const std::size_t left = gains.size() - k;
    const Vec interdicted = interdicting.cost(begin + k, left);
    const Vec before = hn::Min(packing.cost(begin + k, left), interdicted);
    store_up_to(hn::Sub(before, hn::Min(interdicted, zero())), left, &gains[k]);
  }
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bilevel {

HWY_EXPORT(cheapest_choices);
HWY_EXPORT(moving_gains);

double cheapest_choices(const Core<double>& core, const Multipliers<double>& prices, bool before, std::size_t begin,
                        std::size_t end) {
  return HWY_DYNAMIC_DISPATCH(cheapest_choices)(core, prices, before, begin, end);
}

void moving_gains(const Core<double>& core, const Multipliers<double>& prices, std::size_t begin,
                  std::span<double> gains) {
  HWY_DYNAMIC_DISPATCH(moving_gains)(core, prices, begin, gains);
}

}  // namespace fixdim::bilevel
#endif
