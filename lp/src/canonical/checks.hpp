/// An engine's own checks of its answer, to `tolerance::acceptance`. `conditioning/scrutiny.hpp` goes on from them.
#pragma once

#include "canonical/answer.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

/// Given an audit at the answer's point: no column is misplaced, the basic ones are tight, and x fits the rows.
/// Fills in the audit's `misses`.
bool optimum_holds(const Program& program, const Answer<double>& answer, Findings& audit);

/// Whether the dual rises for ever along the ray. Rests each column at its far end, and lists the walls in the way.
bool ray_holds(const Program& program, const Answer<double>& answer, Passes& passes, Findings& findings,
               Context& context);

/// Whether the conflict's columns cancel, at a negative cost. The findings get its `cost` and `misses`.
bool conflict_holds(const Program& program, const Answer<double>& answer, Findings& findings);
bool conflict_holds(const Program& program, const Answer<double>& answer);

}  // namespace fixdim::lp
