/// A lower bound on all the subproblems of each bucket, from one pass over the items as they come.
///
/// In whatever order a bucket's items stand, no sum over the first few of their gains is below the sum of the negative
/// ones. So the bound at the bucket's start, plus those, bounds all its positions.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/interrupt.hpp"
#include "search/proof.hpp"
#include "survey/sample.hpp"

namespace fixdim::bilevel {

class Buckets {
 public:
  /// Returns false if an item is invalid or does not fit the bucketing, or a bucket has no bound.
  bool fill(const Instance& instance, const Advice& advice, const Interrupt& interrupt);

  bool misfit() const { return !totals_.fits; }
  const BucketIndex* of_items() const { return of_items_.data(); }
  const BlockTotals& totals() const { return totals_; }
  const Multipliers<double>& prices(BucketIndex bucket) const { return at(bucket).prices; }

  /// The bound at the bucket's start alone.
  double opening_bound(BucketIndex bucket) const { return at(bucket).opening_bound; }

  Positions positions(Window window) const { return {at(window.first).position, at(window.next).position}; }
  std::size_t no_critical_item() const { return at(unwanted_bucket).position; }

  /// The first bucket whose bound is the lowest, but for noise.
  BucketIndex lowest() const;
  BucketIndex nearest_feasible(BucketIndex bucket) const {
    return std::clamp(bucket, feasible_.first, feasible_.next - 1);
  }
  double lowest_bound() const { return lowest_bound_; }

  /// Grows the window over all buckets with a bound below the cutoff.
  Window widened(Window window, double cutoff) const;

  /// Which of the window's positions may be feasible. The core holds its items.
  FeasiblePositions<double> feasible_positions(Window window, const Core<double>& core,
                                               const Interrupt& interrupt) const;

  /// Adds all positions outside the window.
  void prove_around(Window window, Proof<double>& proof) const;

 private:
  /// Of one bucket's items. A *load* is what an item takes of both limits together at the late price.
  struct Sums {
    double gains = 0;
    double negative_gains = 0;
    double weight = 0;
    double load = 0;
    std::size_t items = 0;
  };

  struct Bucket {
    std::size_t position = 0;  ///< Its first.
    double room = 0;           ///< At least this much of the capacity is left when all before it is packed.
    double load_room = 0;      ///< At most this much of both limits is left by the loads before it.
    Multipliers<double> prices{};
    double opening_bound = 0;
    double bound = 0;  ///< Infinite if it has no feasible position.
  };

  const Bucket& at(BucketIndex bucket) const { return buckets_[static_cast<std::size_t>(bucket)]; }
  void add_block(const ItemBlock& block, const double* gains);
  void accumulate(const Instance& instance, std::span<const Landmark> landmarks);

  Buffer<BucketIndex> of_items_;
  std::vector<Sums> sums_;
  std::vector<Bucket> buckets_;
  BlockTotals totals_;
  double late_price_ = 0;
  double lowest_bound_ = 0;
  Window feasible_;
};

}  // namespace fixdim::bilevel
