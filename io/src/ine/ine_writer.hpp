#pragma once

#include <fmt/format.h>

#include <cmath>
#include <ostream>
#include <string>

#include "base/input_checks.hpp"
#include "fixdim/io/ine.hpp"
#include "fixdim/io/number.hpp"

namespace fixdim::io {

/// Whole numbers get no exponent while doubles hold them all, for a file of the type `integer` may have none.
template <class Number>
std::string ine_word(const Number& value) {
  if constexpr (!is_exact<Number>) {
    if (std::abs(value) <= 0x1p53 && value == std::floor(value)) return fmt::format(" {:.0f}", value + 0.0);
  }
  return ' ' + to_text(value);
}

template <class Number>
void require_writable(const BasicPolyhedron<Number>& polyhedron) {
  const std::size_t rows = polyhedron.limits.size();
  require_length("entries", polyhedron.entries.size(), rows * polyhedron.columns, "rows × columns");
  require_length("cost", polyhedron.cost.size(), polyhedron.sense ? polyhedron.columns : 0, "the objective");
  require_each_valid<Number>("entries", polyhedron.entries, Sign::any);
  require_each_valid<Number>("limits", polyhedron.limits, Sign::any);
  require_each_valid<Number>("cost", polyhedron.cost, Sign::any);
  require_valid("offset", polyhedron.offset, Sign::any);
  for (const std::size_t row : polyhedron.equalities) {
    if (row >= rows) throw InvalidInput(fmt::format("equalities: there is no row {}", row));
  }
}

template <class Number>
void write_ine(std::ostream& out, const BasicPolyhedron<Number>& polyhedron) {
  require_writable(polyhedron);
  std::string rows;
  for (std::size_t i = 0; i < polyhedron.limits.size(); ++i) {
    rows += ine_word(polyhedron.limits[i]);
    for (std::size_t j = 0; j < polyhedron.columns; ++j) {
      rows += ine_word<Number>(-polyhedron.entries[i * polyhedron.columns + j]);
    }
    rows += '\n';
  }
  std::string objective = ine_word(polyhedron.offset);
  for (const Number& cost : polyhedron.cost) objective += ine_word(cost);
  const auto has_any = [&](const char* marks) {
    return rows.find_first_of(marks) != std::string::npos || objective.find_first_of(marks) != std::string::npos;
  };

  out << "H-representation\n";
  if (!polyhedron.equalities.empty()) {
    out << fmt::format("linearity {}", polyhedron.equalities.size());
    for (const std::size_t row : polyhedron.equalities) out << fmt::format(" {}", row + 1);
    out << '\n';
  }
  const char* const type = has_any(".e") ? "real" : has_any("/") ? "rational" : "integer";
  out << fmt::format("begin\n {} {} {}\n", polyhedron.limits.size(), polyhedron.columns + 1, type) << rows << "end\n";
  if (!polyhedron.sense) return;
  out << (polyhedron.sense == lp::Sense::maximise ? "maximize\n" : "minimize\n") << objective << '\n';
}

}  // namespace fixdim::io
