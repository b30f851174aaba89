/// Cramer's rule for a few unknowns. It has no branch and no division, is exact on small whole numbers, and its
/// rounding error is a share of terms that the same formulas give for the absolute values.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace fixdim::lp::small {

template <std::size_t size>
using Vector = std::array<double, size>;

template <std::size_t size>
using Square = std::array<Vector<size>, size>;

/// Whether the terms of a determinant alternate in sign, or are all added to tell their size.
enum class Terms : bool { alternating, added };

template <std::size_t size>
double dot(const Vector<size>& a, const Vector<size>& b) {
  double sum = a[0] * b[0];
  for (std::size_t j = 1; j < size; ++j) sum += a[j] * b[j];
  return sum;
}

template <std::size_t size>
Vector<size> absolute(Vector<size> vector) {
  for (double& entry : vector) entry = std::abs(entry);
  return vector;
}

template <Terms terms, std::size_t size>
double cofactor(const Square<size>& matrix, std::size_t row, std::size_t column) {
  Square<size - 1> rest{};
  for (std::size_t i = 0; i + 1 < size; ++i) {
    for (std::size_t j = 0; j + 1 < size; ++j) rest[i][j] = matrix[i < row ? i : i + 1][j < column ? j : j + 1];
  }
  double determinant = rest[0][0];
  if constexpr (size > 2) {
    determinant *= cofactor<terms>(rest, 0, 0);
#pragma GCC unroll 4
    for (std::size_t j = 1; j + 1 < size; ++j) determinant += rest[0][j] * cofactor<terms>(rest, 0, j);
  }
  return terms == Terms::alternating && (row + column) % 2 == 1 ? -determinant : determinant;
}

/// Where the hyperplanes `normal_k·x = limit_k` meet. All else in it is yet to be divided by the determinant.
template <std::size_t size>
struct Corner {
  double determinant = 0;
  Square<size> edges{};  ///< Along edge k, `normal_k·x` rises and the others stay.
  Vector<size> point{};
  Vector<size> multipliers{};  ///< How much of each normal makes up the gain.
};

template <Terms terms, std::size_t size>
Corner<size> corner_of(const Square<size>& normals, const Vector<size>& limits, const Vector<size>& gain) {
  Corner<size> corner;
#pragma GCC unroll 4
  for (std::size_t k = 0; k < size; ++k) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < size; ++j) {
      corner.edges[k][j] = cofactor<terms>(normals, k, j);
      const double term = limits[k] * corner.edges[k][j];
      corner.point[j] = k == 0 ? term : corner.point[j] + term;
    }
    corner.multipliers[k] = dot(gain, corner.edges[k]);
  }
  corner.determinant = dot(normals[0], corner.edges[0]);
  return corner;
}

}  // namespace fixdim::lp::small
