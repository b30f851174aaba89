/// A coarse version of the follower's order that needs no sort: each item's bucket is a function of the item alone.
#pragma once

#include <cmath>
#include <cstdint>

namespace fixdim::bilevel {

using BucketIndex = std::int32_t;

inline constexpr BucketIndex weightless_bucket = 0;
inline constexpr BucketIndex unwanted_bucket = 4095;

/// Maps a *key* that rises along the order to the buckets between those two. They are finest near the centre.
struct Bucketing {
  /// The first rule of the order that tells the items apart.
  enum class Key : std::uint8_t { ratio, tie_rule, index };

  /// The middle is no round number, so that round data stay clear of the buckets' edges.
  static constexpr double middle = 2048.3819660112501;
  static constexpr double reach = 2040;

  Key key = Key::ratio;
  double tie_sign = 1;  ///< The tie rule's key is this times `leader_y / weight`.
  double centre = 0;
  double steepness = 1;

  /// The buckets follow the order only if every item fits these. With the ratio as key, no item is this near an edge,
  /// or a chain of ties might cross it. With another key, all ratios lie in a range that ties, and with the index, all
  /// items have one value of the tie rule too.
  double clearance = 0;
  double least_ratio = 0;
  double most_ratio = 0;
  double common_tie_rule = 0;

  /// Every step is monotone, rounded or not. The kernel does the same in vectors.
  BucketIndex bucket_of(double value) const {
    const double offset = (value - centre) * steepness;
    return static_cast<BucketIndex>(middle + std::copysign(reach - reach / (1 + std::abs(offset)), offset));
  }
};

}  // namespace fixdim::bilevel
