#pragma once

#include <string>

namespace fixdim {

/// The relative error that `verify` allows a floating-point result. An exact result is allowed none.
inline constexpr double default_verify_tolerance = 1e-9;

/// What a checker found.
struct Verdict {
  bool accepted = false;
  std::string reason{};  ///< Why not, when it is not accepted.
  double gap = 0;        ///< The optimum is at most this far from the result's objective.

  /// The claim and the gap are shown only for data within a few ulps of the given ones, as when one column is the
  /// rounded sum of two others. Otherwise they are proved for the data as given.
  bool up_to_rounding = false;

  /// What was accepted, such as "optimal when maximising" or "optimal against a pessimistic follower".
  std::string claim{};
};

}  // namespace fixdim
