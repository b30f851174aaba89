/// The solver's own checks of an answer against the data. No ending is reported that has not passed one.
#pragma once

#include "canonical/answer.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

/// Given an audit at the answer's point: no column is misplaced, the basic ones are tight, and x fits the rows.
bool optimum_holds(const Program& program, const Answer<double>& answer, const Findings& audit);

/// Whether the dual rises for ever along the ray. Rests each column at its far end, and lists the walls in the way.
bool ray_holds(const Program& program, const Answer<double>& answer, Passes& passes, Findings& findings,
               Context& context);

/// Whether the conflict's columns cancel, at a negative cost.
bool conflict_holds(const Program& program, const Answer<double>& answer);

}  // namespace fixdim::lp
