#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "judge.hpp"

namespace fixdim::polytope {

inline double euclidean_length(std::span<const double> row) {
  double largest = 0;
  for (const double entry : row) largest = std::max(largest, std::abs(entry));
  double square = 0;
  for (const double entry : row) square += (entry / largest) * (entry / largest);
  return largest * std::sqrt(square);
}

/// Exact if it is rational. Otherwise it is rounded up, by less than one part in 2⁶⁴.
inline Rational euclidean_length(std::span<const Rational> row) {
  using Integer = boost::multiprecision::cpp_int;
  constexpr unsigned extra_bits = 64;
  Sum<Rational> square;
  for (const Rational& entry : row) square.add(entry, entry);
  const Integer scale = denominator(square.value) << extra_bits;
  const Integer scaled = (numerator(square.value) * scale) << extra_bits;
  Integer root = sqrt(scaled);
  if (root * root != scaled) ++root;
  return {root, scale};
}

/// For inequalities, none of them zero, with `inside` strictly inside. The row `a·x ≤ b` asks for `a·centre + |a|
/// radius ≤ b`.
template <class Number>
BasicBall<Number, Limit<Number>> largest_ball(const System<Number>& system, const std::vector<Number>& inside,
                                              const Session& session) {
  const System<Number> widened = system.with_column([](auto row) { return euclidean_length(row); });
  // A comparison, because it turns to rationals when the radius is lost among the terms.
  auto [sign, solution] = Judge(session).compare(widened, last_axis<Number>(widened.columns), 0);
  if (solution.status == Status::unbounded) return {inside, lp::infinity};
  Number radius = std::max(Number(), solution.x.back());
  solution.x.pop_back();
  return {std::move(solution.x), std::move(radius)};
}

}  // namespace fixdim::polytope
