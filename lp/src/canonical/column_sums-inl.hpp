// Products of a point with a vector's worth of columns. Compiled once for each instruction set.
#if defined(FIXDIM_CANONICAL_COLUMN_SUMS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef FIXDIM_CANONICAL_COLUMN_SUMS_INL_HPP
#undef FIXDIM_CANONICAL_COLUMN_SUMS_INL_HPP
#else
#define FIXDIM_CANONICAL_COLUMN_SUMS_INL_HPP
#endif

#include <type_traits>

#include "base/lanes-inl.hpp"
#include "canonical/block.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

/// Calls `kernel(rows)`, with a compile-time count where that is small, so that its loops over the rows unroll.
template <class Kernel>
HWY_INLINE auto with_rows(std::size_t rows, const Kernel& kernel) {
#if HWY_TARGET <= HWY_AVX2
  if (rows == 2) return kernel(std::integral_constant<std::size_t, 2>());
  if (rows == 3) return kernel(std::integral_constant<std::size_t, 3>());
#endif
  return kernel(rows);
}

/// Adds `factor × entry` to a sum and its absolute value to the sum's magnitude.
HWY_INLINE void add_product(double factor, Vec entry, Vec& value, Vec& magnitude) {
  value = hn::MulAdd(all(factor), entry, value);
  magnitude = hn::MulAdd(hn::Abs(all(factor)), hn::Abs(entry), magnitude);
}

HWY_INLINE void subtract_product(double factor, Vec entry, Vec& value, Vec& magnitude) {
  value = hn::NegMulAdd(all(factor), entry, value);
  magnitude = hn::MulAdd(hn::Abs(all(factor)), hn::Abs(entry), magnitude);
}

/// Where a column rests when its reduced cost leaves the choice: on the bound nearer to zero, or at 0 if it has none.
HWY_INLINE Vec finite_bound(Vec lower, Vec upper) {
  const Vec nearer = hn::IfThenElse(hn::Le(hn::Abs(lower), hn::Abs(upper)), lower, upper);
  return hn::IfThenElseZero(finite(nearer), nearer);
}

/// The bound that the reduced cost calls for, or `if_tied` where that cost is within the noise.
HWY_INLINE Vec called_bound(Vec reduced, Vec noise, Vec lower, Vec upper, Vec if_tied) {
  return hn::IfThenElse(hn::Gt(reduced, noise), lower, hn::IfThenElse(hn::Lt(reduced, hn::Neg(noise)), upper, if_tied));
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
