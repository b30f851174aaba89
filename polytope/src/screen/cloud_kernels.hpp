/// The vector pass of `Cloud`. The count of scores is a multiple of `lane_padding`.
#pragma once

#include <span>

namespace fixdim::polytope::kernels {

/// Returns the highest score, or 0.
double score(const double* groups, std::span<const double> direction, std::span<double> scores);

}  // namespace fixdim::polytope::kernels
