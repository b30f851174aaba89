#pragma once

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/table.hpp"
#include "canonical/translation.hpp"

namespace fixdim::lp {

/// Whether rationals solve the LP in a few seconds at most.
bool small_enough_for_rationals(const Translation<double>& translation);

/// Solves the table in rationals from the answer's basis, and rounds the result into `answer` and `table.x`. Returns
/// `cost·x + offset`. Ends in trouble if a number is beyond the range of doubles.
double repair_exactly(Table<double>& table, double offset, Answer<double>& answer, Context& context);

}  // namespace fixdim::lp
