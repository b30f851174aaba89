// What all Highway kernels share. It is compiled once for each instruction set, hence the toggling guard.
#if defined(FIXDIM_KERNELS_LANES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef FIXDIM_KERNELS_LANES_INL_HPP
#undef FIXDIM_KERNELS_LANES_INL_HPP
#else
#define FIXDIM_KERNELS_LANES_INL_HPP
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "common/buffer.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, lane_padding>;
using Vec = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

HWY_INLINE std::size_t lanes() { return hn::Lanes(Tag()); }
HWY_INLINE Vec zero() { return hn::Zero(Tag()); }
HWY_INLINE Vec all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE Vec infinite() { return all(std::numeric_limits<double>::infinity()); }
HWY_INLINE Vec load(const double* from) { return hn::LoadU(Tag(), from); }
HWY_INLINE void store(Vec values, double* to) { hn::StoreU(values, Tag(), to); }
HWY_INLINE double total(Vec values) { return hn::GetLane(hn::SumOfLanes(Tag(), values)); }
HWY_INLINE double least(Vec values) { return hn::GetLane(hn::MinOfLanes(Tag(), values)); }
HWY_INLINE Mask no_lanes() { return hn::FirstN(Tag(), 0); }
HWY_INLINE bool any(Mask mask) { return !hn::AllFalse(Tag(), mask); }

/// False for infinity and NaN.
HWY_INLINE Mask finite(Vec values) { return hn::Lt(hn::Abs(values), infinite()); }

/// The `count` values at `from`, however few, with `filler` in the other lanes.
HWY_INLINE Vec load_up_to(const double* from, std::size_t count, double filler) {
  if (HWY_LIKELY(count >= lanes())) return load(from);
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<double, lane_padding> values{};
  for (std::size_t k = 0; k < lane_padding; ++k) values[k] = k < count ? from[k] : filler;
  return load(values.data());
#else
  const Mask present = hn::FirstN(Tag(), count);
  return hn::IfThenElse(present, hn::MaskedLoad(present, Tag(), from), all(filler));
#endif
}

/// Stores no more than `count` lanes.
HWY_INLINE void store_up_to(Vec values, std::size_t count, double* to) {
  if (HWY_LIKELY(count >= lanes())) return store(values, to);
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<double, lane_padding> copy{};
  store(values, copy.data());
  for (std::size_t k = 0; k < count; ++k) to[k] = copy[k];
#else
  hn::BlendedStore(values, hn::FirstN(Tag(), count), Tag(), to);
#endif
}

/// Writes `first + lane` for each lane of the mask, and returns how many. May write up to a whole vector.
HWY_INLINE std::size_t store_indices(Mask mask, std::size_t first, std::uint64_t* to) {
  const hn::RebindToUnsigned<Tag> tag;
  const auto indices = hn::Add(hn::Set(tag, first), hn::Iota(tag, 0));
  hn::StoreU(hn::Compress(indices, hn::RebindMask(tag, mask)), tag, to);
  return hn::CountTrue(Tag(), mask);
}

}  // namespace fixdim::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
