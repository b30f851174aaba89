/// Numbers that look random but are functions of an index, so that no run and no thread differs from another.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace fixdim {

/// Multiples of the golden ratio spread most evenly over [0, 1).
inline constexpr double golden_fraction = 0.6180339887498949;

/// A number in [0, 1) that differs for every index. Kernels compute the same in vectors.
inline double spread(std::size_t index) {
  const double multiple = static_cast<double>(index) * golden_fraction;
  return multiple - static_cast<double>(static_cast<std::int64_t>(multiple));
}

/// Bits with no pattern that data could share: the output function of SplitMix64.
inline std::uint64_t scrambled_bits(std::uint64_t key) {
  key = (key + 1) * 0x9e3779b97f4a7c15U;
  key = (key ^ (key >> 30U)) * 0xbf58476d1ce4e5b9U;
  key = (key ^ (key >> 27U)) * 0x94d049bb133111ebU;
  return key ^ (key >> 31U);
}

/// The same as a number in [0, 1).
inline double scrambled(std::uint64_t key) {
  return static_cast<double>(static_cast<std::int64_t>(scrambled_bits(key) >> 11U)) * 0x1p-53;
}

/// The `k`-th of a sample that takes one index from each run of `gap`. It rises with `k`, and suits sorted input.
inline std::size_t stratified_index(std::size_t k, std::size_t gap) {
  return k * gap + static_cast<std::size_t>(static_cast<std::int64_t>(scrambled(k) * static_cast<double>(gap)));
}

}  // namespace fixdim
