/// Regressions written as LPs, on data as people have it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/lp_data.hpp"

namespace fixdim::testing {

using Column = std::vector<double>;

struct Fit {
  std::vector<Column> terms;
  Column response;
};

/// Wide, and a dual. Its optimum is the least sum of absolute residuals.
LpData median_lp(const Fit& fit);

/// The same optimum, with a row and two slacks for each point. It is wide if they are few.
LpData median_lp_with_slacks(const Fit& fit);

/// Tall. Its optimum is the least largest residual.
LpData minimax_lp(const Fit& fit);

/// The same LP with free columns, and a row for the bounds of each. That turns a wide LP into a tall one.
LpData with_bounds_as_rows(const LpData& given);

/// Each term and then its negative, for coefficients that are written as `u − v`.
Fit with_opposite_terms(Fit fit);

/// The powers from 0 to `degree` of `origin + x`, for whole x from 0 to `span`. The response is whole too, and does not
/// depend on the origin. So while the powers stay below 2⁵³, neither does any optimum.
Fit polynomial_fit(std::size_t points, int degree, double origin, int span, std::uint64_t seed);

enum class Polynomials : bool { powers, chebyshev };

/// A noisy wave on [0, 1]. Both kinds of terms span the same curves, up to their rounding.
Fit curve_fit(std::size_t points, int degree, Polynomials kind, std::uint64_t seed);

/// An intercept, a length in inches, and what its value in centimetres gains when rounded to six decimals. If `raw`,
/// the last term is that rounded value itself, which spans the same fits up to its rounding.
Fit two_units_fit(std::size_t points, bool raw, std::uint64_t seed);

}  // namespace fixdim::testing
