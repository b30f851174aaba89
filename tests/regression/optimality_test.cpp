/// Each fit's objective is what its coefficients give by the definition, and what one LP on all the data gives.
#include <cmath>

#include "fixdim/lp.hpp"
#include "support/assertions.hpp"
#include "support/instruction_set.hpp"
#include "support/property.hpp"
#include "support/regression_data.hpp"

namespace fixdim::testing {
namespace {

using regression::Fit;

std::vector<double> terms_of(const RegressionData& data, std::size_t row) {
  std::vector<double> terms(data.intercept ? 1 : 0, 1.0);
  for (std::size_t j = 0; j < data.columns; ++j) terms.push_back(data.predictors[row * data.columns + j]);
  return terms;
}

double weight_of(const RegressionData& data, std::size_t row) { return data.weights.empty() ? 1 : data.weights[row]; }

double objective_by_definition(const RegressionData& data, const Fit& fit) {
  long double objective = 0;
  for (std::size_t i = 0; i < data.rows(); ++i) {
    long double residual = data.response[i];
    std::size_t term = 0;
    for (const long double x : terms_of(data, i)) residual -= x * fit.coefficients[term++];
    residual *= weight_of(data, i);
    objective = std::isnan(fit.quantile) ? std::max(objective, std::abs(residual))
                                         : objective + residual * (fit.quantile - (residual < 0 ? 1 : 0));
  }
  for (std::size_t k = data.intercept ? 1 : 0; k < fit.coefficients.size(); ++k) {
    objective += data.penalty * std::abs(fit.coefficients[k]);
  }
  return static_cast<double>(objective);
}

/// The dual, with no sample, band or dropped term.
double quantile_optimum(const RegressionData& data, double level) {
  std::vector<double> columns;
  std::vector<double> lower;
  std::vector<double> upper;
  for (std::size_t i = 0; i < data.rows(); ++i) {
    for (const double x : terms_of(data, i)) columns.push_back(x);
    lower.push_back((level - 1) * weight_of(data, i));
    upper.push_back(level * weight_of(data, i));
  }
  const std::size_t terms = columns.size() / data.rows();
  std::vector<double> row_lower(terms, -data.penalty);
  std::vector<double> row_upper(terms, data.penalty);
  if (data.intercept) row_lower[0] = row_upper[0] = 0;
  return lp::solve({data.response, lp::Matrix::column_major(columns, terms, data.rows()), row_lower, row_upper, lower,
                    upper, lp::Sense::maximise})
      .objective;
}

/// The primal, in the two signs of each coefficient and the largest error.
double minimax_optimum(const RegressionData& data) {
  std::vector<double> rows;
  std::vector<double> limits;
  for (std::size_t i = 0; i < data.rows(); ++i) {
    for (const double factor : {weight_of(data, i), -weight_of(data, i)}) {
      for (const double x : terms_of(data, i)) rows.insert(rows.end(), {factor * x, -factor * x});
      rows.push_back(-1);
      limits.push_back(factor * data.response[i]);
    }
  }
  std::vector<double> cost(rows.size() / limits.size(), data.penalty);
  if (data.intercept) cost[0] = cost[1] = 0;
  cost.back() = 1;
  return lp::solve({cost, lp::Matrix::row_major(rows, limits.size(), cost.size()), -lp::infinity, limits}).objective;
}

RegressionData awkward_data(std::size_t rows, Random& random) {
  const std::size_t columns = 1 + random.below(7);
  const int kind = random.integer(0, 4);
  RegressionData data = kind == 0 && rows > 100 ? unequal_dummies(rows, columns, random)
                                                : linear_data(rows, columns, random, [&](double* row) {
                                                    for (std::size_t j = 0; j < columns; ++j) {
                                                      row[j] = kind == 1   ? random.integer(0, 2)
                                                               : kind == 2 ? random.heavy_tailed()
                                                               : kind == 3 ? random.integer(1990, 2025)
                                                                           : random.normal();
                                                    }
                                                  });
  const int noise = random.integer(0, 4);
  for (std::size_t i = 0; i < rows; ++i) {
    double& y = data.response[i];
    if (noise == 0) y = std::round(y);
    if (noise == 1) y += random.heavy_tailed() * random.normal();
    if (noise == 2) y += data.at(i, 0) * random.normal() + std::abs(data.at(i, 0) - 1);
    if (noise == 3) y = random.chance(0.7) ? 0 : y;
  }
  if (random.chance(0.4)) {
    for (std::size_t i = 0; i < rows; ++i)
      data.weights.push_back(i > 0 && random.chance(0.2) ? 0 : random.heavy_tailed());
  }
  data.intercept = random.chance(0.8);
  data.penalty = random.chance(0.25) ? random.real() * std::sqrt(static_cast<double>(rows)) : 0;
  return data;
}

void expect_optimal(const RegressionData& data, const Fit& fit) {
  ASSERT_EQ(fit.status, Status::optimal);
  const double optimum = std::isnan(fit.quantile) ? minimax_optimum(data) : quantile_optimum(data, fit.quantile);
  const double allowed = 1e-9 * std::max(optimum, 10.0);
  EXPECT_NEAR(fit.objective, optimum, allowed) << fit.quantile;
  EXPECT_NEAR(objective_by_definition(data, fit), optimum, allowed) << fit.quantile;
}

void check_random_data(std::size_t rows, Random& random) {
  const RegressionData data = awkward_data(rows, random);
  const double level = random.pick({0.5, 0.01, 0.9, random.real(0.05, 0.9)});
  for (const Fit& fit : regression::quantiles(data.view(), std::vector{level, level + 0.02, random.real(0, 0.99)})) {
    expect_optimal(data, fit);
  }
  expect_optimal(data, regression::minimax(data.view()));
}

TEST(Optimality, SmallData) {
  for_each_seed(2, [](Random& random) { check_random_data(1 + random.below(60), random); });
}

TEST(Optimality, DataThatAreFolded) {
  for_each_seed(10, [](Random& random) { check_random_data(1000 + random.below(9000), random); });
}

TEST(Optimality, OnEveryInstructionSet) {
  for_each_instruction_set([](const char* name) {
    SCOPED_TRACE(name);
    Random random(3);
    const RegressionData data = gaussian_data(5003, 11, random);
    const Fit fit = regression::quantile(data.view(), 0.3);
    expect_optimal(data, fit);
    EXPECT_LT(fit.statistics.most_copied, data.rows() / 3);
  });
}

TEST(Optimality, LargeDataAreReadInPlace) {
  Random random(1);
  for (const RegressionData& data : {gaussian_data(100'000, 5, random), unequal_dummies(100'000, 12, random)}) {
    const std::vector<Fit> fits = regression::quantiles(data.view(), std::vector{0.5, 0.51});
    expect_optimal(data, fits[1]);
    EXPECT_LT(fits[0].statistics.most_copied, data.rows() / 5);
    EXPECT_LE(fits[0].statistics.passes, 4);
    // The neighbour needs no sample.
    EXPECT_LT(fits[1].statistics.most_copied, data.rows() / 20);
    EXPECT_LE(fits[1].statistics.passes, 2);
  }
}

}  // namespace
}  // namespace fixdim::testing
