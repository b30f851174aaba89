#include <cmath>
#include <numbers>

#include "support/property.hpp"
#include "support/regression_data.hpp"

namespace fixdim::testing {
namespace {

using regression::Fit;
using regression::Inference;

/// The share of 90% intervals for the slope of the third quartile that hold the truth, where the noise fans out.
double coverage(Inference inference, std::size_t trials, std::size_t rows) {
  constexpr double normal_quartile = 0.6744897501960817;
  Random random(13);
  std::size_t covered = 0;
  for (std::size_t trial = 0; trial < trials; ++trial) {
    RegressionData data{1};
    for (std::size_t i = 0; i < rows; ++i) {
      const double x = random.real(0, 4);
      data.predictors.push_back(x);
      data.response.push_back(1 + 2 * x + (1 + x) * random.normal());
    }
    const Fit fit = regression::quantile(
        data.view(), 0.75, {.inference = inference, .confidence = 0.9, .resamples = 60, .seed = trial, .threads = 1});
    if (fit.lower[1] <= 2 + normal_quartile && 2 + normal_quartile <= fit.upper[1]) ++covered;
  }
  return static_cast<double>(covered) / static_cast<double>(trials);
}

// Each allows three standard deviations of the simulation itself.
TEST(Inference, SandwichIntervalsCoverAtTheirRate) {
  EXPECT_NEAR(coverage(Inference::sandwich, 2000, 1000), 0.9, 0.02);
}

TEST(Inference, BootstrapIntervalsCoverAtTheirRateSlow) {
  EXPECT_NEAR(coverage(Inference::bootstrap, 900, 400), 0.9, 0.03);
}

TEST(Inference, BothApproachTheMediansKnownError) {
  Random random(1);
  const RegressionData data = gaussian_data(20'000, 2, random);
  const double known = std::sqrt(std::numbers::pi / 2 / 20'000);
  for (const Inference inference : {Inference::sandwich, Inference::bootstrap}) {
    const Fit fit = regression::quantile(data.view(), 0.5, {.inference = inference});
    EXPECT_THAT(fit.standard_errors, ::testing::Each(::testing::DoubleNear(known, 0.25 * known)));
    EXPECT_NEAR((fit.upper[1] - fit.lower[1]) / fit.standard_errors[1], 2 * 1.96008, 1e-4);
    EXPECT_DOUBLE_EQ(std::sqrt(fit.covariance[4]), fit.standard_errors[1]);
  }
}

TEST(Inference, TheSeedDecidesTheBootstrap) {
  Random random(1);
  const RegressionData data = gaussian_data(100, 1, random);
  const auto errors = [&](std::uint64_t seed) {
    return regression::quantile(data.view(), 0.5, {.inference = Inference::bootstrap, .seed = seed}).standard_errors;
  };
  EXPECT_EQ(errors(5), errors(5));
  EXPECT_NE(errors(5), errors(6));
}

TEST(Inference, UnitsAndOriginsChangeNoError) {
  Random random(1);
  RegressionData data = linear_data(2000, 1, random, [&](double* row) { row[0] = random.integer(0, 100'000); });
  const double error = regression::quantile(data.view(), 0.5, {.inference = Inference::sandwich}).standard_errors[1];
  for (double& x : data.predictors) x += 1.7e9;
  for (double& y : data.response) y *= 0x1p-40;
  data.weights.assign(data.rows(), 3);
  const Fit fit = regression::quantile(data.view(), 0.5, {.inference = Inference::sandwich});
  EXPECT_NEAR(fit.standard_errors[1] * 0x1p40, error, 1e-6 * error);
}

TEST(Inference, ADummyWithOneObservationCostsOnlyItsOwnError) {
  Random random(1);
  RegressionData data = linear_data(501, 2, random, [&](double* row) { row[1] = random.normal(); });
  const Fit without = regression::quantile(data.view(), 0.5, {.inference = Inference::sandwich});
  data.predictors.insert(data.predictors.end(), {1, 0.5});
  data.response.push_back(17);
  const Fit fit = regression::quantile(data.view(), 0.5, {.inference = Inference::sandwich});
  EXPECT_THAT(fit.standard_errors[1], ::testing::IsNan());
  // One more observation narrows the bandwidth a little.
  EXPECT_NEAR(fit.standard_errors[2], without.standard_errors[2], 0.01 * without.standard_errors[2]);
}

}  // namespace
}  // namespace fixdim::testing
