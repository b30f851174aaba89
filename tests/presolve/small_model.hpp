#pragma once

#include <cstddef>

#include "support/random.hpp"
#include "support/sparse_model.hpp"

namespace fixdim::testing {

/// A small LP in whole numbers, of any status: up to three shared columns, and terms in all the forms that presolve
/// knows, shuffled and with random signs. Its entries come in any order, with repeats and zeros.
SparseModel small_model(Random& random, std::size_t terms);

/// The same, with the unit entries and plain bounds that `solve_unit_slacks` takes. Some have one flaw that it must
/// see.
SparseModel unit_model(Random& random, std::size_t terms);

}  // namespace fixdim::testing
