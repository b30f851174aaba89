/// When a few ulps of an answer's terms are no small matter, so that the data must be taken at their word.
#pragma once

#include "canonical/answer.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

/// Whether those ulps reach the ninth digit of the value. A value within rounding of zero was meant to be zero, unless
/// a variable rests on a bound other than 0: with a generous bound, the terms can drown any value.
bool sensitive(double value, double terms, const Program& program);

/// Whether an optimum's terms dwarf the data that they are to match, as on the far corner of a box. It can then miss a
/// condition by much, whatever its value's terms say. `audit` is from `optimum_holds`.
bool swollen(const Program& program, const Answer<double>& answer, const Findings& audit);

}  // namespace fixdim::lp
