#pragma once

#include <optional>

#include "band.hpp"
#include "square.hpp"

namespace fixdim::regression {

/// Hendricks and Koenker's (1992) covariance of a quantile fit, for errors whose spread may differ:
///
///     level (1 − level) H⁻¹ J H⁻¹,   with   J = Σ w² x xᵀ   and   H = Σ w f x xᵀ.
///
/// The density f at an observation is the distance between two levels over the distance between their fits there. The
/// sums are taken in whitened coordinates, so they do not square the design's condition.
class Sandwich {
 public:
  Sandwich(const Model& model, Work work);

  /// Rows and columns are NaN for the terms that rest on observations where the two fits do not part.
  Square covariance(double level, const Estimate& lower, const Estimate& upper) const;

 private:
  Square density_gram(const Estimate& lower, const Estimate& upper) const;
  Square assemble(const Square& density_root, double level) const;

  const Model& model_;
  Work work_;
  Square gram_;  ///< J.
  std::optional<Square> gram_root_;
};

}  // namespace fixdim::regression
