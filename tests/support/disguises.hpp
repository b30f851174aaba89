/// Fits and portfolios as modelling tools export them, and the thin duals that one would write by hand.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/sparse_model.hpp"

namespace fixdim::testing {

/// Rows of features, each with a response.
struct Observations {
  std::size_t width = 0;
  std::vector<double> features{};
  std::vector<double> response{};

  SparseModel::Form form(std::size_t row) const;
};

/// An intercept and normal features, with noise on the response.
Observations noisy_plane(std::size_t count, std::size_t width, std::uint64_t seed);

/// Ways to write the pinball loss of a residual `y − a·x`.
enum class Disguise : std::uint8_t {
  two_slacks,         ///< `a·x + u − v = y`
  epigraph,           ///< `t ≥ q (y − a·x)` and `t ≥ (q − 1) (y − a·x)`
  positive_epigraph,  ///< The same, with `t ≥ 0`.
  positive_parts,     ///< `u ≥ y − a·x` and `v ≥ a·x − y`, with `u ≥ 0` and `v ≥ 0` as rows.
  residuals,          ///< `r = y − a·x`, and an epigraph of r.
  predictions,        ///< `p = a·x`, `r = y − p` and `r = u − v`, and a column for the sum of the losses.
};

struct NamedDisguise {
  const char* name;
  Disguise disguise;
};

inline constexpr std::array<NamedDisguise, 6> all_disguises = {{{"two_slacks", Disguise::two_slacks},
                                                                {"epigraph", Disguise::epigraph},
                                                                {"positive_epigraph", Disguise::positive_epigraph},
                                                                {"positive_parts", Disguise::positive_parts},
                                                                {"residuals", Disguise::residuals},
                                                                {"predictions", Disguise::predictions}}};

/// The coefficients are the first columns.
SparseModel quantile_fit(const Observations& data, double quantile, Disguise disguise);
LpData quantile_fit_dual(const Observations& data, double quantile);

/// Least absolute deviations, with `t ≥ y − a·x` and `t ≥ a·x − y`.
SparseModel absolute_fit(const Observations& data);
LpData absolute_fit_dual(const Observations& data);

/// The least hinge loss for telling whether the response is above its first value.
SparseModel hinge_fit(const Observations& data);
LpData hinge_fit_dual(const Observations& data);

/// Takes all features but the first as assets' returns. Finds the weights, none negative, with the least conditional
/// value at risk at this level and a mean return no less than that of equal weights.
SparseModel least_risk(const Observations& data, double level);
LpData least_risk_dual(const Observations& data, double level);

}  // namespace fixdim::testing
