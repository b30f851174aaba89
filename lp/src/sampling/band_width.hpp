#pragma once

#include <cstddef>

namespace fixdim::lp {

/// The chance, on smooth data, that the optimum lies beyond the band, and a second pass finds misplaced columns.
inline constexpr double chance_of_missing = 0.01;

/// The share of all columns that the band around the optimum of `s` sampled ones must hold, in units of `√(rows / s)`.
///
/// After whitening, a column has length `√rows`, and the sample's optimum is off by a normal error whose deviation in
/// each direction is at most `1 / (2 f √s)`, where f is the density of the reduced costs at zero (Koenker and Bassett,
/// 1978). The error's length is χ times that, with `rows` degrees of freedom. No reduced cost is off by more than the
/// product of the two lengths, and a share `χ √(rows / s)` of them is that near zero. So this is a quantile of χ.
double band_margin(std::size_t rows);

}  // namespace fixdim::lp
