/// Finds the critical item's key (see `item_kernels.hpp`) by weighted selection.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "base/buffer.hpp"
#include "base/input_checks.hpp"
#include "base/select.hpp"
#include "continuous/item_kernels.hpp"
#include "fixdim/knapsack.hpp"

namespace fixdim::knapsack {

template <class Number>
void require_valid_items(const BasicInstance<Number>& instance) {
  require_each_valid("profit", instance.profit, Sign::any);
  require_each_valid("weight", instance.weight, Sign::non_negative);
}

/// For rationals: selection among all the items.
template <class Number>
class ThresholdSearch {
 public:
  /// None when all that is wanted fits.
  std::optional<Threshold<Number>> find(const BasicInstance<Number>& instance) {
    require_valid_items(instance);
    keys_.clear();
    weights_.clear();
    for (std::size_t i = 0; i < instance.profit.size(); ++i) {
      if (instance.profit[i] <= 0 || instance.weight[i] == 0) continue;
      keys_.emplace_back(-instance.profit[i] / instance.weight[i]);
      weights_.push_back(instance.weight[i]);
    }
    return weighted_select<Number>(keys_, weights_, instance.capacity, Reach::beyond);
  }

 private:
  std::vector<Number> keys_, weights_;
};

/// For doubles: a sample first brackets the key, so that selection sees few items (Floyd and Rivest, 1975). After a
/// fixed number of misses the bracket takes all that is left, which keeps the worst case linear.
template <>
class ThresholdSearch<double> {
 public:
  std::optional<Threshold<double>> find(const Instance& instance);

 private:
  /// Where the key is known to lie: strictly between `low` and `high`.
  struct Range {
    double low = -unwanted;
    double high = unwanted;
    double weight_before = 0;
    std::optional<double> weight_inside{};
  };

  void draw_sample(const Instance& instance);
  std::pair<double, double> bracket(const Range& range, double capacity, double margin);
  Zones list_between(const Instance& instance, double low, double high);

  std::size_t gap_ = 1;
  Buffer<double> sample_keys_, sample_weights_;
  Buffer<double> keys_, weights_;
};

}  // namespace fixdim::knapsack
