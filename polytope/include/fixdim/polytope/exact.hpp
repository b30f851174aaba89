/// Polytopes on rationals. Every answer is exact, but for a Chebyshev ball whose rows have irrational lengths: that one
/// lies inside the set, and its radius is short by less than one part in 10¹⁸.
#pragma once

#include "fixdim/lp/exact.hpp"
#include "fixdim/polytope.hpp"

namespace fixdim::polytope {

using ExactBall = BasicBall<Rational, lp::ExactBound>;
using ExactBox = BasicBox<lp::ExactBound>;
using ExactPolytope = BasicPolytope<Rational, lp::ExactBound>;

extern template class BasicPolytope<Rational, lp::ExactBound>;

std::vector<std::size_t> extreme_points(const lp::ExactMatrix& points, const Options& options = {});

}  // namespace fixdim::polytope
