#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "fixdim/status.hpp"

namespace fixdim::lp {

using fixdim::Status;

/// The basic columns and as many non-basic rows, both in rising order. They meet in a nonsingular square submatrix.
///
/// Every other row is basic and has dual 0. Every other column rests on a bound, unless its reduced cost is 0.
struct Basis {
  std::vector<std::size_t> columns{};
  std::vector<std::size_t> rows{};
};

/// Counted work. It is the same on every run.
struct Statistics {
  std::uint64_t pivots = 0;         ///< Simplex iterations.
  std::uint64_t operations = 0;     ///< Visits to one hyperplane, each worth O(dimension) arithmetic.
  std::uint64_t exact_repairs = 0;  ///< Times that rationals had to take over from doubles.
  std::uint64_t reframings = 0;     ///< Times that the LP was solved in other coordinates, for accuracy.
};

/// An answer with its certificate. What a status does not call for is empty or zero.
template <class Number>
struct BasicSolution {
  Status status = Status::numerical_trouble;

  /// When optimal: `cost·x + offset`.
  Number objective{};

  /// The optimum; or a feasible point, when unbounded.
  std::vector<Number> x{};

  /// When optimal: for each row, the rate at which the objective grows with the row's active bound.
  std::vector<Number> duals{};

  /// When optimal and asked for: `cost − matrixᵀ·duals`.
  std::vector<Number> reduced_costs{};

  /// When unbounded: for each column, a direction that stays feasible and improves the objective.
  ///
  /// When infeasible: for each row, a Farkas multiplier y, positive for `row_lower` and negative for `row_upper`. The
  /// least that the row bounds allow `y·matrix·x` to be exceeds the most that the column bounds allow. It is zero
  /// when one row's or column's own bounds leave no value.
  std::vector<Number> ray{};

  /// When optimal.
  Basis basis{};

  Statistics statistics{};
};

using Solution = BasicSolution<double>;

}  // namespace fixdim::lp
