#pragma once

#include "check/program.hpp"

namespace fixdim::lp::checker {

/// The sum of the sizes of the terms that make up the objective and the duals' bound.
Real size_of_proof(const Program<double>& program, std::span<const double> x, std::span<const double> duals);

/// Whether rounding in terms of this size reaches the digits of the objective that the tolerance asks for.
bool drowns_objective(const Program<double>& program, double objective, Real proof_size, double tolerance);

/// How far the optimum may be from a result's objective: the tolerance times the objective itself.
///
/// An optimum of zero has no digits to count, and the objective is then what rounding left of the proof's terms. That
/// much is allowed too, but never more than the tolerance times a size that the data alone fix.
Real objective_allowance(const Program<double>& program, double objective, Real proof_size, double tolerance);

}  // namespace fixdim::lp::checker
