/// The exact solution of a square system, by p-adic lifting (Dixon, 1982).
///
/// One inverse modulo a prime gives the solution digit by digit, at n² word operations for each digit. That makes
/// O(n³) in all, where fraction-free elimination takes O(n⁵), and the condition number plays no part.
#pragma once

#include <span>
#include <vector>

#include "base/dyadic.hpp"

namespace fixdim::lp::checker {

/// The widest system whose sums fit in 128 bits.
inline constexpr std::size_t most_lifted_unknowns = 1024;

struct Fractions {
  std::vector<Dyadic> numerators{};
  Integer denominator = 1;  ///< Positive.
};

/// Solves `matrix × z = right`. The matrix is given row by row, and must be nonsingular modulo `modular::prime`.
Fractions solve_by_lifting(std::span<const double> matrix, std::span<const Dyadic> right);

}  // namespace fixdim::lp::checker
