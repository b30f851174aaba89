#pragma once

#include <cstddef>
#include <functional>

#include "quantile_solver.hpp"
#include "square.hpp"

namespace fixdim::regression {

/// The covariance of refits in which each weight is multiplied by its own exponential draw (Jin, Ying and Wei, 2001).
///
/// Unlike drawing observations, that never leaves a rare dummy without any. `solver` has made the estimate, and
/// `on_done(count)` hears on the calling thread how many refits are done.
Square bootstrap_covariance(const Model& model, const QuantileSolver& solver, const Estimate& estimate,
                            const Options& options, const Work& work, const std::function<void(std::size_t)>& on_done);

}  // namespace fixdim::regression
