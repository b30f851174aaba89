#pragma once

#include <cstddef>

#include "base/interrupt.hpp"
#include "base/number.hpp"

namespace fixdim::bilevel {

/// Called at each step of a pass over the items. A pass in rationals can take seconds, so it looks at the limits as it
/// goes. One in doubles is too short for that.
template <class Number>
void poll(const Interrupt& interrupt, std::size_t step) {
  if constexpr (is_exact<Number>) {
    if (step % 1024 == 1023) interrupt.check();
  }
}

}  // namespace fixdim::bilevel
