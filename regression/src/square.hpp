/// The little dense linear algebra that a few hundred terms need.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/number.hpp"

namespace fixdim::regression {

/// A square matrix, stored by rows.
struct Square {
  std::size_t size = 0;
  std::vector<double> entries{};

  Square() = default;
  explicit Square(std::size_t rows, double diagonal = 0) : size(rows), entries(rows * rows) {
    for (std::size_t k = 0; k < size; ++k) (*this)(k, k) = diagonal;
  }

  double& operator()(std::size_t row, std::size_t column) { return entries[row * size + column]; }
  double operator()(std::size_t row, std::size_t column) const { return entries[row * size + column]; }

  /// A row up to its diagonal entry.
  std::span<const double> lower_row(std::size_t row) const { return {&entries[row * size], row + 1}; }

  void add(double factor, const Square& other) {
    for (std::size_t k = 0; k < entries.size(); ++k) entries[k] += factor * other.entries[k];
  }

  double trace() const {
    double sum = 0;
    for (std::size_t k = 0; k < size; ++k) sum += (*this)(k, k);
    return sum;
  }
};

inline Square transposed(const Square& square) {
  Square result(square.size);
  for (std::size_t i = 0; i < square.size; ++i) {
    for (std::size_t j = 0; j < square.size; ++j) result(j, i) = square(i, j);
  }
  return result;
}

inline Square operator*(const Square& left, const Square& right) {
  Square product(left.size);
  for (std::size_t i = 0; i < left.size; ++i) {
    for (std::size_t k = 0; k < left.size; ++k) {
      const double factor = left(i, k);
      if (factor == 0) continue;
      for (std::size_t j = 0; j < left.size; ++j) product(i, j) += factor * right(k, j);
    }
  }
  return product;
}

/// The lower triangular L with `L Lᵀ = gram`, of which only the lower triangle is read. None if that is singular.
inline std::optional<Square> cholesky(const Square& gram) {
  Square lower(gram.size);
  for (std::size_t i = 0; i < gram.size; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      Sum<double> sum;
      sum.add(gram(i, j));
      for (std::size_t k = 0; k < j; ++k) sum.add(-lower(i, k), lower(j, k));
      if (j == i && !(sum.snapped() > 0)) return std::nullopt;
      lower(i, j) = j == i ? std::sqrt(sum.value) : sum.value / lower(j, j);
    }
  }
  return lower;
}

/// `(lower lowerᵀ)⁻¹ × right`, for a lower triangular matrix.
inline std::vector<double> solve_factored(const Square& lower, std::vector<double> right) {
  for (std::size_t i = 0; i < lower.size; ++i) {
    for (std::size_t k = 0; k < i; ++k) right[i] -= lower(i, k) * right[k];
    right[i] /= lower(i, i);
  }
  for (std::size_t i = lower.size; i-- > 0;) {
    right[i] /= lower(i, i);
    for (std::size_t k = 0; k < i; ++k) right[k] -= lower(i, k) * right[i];
  }
  return right;
}

/// `lower⁻¹ × right`, for a lower triangular matrix.
inline Square solve_lower(const Square& lower, Square right) {
  for (std::size_t i = 0; i < lower.size; ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      for (std::size_t j = 0; j < lower.size; ++j) right(i, j) -= lower(i, k) * right(k, j);
    }
    for (std::size_t j = 0; j < lower.size; ++j) right(i, j) /= lower(i, i);
  }
  return right;
}

}  // namespace fixdim::regression
