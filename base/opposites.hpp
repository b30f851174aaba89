/// Finds the half-spaces that are each other's opposite, and so make an equation. The dual of `x = u − v` has such a
/// pair.
#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "base/scatter.hpp"

namespace fixdim {

/// A hash of a vector that changes its sign with the vector's. It is 0 for no entry.
class Fingerprint {
 public:
  void add(std::size_t index, double entry) {
    if (entry == 0) return;
    const std::uint64_t term = scrambled_bits(scrambled_bits(index) ^ std::bit_cast<std::uint64_t>(std::abs(entry)));
    bits_ += entry > 0 ? term : 0 - term;
  }

  std::uint64_t bits() const { return bits_; }

 private:
  std::uint64_t bits_ = 0;
};

/// A solver looks among no more vectors than this, as sorting them would take longer than solving does.
inline constexpr std::size_t most_opposites = 4096;

inline constexpr std::size_t no_opposite = std::numeric_limits<std::size_t>::max();

/// For each vector whose opposite is there too, the first that equals either of the two. Else `no_opposite`.
std::vector<std::size_t> group_opposites(std::span<const Fingerprint> vectors);

}  // namespace fixdim
