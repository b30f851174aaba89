// What all Highway kernels share. It is compiled once for each instruction set, hence the toggling guard.
#if defined(FIXDIM_BASE_LANES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef FIXDIM_BASE_LANES_INL_HPP
#undef FIXDIM_BASE_LANES_INL_HPP
#else
#define FIXDIM_BASE_LANES_INL_HPP
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

#include "base/buffer.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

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

/// Highway 1.0 builds the tables of `Iota` and `Compress` anew on the stack at each call, which costs a loop several
/// times its own work. These two are built once.
template <class T>
inline constexpr std::array<T, lane_padding> lane_numbers{0, 1, 2, 3, 4, 5, 6, 7};

/// For each mask, the numbers of its lanes in four bits each.
inline constexpr std::array<std::uint32_t, 256> lanes_of_masks = [] {
  std::array<std::uint32_t, 256> table{};
  for (unsigned mask = 1; mask < table.size(); ++mask) {
    table[mask] = table[mask & (mask - 1)] << 4U | static_cast<unsigned>(std::countr_zero(mask));
  }
  return table;
}();

/// One bit for each lane.
HWY_INLINE std::uint64_t bits_of(Mask mask) {
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(Tag(), mask, bits.data());
  return bits[0];
}

/// The lanes of a mask, moved to the front.
class Selection {
 public:
  HWY_INLINE explicit Selection(Mask mask) : bits_(bits_of(mask)) {}

  HWY_INLINE std::size_t count() const { return hwy::PopCount(bits_); }

  HWY_INLINE Vec of(Vec values) const {
    const hn::RebindToUnsigned<Tag> whole;
    const auto shifts = hn::ShiftLeft<2>(hn::LoadU(whole, lane_numbers<std::uint64_t>.data()));
    const auto numbers =
        hn::And(hn::Shr(hn::Set(whole, lanes_of_masks[bits_]), shifts), hn::Set(whole, lane_padding - 1));
    return hn::TableLookupLanes(values, hn::IndicesFromVec(Tag(), numbers));
  }

 private:
  std::uint64_t bits_;
};

/// Lists the indices that a run of masks picks, counting from `first`.
///
/// It writes once in 64 lanes. Where a processor may not run loads ahead of a store whose address is still unknown, as
/// in many virtual machines, a store after each vector would keep the vectors from overlapping.
template <class Index>
class IndexList {
 public:
  HWY_INLINE IndexList(std::size_t first, Index* to) : first_(first), to_(to) {}

  HWY_INLINE void add(Mask mask) {
    bits_ |= bits_of(mask) << filled_;
    filled_ += lanes();
    if (filled_ == 64) finish();
  }

  /// Writes what is pending, and returns the list's length.
  HWY_INLINE std::size_t finish() {
    for (; bits_ != 0; bits_ &= bits_ - 1)
      to_[count_++] = static_cast<Index>(first_ + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits_));
    first_ += std::exchange(filled_, 0);
    return count_;
  }

 private:
  std::size_t first_;
  Index* to_;
  std::size_t count_ = 0;
  std::size_t filled_ = 0;
  std::uint64_t bits_ = 0;
};

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
