/// The survey's two passes over the items as they come, a block at a time.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "fixdim/bilevel/instance.hpp"
#include "follower/order.hpp"
#include "follower/tally.hpp"
#include "search/fold_kernels.hpp"
#include "survey/bucketing.hpp"

namespace fixdim::bilevel {

struct ItemBlock {
  /// Short blocks stay in the cache, and keep the error of a plain sum small.
  static constexpr std::size_t longest = 512;

  ItemBlock(const Instance& instance, std::size_t begin);

  std::size_t first, size;
  std::size_t ahead;  ///< The size of the next block.
  const double *profit, *weight, *interdiction_cost, *leader_x, *leader_y;
};

/// Multipliers, and the bucket from which they give the bounds, up to the next landmark's.
struct Landmark {
  static constexpr std::size_t most = 12;

  Multipliers<double> prices{};
  BucketIndex first = 0;
};

/// What items take of the two limits.
struct Usage {
  double weight = 0;
  double interdiction_cost = 0;
};

struct BlockTotals {
  /// For each landmark, every item's cheapest choice if the critical item comes just before its first bucket.
  std::array<double, Landmark::most> cheapest{};
  Usage at_gauge{};  ///< What the like choices at one more landmark take.
  Usage whole{};
  double objective_size = 0;
  bool fits = true;  ///< Whether the items fit the bucketing.
};

/// Writes each item's bucket, and its gain (see `moving_gains`) at that bucket's landmark. Both arrays are padded.
BlockTotals weigh_block(const ItemBlock& block, const Bucketing& bucketing, std::span<const Landmark> landmarks,
                        const Landmark& gauge, BucketIndex* buckets, double* gains);

/// The buckets from `first` to before `next`. The unwanted one stands for the position with no critical item.
struct Window {
  BucketIndex first = 0;
  BucketIndex next = 0;

  bool has_last_position() const { return next > unwanted_bucket; }

  /// The part whose items can be critical.
  Window wanted() const { return {first, has_last_position() ? unwanted_bucket : next}; }

  bool operator==(const Window&) const = default;
};

struct FoldedBlock {
  Folded<double> leader{};
  double follower_profit = 0;
};

/// The `x` of an item that stays open.
inline constexpr double open_share = 0.5;

/// Writes `x` and `y` of the items outside the window whose choice is the same all over the box, and sums them. Lists
/// the others by their index in the block.
FoldedBlock fold_block(const ItemBlock& block, const BucketIndex* buckets, Window window, const Box<double>& box,
                       double* x, double* y, ItemIndex* open);

}  // namespace fixdim::bilevel
