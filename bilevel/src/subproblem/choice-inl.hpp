// A choice's cost in vectors. It is compiled once for each instruction set, hence the toggling guard.
#if defined(FIXDIM_BILEVEL_CHOICE_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef FIXDIM_BILEVEL_CHOICE_INL_HPP
#undef FIXDIM_BILEVEL_CHOICE_INL_HPP
#else
#define FIXDIM_BILEVEL_CHOICE_INL_HPP
#endif

#include "base/lanes-inl.hpp"
#include "base/tolerances.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

/// `own + price × amount`, less what rounding may do to it and to a sum of its like. The amount is not negative.
HWY_INLINE Vec safe_cost(Vec own, Vec price, Vec amount) {
  const Vec share = all(tolerance::rounding);
  return hn::MulAdd(hn::NegMulAdd(share, hn::Abs(price), price), amount, hn::NegMulAdd(share, hn::Abs(own), own));
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
