#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

#include "base/tolerances.hpp"
#include "small/cramer.hpp"

namespace fixdim::lp::small {

inline constexpr std::size_t least_columns = 2;
inline constexpr std::size_t most_columns = 4;

/// The copy of this many rows takes up to 57 kB of the stack.
inline constexpr std::size_t most_rows = 1024;

/// A *line* is a row or, numbered after the rows, a column. A *wall* is one of its bounds: twice the line's number for
/// the upper, and one more for the lower.
constexpr std::size_t line_of(std::size_t wall) { return wall / 2; }
constexpr bool is_lower(std::size_t wall) { return wall % 2 == 1; }

/// The only optimum of an LP.
struct Optimum {
  double objective = 0;
  Vector<most_columns> x{};
  std::array<std::size_t, most_columns> walls{};
  Vector<most_columns> multipliers{};  ///< What each wall's giving way would gain. All are positive.
  std::size_t pivots = 0;
};

/// As many walls as there are columns, each as `normal·x ≤ limit`, in an LP that maximises `gain·x`.
template <std::size_t columns>
struct Basis {
  Vector<columns> gain;
  Square<columns> normals;
  Vector<columns> limits;
  std::array<std::size_t, columns> walls;

  Corner<columns> corner() const { return corner_of<Terms::alternating>(normals, limits, gain); }

  /// The sum of the absolute terms of each number in `corner()`.
  Corner<columns> corner_terms() const {
    Square<columns> sizes{};
    std::ranges::transform(normals, sizes.begin(), absolute<columns>);
    return corner_of<Terms::added>(sizes, absolute(limits), absolute(gain));
  }

  /// Whether no product in Cramer's rule can overflow or underflow. False for NaN.
  bool in_range() const {
    bool fits = true;
    const auto check = [&](const Vector<columns>& numbers) {
      for (const double size : absolute(numbers)) fits &= size <= 0x1p100 && (size >= 0x1p-100 || size == 0);
    };
    for (const Vector<columns>& normal : normals) check(normal);
    check(gain);
    check(limits);
    return fits;
  }
};

/// Whether the determinant and the multipliers are positive, and they and the point are known to eleven digits.
template <std::size_t columns>
bool well_conditioned(const Corner<columns>& corner, const Corner<columns>& terms) {
  bool clear = corner.determinant > tolerance::well_conditioned * terms.determinant;
  for (std::size_t k = 0; k < columns; ++k) {
    clear &= corner.multipliers[k] > tolerance::well_conditioned * terms.multipliers[k];
    clear &= std::abs(corner.point[k]) >= tolerance::well_conditioned * terms.point[k];
  }
  return clear;
}

}  // namespace fixdim::lp::small
