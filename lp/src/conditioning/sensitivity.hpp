#pragma once

#include "canonical/answer.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

/// Whether a few ulps in its terms reach the ninth digit of an answer's value, so that the data must be taken at their
/// word. A value within rounding of zero was meant to be zero, unless a variable rests on a bound other than 0: with a
/// generous bound, the terms can drown any value.
bool sensitive(double value, double terms, const Program& program, const Answer<double>& answer);

}  // namespace fixdim::lp
