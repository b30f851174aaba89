/// What a result in doubles is allowed, and how its rounded numbers are mended into a proof.
///
/// Mending only searches. Any plan within the budget, and any multipliers of the right signs, give true bounds.
#pragma once

#include <span>
#include <vector>

#include "check/reply.hpp"
#include "fixdim/bilevel/solution.hpp"

namespace fixdim::bilevel::checker {

/// How far the optimum, and the plan's value, may be from a result's objective: the tolerance times the objective.
///
/// An optimum of zero has no digits to count, so it takes those of the least that any one item can add. Where the
/// plan's own terms cancel, what rounding leaves of them is allowed too, up to a size that the data alone fix.
double objective_allowance(const Game<double>& game, std::span<const double> x, const Reply<double>& reply,
                           double objective, double tolerance);

/// A plan within the budget, near one that overspends by a hair. It lowers the share that matters least, or else all.
std::vector<double> trimmed(const Game<double>& game, std::span<const double> x, const Reply<double>& reply);

/// Whether a plan's overspending is a few ulps of costs that look rounded.
bool overspends_by_rounding(const Game<double>& game, std::span<const double> x, const Rational& overspent);

/// The range with the multipliers that its own are the rounded form of: those at which the two closest calls between
/// an item's choices are ties.
BasicRange<Rational> at_exact_vertex(const Game<double>& game, const Range& range);

Game<Rational> exact_copy(const Game<double>& game);

}  // namespace fixdim::bilevel::checker
