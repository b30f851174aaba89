/// How the checkers of `lp` and `bilevel` give their reasons.
#pragma once

#include <sstream>
#include <stdexcept>

namespace fixdim::rejection {

/// Ends a check. It becomes a verdict, and never reaches the caller.
struct Rejection : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class Error = Rejection, class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  std::ostringstream reason;
  reason.precision(15);
  (reason << ... << parts);
  throw Error(reason.str());
}

}  // namespace fixdim::rejection
