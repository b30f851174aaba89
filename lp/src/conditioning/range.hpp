/// Numbers near the ends of the range of doubles. An overflow shows in every sum, but an underflow has to be looked
/// for.
#pragma once

#include <span>

#include "canonical/answer.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"
#include "fixdim/lp/problem.hpp"

namespace fixdim::lp {

/// Whether some column's reduced cost at the point, or far along the ray, is lost to underflow.
bool side_underflows(const Program& program, std::span<const double> vector, Probe probe);

/// Whether a row's sum or the cost of the answer's x is lost to underflow.
bool sum_underflows(const Program& program, const Answer<double>& answer, std::span<const Sum<double>> rows,
                    const Sum<double>& cost);

/// Throws `InvalidInput` for the first number so large or small that products of it may leave the range of doubles.
void refuse_extreme_numbers(const Problem& problem);

}  // namespace fixdim::lp
