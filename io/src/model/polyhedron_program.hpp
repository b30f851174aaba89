#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <utility>

#include "fixdim/io/ine.hpp"
#include "fixdim/io/linear_program.hpp"

namespace fixdim::io {

/// The LP over a polyhedron. Its columns `x1`, `x2`, … are free, and its rows `c1`, `c2`, … read `a·x ≤ limit`.
template <class Number, class Bound>
BasicSparseProgram<Number, Bound> program_over(BasicPolyhedron<Number> polyhedron) {
  const std::size_t rows = polyhedron.limits.size();
  const std::size_t columns = polyhedron.columns;
  BasicSparseProgram<Number, Bound> program{.cost = std::move(polyhedron.cost),
                                            .sense = polyhedron.sense.value_or(lp::Sense::minimise),
                                            .offset = std::move(polyhedron.offset),
                                            .sense_assumed = !polyhedron.sense};
  program.cost.resize(columns);
  program.lower.assign(columns, Bound(-lp::infinity));
  program.upper.assign(columns, Bound(lp::infinity));
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t row = 0; row < rows; ++row) {
      Number& entry = polyhedron.entries[(row * columns) + column];
      if (entry == 0) continue;
      program.entry_rows.push_back(static_cast<std::uint32_t>(row));
      program.entries.push_back(std::move(entry));
    }
    program.column_starts.push_back(program.entries.size());
    program.column_names.push_back(fmt::format("x{}", column + 1));
  }

  program.row_lower.assign(rows, Bound(-lp::infinity));
  for (std::size_t row = 0; row < rows; ++row) {
    program.row_upper.emplace_back(std::move(polyhedron.limits[row]));
    program.row_names.push_back(fmt::format("c{}", row + 1));
  }
  for (const std::size_t row : polyhedron.equalities) program.row_lower[row] = program.row_upper[row];
  return program;
}

}  // namespace fixdim::io
