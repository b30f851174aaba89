/// The 0/1 knapsack, solved exactly by dynamic programming over an expanding core (Pisinger, 1997).
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "fixdim/knapsack.hpp"
#include "fixdim/status.hpp"
#include "fixdim/stop.hpp"

namespace fixdim::knapsack {

inline constexpr std::size_t default_memory_limit = 2'000'000'000;

struct WholeOptions {
  /// Bytes for the search, beside a few arrays as long as the instance's. Less costs time, never the answer.
  std::size_t memory_limit = default_memory_limit;
  std::optional<std::chrono::duration<double>> time_limit{};
  StopToken stop{};
};

/// A solve that a limit stops still holds its best packing and a bound.
template <class Number>
struct BasicWholeSolution {
  Status status = Status::optimal;
  Number objective{};
  Number bound{};                 ///< No packing is worth more.
  std::vector<Number> packing{};  ///< 0 or 1. Items with no positive profit stay out.
};

using WholeSolution = BasicWholeSolution<double>;

/// Each number counts as the shortest decimal that reads back as it, so weights of 0.1 and 0.2 fit a capacity of 0.3.
///
/// Throws `InvalidInput` as `solve` does, and when the profits or the weights, counted in their last decimal place,
/// add up to 2⁵³ or more.
WholeSolution solve_whole(const Instance& instance, const WholeOptions& options = {});

/// The same for integers. The profits, and the weights, of the items that fit must add up to less than 2⁶².
BasicWholeSolution<std::int64_t> solve_whole_integers(const BasicInstance<std::int64_t>& instance,
                                                      const WholeOptions& options = {});

}  // namespace fixdim::knapsack
