#pragma once

#include "common/interrupt.hpp"
#include "fixdim/lp/options.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

/// What every part of one solve shares.
struct Context {
  explicit Context(const Options& options) : interrupt(options.time_limit, options.stop), threads(options.threads) {}

  Interrupt interrupt;
  unsigned threads;
  Statistics statistics{};

  /// Set after doubles have failed once: rationals then confirm or repair every base case.
  bool careful = false;
};

}  // namespace fixdim::lp
