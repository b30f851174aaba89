// A `Tally` in each lane. It is compiled once for each instruction set, hence the toggling guard.
#if defined(FIXDIM_BILEVEL_TALLY_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef FIXDIM_BILEVEL_TALLY_INL_HPP
#undef FIXDIM_BILEVEL_TALLY_INL_HPP
#else
#define FIXDIM_BILEVEL_TALLY_INL_HPP
#endif

#include <array>
#include <span>

#include "base/lanes-inl.hpp"
#include "follower/tally.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

HWY_INLINE void add_exactly(Vec term, Vec& sum, Vec& error) {
  const Vec after = hn::Add(sum, term);
  const Vec added = hn::Sub(after, sum);
  error = hn::Add(error, hn::Add(hn::Sub(sum, hn::Sub(after, added)), hn::Sub(term, added)));
  sum = after;
}

HWY_INLINE bilevel::Tally<double> tally_of(Vec sum, Vec error) {
  std::array<double, lane_padding> parts{};
  store(sum, parts.data());
  bilevel::Tally<double> tally(total(error));
  for (const double part : std::span(parts).first(lanes())) tally.add(part);
  return tally;
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
