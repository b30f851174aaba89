/// The one place where an LP's optimum becomes a yes or a no.
#pragma once

#include <span>

#include "session.hpp"
#include "system.hpp"

namespace fixdim::polytope {

template <class Number>
struct Comparison {
  int sign;  ///< That of the maximum less the limit. The maximum over an empty set is below any limit.
  lp::BasicSolution<Number> solution;
};

/// Maximises `direction·x` over systems. What doubles leave in doubt, rationals decide on the same data.
///
/// For doubles, a maximum counts as equal to a limit when it would be so for data within a few ulps.
class Judge {
 public:
  explicit Judge(const Session& session) : session_(session) {}

  /// For a system that is known to have a point. The status is `optimal` or `unbounded`.
  lp::Solution maximise(const System<double>& system, std::span<const double> direction);
  lp::ExactSolution maximise(const System<Rational>& system, std::span<const Rational> direction);

  Comparison<double> compare(const System<double>& system, std::span<const double> direction, double limit);
  Comparison<Rational> compare(const System<Rational>& system, std::span<const Rational> direction,
                               const Rational& limit);

 private:
  const lp::Solution& solve(const System<double>& system, std::span<const double> direction);
  lp::ExactSolution solve(const System<Rational>& system, std::span<const Rational> direction);

  Session session_;
  lp::Solver solver_;
};

}  // namespace fixdim::polytope
