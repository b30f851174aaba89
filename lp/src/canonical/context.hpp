#pragma once

#include <cstdint>

#include "base/interrupt.hpp"
#include "fixdim/lp/options.hpp"
#include "fixdim/lp/solution.hpp"

namespace fixdim::lp {

/// How a solve goes about its base cases. It takes more care each time that an answer fails its check.
enum class Care : std::uint8_t {
  quick,
  wary,   ///< Steps follow single edges, which no scaling bends; walls lie dormant; basis solves are refined.
  exact,  ///< Rationals confirm or repair what doubles find.
};

/// What every part of one solve shares.
struct Context {
  explicit Context(const Options& options) : interrupt(options.time_limit, options.stop), threads(options.threads) {}

  Interrupt interrupt;
  unsigned threads;
  Statistics statistics{};
  Care care = Care::quick;
};

}  // namespace fixdim::lp
