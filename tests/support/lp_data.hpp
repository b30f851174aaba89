#pragma once

#include <cstddef>
#include <vector>

#include "fixdim/lp.hpp"

namespace fixdim::testing {

/// An LP that owns its arrays. A list of one bound stands for that bound everywhere.
struct LpData {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> cost = std::vector<double>(columns);
  std::vector<double> entries = std::vector<double>(rows * columns);
  std::vector<double> row_lower{-lp::infinity};
  std::vector<double> row_upper{lp::infinity};
  std::vector<double> lower{0.0};
  std::vector<double> upper{lp::infinity};
  lp::Sense sense = lp::Sense::minimise;
  double offset = 0;
  bool column_major = false;

  double& at(std::size_t row, std::size_t column) {
    return entries[column_major ? column * rows + row : row * columns + column];
  }

  lp::Problem problem() const {
    const auto view = [](const std::vector<double>& bounds) {
      return bounds.size() == 1 ? lp::Bounds(bounds.front()) : lp::Bounds(bounds);
    };
    return {.cost = cost,
            .matrix = (column_major ? lp::Matrix::column_major : lp::Matrix::row_major)(entries, rows, columns),
            .row_lower = view(row_lower),
            .row_upper = view(row_upper),
            .lower = view(lower),
            .upper = view(upper),
            .sense = sense,
            .offset = offset};
  }

  /// The same LP with a bound of its own for each row and column.
  LpData spelled_out() const {
    LpData each = *this;
    for (auto* bounds : {&each.row_lower, &each.row_upper}) bounds->resize(rows, bounds->empty() ? 0 : bounds->front());
    for (auto* bounds : {&each.lower, &each.upper}) bounds->resize(columns, bounds->empty() ? 0 : bounds->front());
    return each;
  }

  /// The same LP in the other memory order.
  LpData relaid() const {
    LpData other = *this;
    other.column_major = !column_major;
    const lp::Matrix matrix = problem().matrix;
    for (std::size_t i = 0; i < rows; ++i) {
      for (std::size_t j = 0; j < columns; ++j) other.at(i, j) = matrix(i, j);
    }
    return other;
  }
};

}  // namespace fixdim::testing
