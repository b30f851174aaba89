#pragma once

#include "base/interrupt.hpp"
#include "fixdim/lp/options.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

/// What every part of one solve shares.
struct Context {
  explicit Context(const Options& options) : interrupt(options.time_limit, options.stop), threads(options.threads) {}

  Interrupt interrupt;
  unsigned threads;
  Statistics statistics{};

  /// Set in the frame of a basis that is nearly optimal. There the simplex method can afford to take nothing for zero
  /// that rounding alone does not explain.
  bool strict = false;
};

inline void add_to(Statistics& sum, const Statistics& more) {
  sum.pivots += more.pivots;
  sum.operations += more.operations;
  sum.exact_repairs += more.exact_repairs;
  sum.reframings += more.reframings;
}

}  // namespace fixdim::lp
