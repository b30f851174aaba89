/// Regression data as people have them.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "fixdim/regression.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

struct RegressionData {
  std::size_t columns = 0;
  std::vector<double> predictors{};  ///< Row by row.
  std::vector<double> response{};
  std::vector<double> weights{};
  bool intercept = true;
  double penalty = 0;

  std::size_t rows() const { return response.size(); }
  double& at(std::size_t row, std::size_t column) { return predictors[row * columns + column]; }

  regression::Problem view() const {
    return {lp::Matrix::row_major(predictors, rows(), columns), response, weights, intercept, penalty};
  }
};

/// `fill(row)` writes one observation's predictors. Every true coefficient is 1, and the noise is standard normal.
template <class Fill>
RegressionData linear_data(std::size_t rows, std::size_t columns, Random& random, Fill fill) {
  RegressionData data{columns, std::vector<double>(rows * columns), std::vector<double>(rows)};
  for (std::size_t i = 0; i < rows; ++i) {
    fill(data.predictors.data() + i * columns);
    data.response[i] = 1 + random.normal();
    for (std::size_t j = 0; j < columns; ++j) data.response[i] += data.at(i, j);
  }
  return data;
}

inline RegressionData gaussian_data(std::size_t rows, std::size_t columns, Random& random) {
  return linear_data(rows, columns, random, [&](double* row) {
    for (std::size_t j = 0; j < columns; ++j) row[j] = random.normal();
  });
}

/// The dummies of one category, whose levels grow rarer by a constant factor until the last has about ten observations.
inline RegressionData unequal_dummies(std::size_t rows, std::size_t columns, Random& random) {
  const double decay = std::log(static_cast<double>(rows) / 10) / static_cast<double>(columns);
  return linear_data(rows, columns, random, [&](double* row) {
    const auto level = static_cast<std::size_t>(-std::log(random.real()) / decay);
    if (level > 0) row[std::min(level, columns) - 1] = 1;
  });
}

}  // namespace fixdim::testing
