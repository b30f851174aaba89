#pragma once

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Holds the result of a reduction that rounded against the caller's own data, in twice the precision of a double.
///
/// Takes the rounding's first-order effect out of an optimum. Returns false if what remains could reach the ninth
/// digit, or if a ray's margin is lost in the rounding.
bool audit(const Model<double>& model, Result<double>& result, const Work<double>& work);

}  // namespace fixdim::lp::presolve
