/// Columns that are free in all but name. People write `x = u − v`, or a box that is meant never to bind.
///
/// The ladder takes a dependence among free columns as it was meant. Among these it cannot: the optimal vertices lie on
/// the box, or fit the rounding with values of 10¹⁷, and are of no use once rounded.
#pragma once

#include <optional>

#include "canonical/context.hpp"
#include "fixdim/lp.hpp"
#include "fixdim/lp/sparse.hpp"

namespace fixdim::lp {

/// The optimum with such columns free, if there is one and it keeps to the given bounds all the same.
///
/// `first` is the optimum that frames gave, or null if they failed. Nothing is solved unless such columns may have
/// spoilt that. The work is added to the context's.
std::optional<Solution> solve_with_free_columns(const Problem& problem, const Solution* first, Options options,
                                                Context& context);
std::optional<Solution> solve_with_free_columns(const SparseProblem& problem, const Solution* first, Options options,
                                                Context& context);

}  // namespace fixdim::lp
