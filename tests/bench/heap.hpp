/// Counts what the program takes from `operator new`, which this program replaces.
#pragma once

#include <cstddef>

namespace fixdim::bench::heap {

std::size_t allocations();
std::size_t bytes_in_use();

/// The most bytes in use since the last call.
std::size_t take_peak();

}  // namespace fixdim::bench::heap
