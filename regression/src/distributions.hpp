/// What inference needs of Boost.Math, which is slow to compile.
#pragma once

#include <cstddef>

namespace fixdim::regression {

/// Hall and Sheather's (1988) distance between levels, for a 5% test. It is halved until `level ±` it lies in (0, 1).
double bandwidth(double level, std::size_t observations);

/// How many standard errors a two-sided interval reaches, by Student's t. NaN with no degree of freedom.
double critical_value(double confidence, std::size_t degrees_of_freedom);

}  // namespace fixdim::regression
