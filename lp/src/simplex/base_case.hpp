#pragma once

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/table.hpp"
#include "simplex/simplex.hpp"

namespace fixdim::lp {

/// Solves the table in rationals, from where doubles ended, and rounds the result into `answer` and `table.x`.
/// Ends in trouble if the table is too large for that.
void repair_exactly(Table<double>& table, Answer<double>& answer, Context& context);

/// The simplex method on doubles, seconded by rationals when it has come to that.
inline void solve_base_case(Simplex<double>& simplex, Table<double>& table, Answer<double>& answer, Context& context) {
  simplex.solve(table, answer, context);
  if (context.care == Care::exact) repair_exactly(table, answer, context);
}

}  // namespace fixdim::lp
