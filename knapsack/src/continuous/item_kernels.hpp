/// The knapsack's two passes, for doubles.
///
/// An item's *key* is minus its profit per weight, so that rising keys are the packing order. A wanted item with no
/// weight has the key −∞, and an item with no positive profit +∞.
#pragma once

#include <cstddef>
#include <limits>
#include <span>

namespace fixdim::knapsack {

inline constexpr double unwanted = std::numeric_limits<double>::infinity();

inline double key_of(double profit, double weight) { return profit > 0 ? -profit / (weight + 0.0) : unwanted; }

/// The weight of the items by where their keys fall about a bracket `low ≤ high`.
struct Zones {
  double below = 0;
  double at_low = 0;
  double between = 0;
  double at_high = 0;  ///< Zero if `high` is `low`, or `unwanted`.
  double above = 0;    ///< Of wanted items.
  bool valid = true;   ///< False if a number is not finite or a weight is negative.
};

/// Adds to the zones, and lists the items strictly inside the bracket. Returns their count, and may write a vector's
/// worth past them.
std::size_t sort_into_zones(std::span<const double> profit, const double* weight, double low, double high, Zones& zones,
                            double* keys, double* weights);

template <class Number>
struct Packed {
  Number profit{};
  Number tied_weight{};
};

/// Packs the items whose key is below the threshold and, if `with_ties`, those at it.
Packed<double> pack_block(std::span<const double> profit, const double* weight, double threshold, bool with_ties,
                          double* packing);

}  // namespace fixdim::knapsack
