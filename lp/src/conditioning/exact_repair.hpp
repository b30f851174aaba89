#pragma once

#include <cstddef>

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/table.hpp"

namespace fixdim::lp {

/// Whether rationals solve an LP of this size in a fraction of a second. Their digits grow with the rows.
constexpr bool small_enough_for_rationals(std::size_t rows, std::size_t columns) {
  return rows * rows * (rows + 8) * columns <= 1'000'000;
}

/// Solves the table in rationals from the answer's basis, and rounds the result into `answer` and `table.x`. Returns
/// `cost·x + offset`. Ends in trouble if a number is beyond the range of doubles.
double repair_exactly(Table<double>& table, double offset, Answer<double>& answer, Context& context);

}  // namespace fixdim::lp
