#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "base/scatter.hpp"
#include "design.hpp"

namespace fixdim::regression {

/// Observations in rising order, each with the weight of all that it stands for.
struct Sample {
  std::vector<std::size_t> observations{};
  std::vector<double> weights{};
};

/// Cuts the total weight into `size` equal runs, and draws one observation from each. Heavy ones are drawn repeatedly.
inline Sample draw_by_weight(std::size_t observations, Weights weights, std::size_t size) {
  const double total = weights.uniform() ? static_cast<double>(observations)
                                         : std::accumulate(weights.each.begin(), weights.each.end(), 0.0);
  const double run = total / static_cast<double>(size);
  Sample sample;
  std::size_t drawn = 0;
  double before = 0;
  for (std::size_t k = 0; k < size; ++k) {
    const double position = (static_cast<double>(k) + scrambled(k)) * run;
    if (weights.uniform()) drawn = std::min(observations - 1, static_cast<std::size_t>(position));
    while (!weights.uniform() && drawn + 1 < observations && before + weights[drawn] <= position) {
      before += weights[drawn++];
    }
    if (sample.observations.empty() || sample.observations.back() != drawn) {
      sample.observations.push_back(drawn);
      sample.weights.push_back(0);
    }
    sample.weights.back() += run;
  }
  return sample;
}

/// The observations that count: those with a weight.
inline std::vector<std::size_t> all_weighted(std::size_t observations, Weights weights) {
  std::vector<std::size_t> all;
  all.reserve(observations);
  for (std::size_t i = 0; i < observations; ++i) {
    if (weights[i] > 0) all.push_back(i);
  }
  return all;
}

}  // namespace fixdim::regression
