#pragma once

#include <algorithm>
#include <string>

#include "base/input_checks.hpp"
#include "fixdim/lp/options.hpp"
#include "fixdim/lp/problem.hpp"

namespace fixdim::lp {

/// Throws unless the lengths agree and the engine takes the dimension.
template <class Number, class Bound>
void require_shape(const BasicProblem<Number, Bound>& problem, Engine engine) {
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  const auto require_bounds = [](const char* field, const BasicBounds<Bound>& bounds, std::size_t count) {
    if (!bounds.uniform()) require_length(field, bounds.each().size(), count, "the matrix");
  };
  require_length("cost", problem.cost.size(), columns, "the matrix");
  require_bounds("row_lower", problem.row_lower, rows);
  require_bounds("row_upper", problem.row_upper, rows);
  require_bounds("lower", problem.lower, columns);
  require_bounds("upper", problem.upper, columns);
  if (problem.matrix.data() == nullptr && rows > 0 && columns > 0) throw InvalidInput("matrix: its pointer is null");
  if (std::min(rows, columns) > max_dimension(engine)) {
    throw InvalidInput("matrix: " + std::to_string(rows) + " rows and " + std::to_string(columns) +
                       " columns make dimension " + std::to_string(std::min(rows, columns)) + ", but the " +
                       (engine == Engine::megiddo ? "megiddo" : "sampling") + " engine's limit is " +
                       std::to_string(max_dimension(engine)) + " rows or columns");
  }
}

/// Throws for a cost or offset that is not finite, and for a bound that is NaN. Returns false if the bounds of some row
/// or column leave it no value.
bool require_valid_vectors(const Problem& problem);

/// Throws for an entry that is not finite. An optimal solve needs no call: its audit has seen every entry.
void require_finite_matrix(const Matrix& matrix);

}  // namespace fixdim::lp
