/// Weighted selection in worst-case linear time (Blum, Floyd, Pratt, Rivest and Tarjan, 1973; Balas and Zemel, 1980).
///
/// Take the items by rising key and add up their weights: at which key does the sum reach a target? This is the
/// long-step ratio test, the continuous knapsack and the weighted median at once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/number.hpp"
#include "base/select_kernels.hpp"

namespace fixdim {

/// Whether a sum that equals the target has reached it.
enum class Reach : bool { at_least, beyond };

template <class Number>
struct Threshold {
  Number key;
  Number weight_below;  ///< Of the items with a smaller key.
};

/// The least key at which the sum reaches `target`; none if it never does. Overwrites both arrays.
template <class Number>
std::optional<Threshold<Number>> weighted_select(std::span<Number> keys, std::span<Number> weights,
                                                 const Number& target, Reach reach);

/// The lower median of at least one key. Overwrites the keys.
template <class Number>
Number median(std::span<Number> keys) {
  std::vector<Number> ones(keys.size(), Number(1));
  const auto middle = weighted_select<Number>(keys, ones, Number(keys.size()) / 2, Reach::at_least);
  return middle ? middle->key : keys.front();
}

/// A key with at least three tenths of the others on each side.
template <class Number>
Number median_of_medians(std::span<Number> keys) {
  constexpr std::size_t group = 5;
  std::vector<Number> medians;
  for (std::size_t first = 0; first + group <= keys.size(); first += group) {
    const std::span<const Number> members = keys.subspan(first, group);
    medians.push_back(*std::ranges::min_element(members, {}, [&](const Number& key) {
      return std::max(std::ranges::count_if(members, [&](const Number& other) { return other < key; }),
                      std::ranges::count_if(members, [&](const Number& other) { return other > key; }));
    }));
  }
  return median<Number>(medians);
}

template <class Number>
Number median_of_three(std::span<Number> keys) {
  const Number& a = keys[keys.size() / 4];
  const Number& b = keys[keys.size() / 2];
  const Number& c = keys[keys.size() * 3 / 4];
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

template <class Number>
std::optional<Threshold<Number>> weighted_select(std::span<Number> keys, std::span<Number> weights,
                                                 const Number& target, Reach reach) {
  const auto reached = [&](const Number& sum) { return reach == Reach::beyond ? sum > target : sum >= target; };
  // Quick pivots may spend a fixed multiple of the input. After that, each pivot is a provably good one.
  constexpr std::size_t few = 64;
  const std::size_t allowance = 6 * keys.size();
  std::size_t spent = 0;

  std::optional<Threshold<Number>> found;
  Number passed{};
  while (!keys.empty()) {
    spent += keys.size();
    const Number pivot = spent > allowance && keys.size() > few ? median_of_medians(keys) : median_of_three(keys);
    const kernels::Split<Number> split = kernels::weigh(keys, weights, pivot);
    const Number below = passed + split.below;
    const bool enough = reached(Number(below + split.equal));
    if (enough) {
      found = Threshold<Number>{pivot, below};
      if (!reached(below)) break;
    } else {
      passed = below + split.equal;
    }
    const std::size_t kept = kernels::keep(keys, weights, pivot, enough ? kernels::Side::below : kernels::Side::above);
    keys = keys.first(kept);
    weights = weights.first(kept);
  }
  return found;
}

}  // namespace fixdim
