/// Every tolerance of the solvers. Each is a share of the sum of the absolute terms that make up the number under
/// test, so the unit of a row or a column never changes a decision.
#pragma once

namespace fixdim::tolerance {

/// What rounding alone can do to a sum of accurate terms. A proof's margin must exceed it.
inline constexpr double rounding = 4e-15;

/// A basis inverse whose solves miss their equations by more than this is computed afresh.
inline constexpr double drift = 1e-13;

/// A sum that cancels this far is zero. It leaves four digits for the error that the terms bring along.
inline constexpr double cancellation = 1e-12;

/// Megiddo's search takes a point this near a hyperplane to be on it. Its points come from hyperplanes that were
/// combined and restricted several times, so they carry more error than a basis solve.
inline constexpr double incidence = 1e-11;

/// What an answer may miss the original data by. It is wider than `cancellation`, so that what the simplex calls zero
/// passes, and a tenth of what `verify` allows, so that the checker agrees.
inline constexpr double acceptance = 1e-10;

}  // namespace fixdim::tolerance
