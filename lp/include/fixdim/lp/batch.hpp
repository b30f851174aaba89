/// Many LPs of one shape in one call: one matrix with many costs or limits, or a stack of matrices.
#pragma once

#include <cstddef>
#include <span>

#include "fixdim/lp/options.hpp"
#include "fixdim/lp/problem.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

/// `count` LPs, which are `shared` but for what the other members replace.
///
/// Each of the matrices `cost` to `upper` is either left out, or holds in its row k that vector of LP k.
struct Batch {
  std::size_t count = 0;
  Problem shared{};
  Matrix cost{};
  Matrix row_lower{};
  Matrix row_upper{};
  Matrix lower{};
  Matrix upper{};

  /// For a stack: the matrix of LP k starts `k × matrix_stride` entries after `shared.matrix`, with the same strides.
  std::ptrdiff_t matrix_stride = 0;
};

/// The caller's arrays for the solutions, LP after LP. One that is left empty is not written.
///
/// The numbers are those of `Solution`, and NaN where an LP's status does not call for any.
struct BatchOutput {
  std::span<Status> status{};         ///< `count`
  std::span<double> objective{};      ///< `count`
  std::span<double> x{};              ///< `count × columns`
  std::span<double> duals{};          ///< `count × rows`
  std::span<double> reduced_costs{};  ///< `count × columns`
  std::span<double> direction{};      ///< `count × columns`: the ray of an unbounded LP.
  std::span<double> farkas{};         ///< `count × rows`: the ray of an infeasible LP.
};

/// Solves each LP as `solve` would, on one thread, spread over `options.threads`. Returns the work of all.
///
/// The time limit covers the whole batch. Throws `InvalidInput` for arrays of the wrong shape, and for the first LP
/// that `solve` would refuse; the output is then unspecified.
Statistics solve_batch(const Batch& batch, const BatchOutput& output, const Options& options = {});

}  // namespace fixdim::lp
