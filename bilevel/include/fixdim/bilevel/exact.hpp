/// The bilevel knapsack on rationals. Each function is its namesake in `fixdim/bilevel.hpp`, with no rounding.
#pragma once

#include "fixdim/bilevel.hpp"
#include "fixdim/rational.hpp"

namespace fixdim::bilevel {

using ExactInstance = BasicInstance<Rational>;
using ExactOutcome = BasicOutcome<Rational>;
using ExactSolution = BasicSolution<Rational>;
using ExactSubproblem = BasicSubproblem<Rational>;

ExactSolution solve(const ExactInstance& instance, const Options& options = {});

ExactOutcome evaluate(const ExactInstance& instance, std::span<const Rational> x, const Options& options = {});

std::vector<std::size_t> follower_order(const ExactInstance& instance, const Options& options = {});

ExactSubproblem solve_subproblem(const ExactInstance& instance, std::optional<std::size_t> critical_item,
                                 Form form = Form::three_row, const Options& options = {});

std::vector<ExactSubproblem> profile(const ExactInstance& instance, Form form = Form::three_row,
                                     const Options& options = {});

Verdict verify(const ExactInstance& instance, const ExactSolution& solution);

}  // namespace fixdim::bilevel
