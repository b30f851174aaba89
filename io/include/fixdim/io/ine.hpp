/// The H-representation format of cddlib and lrs. `Number` is `double`, or `Rational` with `fixdim/io/exact.hpp`.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <vector>

#include "fixdim/io/read.hpp"
#include "fixdim/io/text.hpp"
#include "fixdim/lp/problem.hpp"

namespace fixdim::io {

/// The points x with `matrix()·x ≤ limits`. The file writes each row as `limit −a₁ … −aₙ`.
template <class Number>
struct BasicPolyhedron {
  std::size_t columns = 0;
  std::vector<Number> entries{};  ///< Row by row.
  std::vector<Number> limits{};
  std::vector<std::size_t> equalities{};  ///< The rows that hold with `=`, from 0 and in rising order.

  /// Set if the file has an objective, which is `cost·x + offset`.
  std::optional<lp::Sense> sense{};
  std::vector<Number> cost{};
  Number offset{};

  /// What the reader saw that doubles may have rounded: fractions, and whole numbers that are too long for them.
  bool has_fractions = false;
  bool has_long_integers = false;

  /// It points into this object's array.
  lp::BasicMatrix<Number> matrix() const& {
    return lp::BasicMatrix<Number>::row_major(entries, limits.size(), columns);
  }
  lp::BasicMatrix<Number> matrix() const&& = delete;
};

using Polyhedron = BasicPolyhedron<double>;

/// Throws `InvalidInput` with the file, the line and the cause. Of the options, only `on_notice` counts.
template <class Number = double>
BasicPolyhedron<Number> read_ine(const Text& text, const ReadOptions& options = {});

/// Writes a polyhedron so that `read_ine` gives the same numbers back. The caller checks the stream.
///
/// Throws `InvalidInput`, before it writes anything, for unequal lengths or a number that is not finite.
template <class Number>
void write_ine(std::ostream& out, const BasicPolyhedron<Number>& polyhedron);

}  // namespace fixdim::io
