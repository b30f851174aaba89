#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "canonical/block.hpp"

namespace fixdim::lp {

enum class Ending : std::uint8_t {
  optimum,
  ray,       ///< The dual rises for ever along `Answer::ray`: no x fits the rows.
  conflict,  ///< No point is inside all walls: x improves for ever along `Answer::conflict`.
  trouble,   ///< Rounding or bad data got in the way.
};

/// In position i of a basis, holds the point's coordinate i where it is. It is a unit column fixed at zero.
inline constexpr ColumnIndex placeholder = std::numeric_limits<ColumnIndex>::max();

/// Where a solve of a canonical LP starts, and then how it ended. The non-basic values are in the LP's own `x`.
template <class Number>
struct Answer {
  struct Entry {
    ColumnIndex column;
    Number value;
  };

  Ending ending = Ending::trouble;
  std::vector<Number> point;
  std::vector<ColumnIndex> basis;
  std::vector<Number> basic_values;
  std::vector<Number> ray;
  std::vector<Entry> conflict;

  void start_at_origin(std::size_t rows) {
    point.assign(rows, Number(0));
    basis.assign(rows, placeholder);
  }

  /// Keeps the point, for a start on other columns.
  void forget_basis() { basis.assign(point.size(), placeholder); }

  /// Takes phase one's optimal x for the conflict: these non-basic values, and the basic ones.
  void record_conflict(std::span<const Number> x) {
    ending = Ending::conflict;
    conflict.clear();
    for (std::size_t j = 0; j < x.size(); ++j) {
      if (x[j] != 0) conflict.push_back({j, x[j]});
    }
    for (std::size_t k = 0; k < basis.size(); ++k) {
      if (basic_values[k] != 0) conflict.push_back({basis[k], basic_values[k]});
    }
  }

  /// Turns an answer about some columns into one about the LP that they came from.
  void renumber(std::span<const ColumnIndex> origin) {
    for (ColumnIndex& column : basis) {
      if (column != placeholder) column = origin[column];
    }
    if (ending != Ending::conflict) return;
    for (Entry& entry : conflict) entry.column = origin[entry.column];
  }
};

}  // namespace fixdim::lp
