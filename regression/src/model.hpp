#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "design.hpp"
#include "whitening.hpp"

namespace fixdim::regression {

/// A problem that is ready to fit. Without a penalty, its design has no dependent terms left.
struct Model {
  /// Throws `InvalidInput`. The predictors are not all read here, so later passes must look out for NaN.
  Model(const Problem& problem, const Work& work);

  /// A result with a value for each of the caller's terms, from coefficients for the design's.
  Fit fit_of(std::span<const double> coefficients, double loss) const;

  /// For each term of the design, its position among the caller's.
  std::vector<std::size_t> positions() const;

  double penalty_of(std::span<const double> coefficients) const;

  Design design;
  std::span<const double> response;
  Weights weights;
  double penalty;
  std::size_t weighted = 0;  ///< How many observations have a weight.
  Whitening whitening{};
  std::vector<std::size_t> dropped{};
};

}  // namespace fixdim::regression
