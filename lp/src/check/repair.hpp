/// From a result's rounded point to a point that lies in its polyhedron exactly.
#pragma once

#include <functional>

#include "check/guess.hpp"

namespace fixdim::lp::checker {

struct Finding {
  Rational gap{};
  bool up_to_rounding = false;
};

/// Returns the gap that a point of the polyhedron leaves, or throws `Rejection`. The flag says that the point misses
/// limits by what `Guess::excuse` allows.
using Judge = std::function<Rational(const Point&, bool up_to_rounding)>;

/// Recomputes the vertex that a guess points to, and has it judged. Throws `Rejection` if there is none.
///
/// A solver in doubles may stop a hair's breadth outside, at a neighbour of the true vertex, so a few exact pivots are
/// allowed. They only search: a point counts once `Polyhedron::for_each_violation` has passed it.
Finding prove_near(const Polyhedron<double>& polyhedron, const Guess& guess, const Judge& judge);

}  // namespace fixdim::lp::checker
