/// The dual LPs of quantile regressions: wide, with a row for each term, on tables as people have them.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "support/lp_data.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

enum class Predictors : std::uint8_t {
  gaussian,
  dummies,  ///< Independent, and set in half of the observations down to one in 20,000.
  factors,  ///< Three text columns as dummies, and a response in whole numbers, so that thousands of residuals tie.
};

inline constexpr std::array all_predictors = {Predictors::gaussian, Predictors::dummies, Predictors::factors};

inline std::string to_string(Predictors predictors) {
  constexpr std::array names = {"gaussian", "dummies", "factors"};
  return names.at(static_cast<std::size_t>(predictors));
}

/// The first term is the intercept, and there are at least three. Each observation is contiguous.
inline LpData quantile_lp(Predictors predictors, std::size_t terms, std::size_t observations, double quantile,
                          std::uint64_t seed) {
  Random random(seed);
  LpData data{.rows = terms,
              .columns = observations,
              .row_lower = {0.0},
              .row_upper = {0.0},
              .lower = {quantile - 1},
              .upper = {quantile},
              .sense = lp::Sense::maximise,
              .column_major = true};
  const double thinning = std::pow(1e-4, 1 / static_cast<double>(terms - 2));
  const std::size_t levels = (terms + 1) / 3;
  for (std::size_t j = 0; j < observations; ++j) {
    const std::span<double> x = std::span(data.entries).subspan(j * terms, terms);
    x[0] = 1;
    double frequency = 0.5;
    for (std::size_t i = 1; i < terms; ++i, frequency *= thinning) {
      if (predictors == Predictors::gaussian) x[i] = random.normal();
      if (predictors == Predictors::dummies) x[i] = random.chance(frequency) ? 1 : 0;
    }
    for (std::size_t first = 0; predictors == Predictors::factors && first < terms; first += levels) {
      const std::size_t level = random.below(1 + random.below(levels + 1));
      if (level > 0 && first + level < terms) x[first + level] = 1;
    }
    double response = random.normal();
    for (std::size_t i = 0; i < terms; ++i) response += x[i] * static_cast<double>(1 + i % 3);
    data.cost[j] = predictors == Predictors::factors ? std::round(2 * response) : response;
  }
  return data;
}

}  // namespace fixdim::testing
