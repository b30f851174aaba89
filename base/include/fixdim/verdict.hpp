#pragma once

#include <string>

namespace fixdim {

/// The relative error that `verify` allows a floating-point result. An exact result is allowed none.
inline constexpr double default_verify_tolerance = 1e-9;

/// What a checker found.
struct Verdict {
  bool accepted = false;
  std::string reason{};  ///< Why not, when it is not accepted.
  double gap = 0;        ///< Proven distance between the result's objective and the certificate's bound.
};

}  // namespace fixdim
