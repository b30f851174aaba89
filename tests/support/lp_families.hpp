/// Thin LPs of any size that have an optimum, in the patterns that trouble a sampling solver.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "support/lp_data.hpp"

namespace fixdim::testing {

enum class Shape : std::uint8_t {
  wide,  ///< A knapsack with several resources and `0 ≤ x ≤ 1`.
  tall,  ///< Half-spaces with normals in all directions, around the origin, over free columns.
};

/// A *line* is a column of a wide LP or a row of a tall one.
enum class Pattern : std::uint8_t {
  random,
  sorted,       ///< The lines that matter most come last.
  heavy_tails,  ///< A few lines outweigh most others.
  repeated,     ///< Copies of a hundred lines.
  equalities,   ///< All rows of a wide LP are equalities, and one of a tall LP.
  ties,         ///< Half of the lines have no slack or reduced cost at the optimum.
};

inline constexpr std::array all_shapes = {Shape::wide, Shape::tall};
inline constexpr std::array all_patterns = {Pattern::random,   Pattern::sorted,     Pattern::heavy_tails,
                                            Pattern::repeated, Pattern::equalities, Pattern::ties};

std::string to_string(Shape shape);
std::string to_string(Pattern pattern);

/// A maximisation in row-major order. A tall LP with very few lines may be unbounded.
LpData thin_lp(Shape shape, std::size_t dimension, std::size_t lines, Pattern pattern, std::uint64_t seed);

}  // namespace fixdim::testing
