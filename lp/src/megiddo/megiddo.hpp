/// Megiddo's engine: the search of `search.hpp` finds the optimal point, and this turns it into a full answer.
#pragma once

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/table.hpp"
#include "simplex/simplex.hpp"

namespace fixdim::lp {

/// Solves a table of at most four rows, with finite entries. The simplex method sees only a bounded number of tied
/// columns, and then confirms the basis on the whole table. It has more to do only where rounding misled the search.
template <class Number>
void solve_by_megiddo(Table<Number>& table, Answer<Number>& answer, Simplex<Number>& simplex, Context& context);

}  // namespace fixdim::lp
