/// Every tolerance of the solvers. Each is a share of the sum of the absolute terms that make up the number under
/// test, so the unit of a row or a column never changes a decision.
#pragma once

namespace fixdim::tolerance {

/// What rounding can do to a sum in two doubles, and to a solve with their inverse matrix.
inline constexpr double precise_rounding = 0x1p-101;

/// Four ulps. A dependence or a contact that holds this closely in rounded data was meant to be exact.
inline constexpr double contact = 0x1p-50;

/// What rounding alone can do to a sum of accurate terms. A proof's margin must exceed it.
inline constexpr double rounding = 4e-15;

/// A basis inverse whose solves miss their equations by more than this is computed afresh.
inline constexpr double drift = 1e-13;

/// A sum that cancels this far is zero. It leaves four digits for the error that the terms bring along.
inline constexpr double cancellation = 1e-12;

/// Megiddo's search takes a point this near a hyperplane to be on it. Its points come from hyperplanes that were
/// combined and restricted several times, so they carry more error than a basis solve.
inline constexpr double incidence = 1e-11;

/// An engine ends on an answer that misses no condition by more than this. It is wider than `cancellation`, so that
/// what the simplex calls zero passes. The answer is then scrutinised at the level of `rounding`.
inline constexpr double acceptance = 1e-10;

/// The error that an objective may have, as a share of itself: half of what `optimal` promises.
inline constexpr double objective = 5e-10;

/// A sum that keeps this share of its terms has lost so few digits that `rounding` leaves it eleven.
inline constexpr double well_conditioned = 0x1p-12;

}  // namespace fixdim::tolerance
