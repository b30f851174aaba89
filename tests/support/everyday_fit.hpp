/// Random tables of the kinds of columns that people have: years, timestamps, dummies, money, codes for "missing".
#pragma once

#include <cstddef>

#include "support/fits.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

/// An intercept and one to six such columns. The response is rounded, censored, shifted or a yes-or-no.
Fit everyday_fit(std::size_t points, Random& random);

/// Adds what makes terms dependent, or nearly: a square, a second unit, a total, a copy, or a dummy for every level.
void add_derived_terms(Fit& fit, Random& random);

}  // namespace fixdim::testing
