#pragma once

#include <initializer_list>
#include <span>

namespace fixdim::bench {

/// One vectorised sum over the arrays: the least that any solver must do.
double read(std::initializer_list<std::span<const double>> arrays);

}  // namespace fixdim::bench
