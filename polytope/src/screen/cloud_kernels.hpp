/// The vector passes of `Cloud`. The count of scores is a multiple of `lane_padding`.
#pragma once

#include <cstddef>
#include <span>

namespace fixdim::polytope::kernels {

/// Returns the highest score, or 0.
double score(const double* groups, std::span<const double> direction, std::span<double> scores);

/// Returns the list's length.
std::size_t list_at_least(std::span<const double> scores, double least, std::size_t* places);

}  // namespace fixdim::polytope::kernels
