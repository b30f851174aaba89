#include <cmath>

#include "support/assertions.hpp"
#include "support/property.hpp"
#include "support/regression_data.hpp"

namespace fixdim::testing {
namespace {

using regression::Fit;
using regression::Inference;
using regression::Problem;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::IsNan;
using ::testing::Pointwise;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

TEST(Fit, AnInterceptAloneIsTheSampleQuantile) {
  const std::vector<double> response{9, 1, 5, 3, 100};
  EXPECT_THAT(regression::quantile({.response = response}, 0.5).coefficients, ElementsAre(5));
  EXPECT_EQ(regression::quantile({.response = response}, 0.5).loss, (4 + 4 + 2 + 95) / 2.0);
  EXPECT_THAT(regression::quantile({.response = response, .weights = {{1, 1, 0, 1, 4}}}, 0.5).coefficients,
              ElementsAre(100));
  EXPECT_THAT(regression::minimax({.response = response}).coefficients, ElementsAre(50.5));
}

TEST(Fit, TheMinimaxParabolaForACubeIsChebyshevs) {
  RegressionData data{2};
  for (int step = -10'000; step <= 10'000; ++step) {
    const double t = step / 10'000.0;
    data.predictors.insert(data.predictors.end(), {t, t * t});
    data.response.push_back(t * t * t);
  }
  const Fit fit = regression::minimax(data.view());
  EXPECT_NEAR(fit.loss, 0.25, 1e-12);
  EXPECT_THAT(fit.coefficients, Pointwise(DoubleNear(1e-4), {0.0, 0.75, 0.0}));
  EXPECT_LT(fit.statistics.most_copied, data.rows() / 10);
}

TEST(Fit, DependentTermsAreNamedAndChangeNothingElse) {
  for (const std::size_t rows : {40U, 5000U}) {
    Random random(rows);
    const RegressionData plain = gaussian_data(rows, 2, random);
    RegressionData padded{6, {}, plain.response};
    for (std::size_t i = 0; i < rows; ++i) {
      const double a = plain.predictors[2 * i];
      const double b = plain.predictors[2 * i + 1];
      padded.predictors.insert(padded.predictors.end(), {0, a, 0.7, b, 0.1 * a + b + 1e6, -a});
    }
    const Fit expected = regression::quantile(plain.view(), 0.3, {.inference = Inference::sandwich});
    const Fit fit = regression::quantile(padded.view(), 0.3, {.inference = Inference::sandwich});
    EXPECT_THAT(fit.dependent, ElementsAre(1, 3, 5, 6));
    EXPECT_NEAR(fit.loss, expected.loss, 1e-12 * fit.loss);
    EXPECT_NEAR(fit.standard_errors[4], expected.standard_errors[2], 1e-9);
    EXPECT_EQ(fit.coefficients[5], 0);
    EXPECT_THAT(fit.standard_errors[5], IsNan());
  }
}

TEST(Fit, ADurationDependsOnItsTwoTimestamps) {
  Random random(1);
  const RegressionData data = linear_data(3000, 3, random, [&](double* row) {
    row[0] = 1.7e9 + random.real(0, 1e6);
    row[2] = random.real(0, 100);
    row[1] = row[0] + row[2];
  });
  EXPECT_THAT(regression::quantile(data.view(), 0.5).dependent, ElementsAre(3));
}

TEST(Fit, OneObservationMakesATermIndependent) {
  Random random(1);
  RegressionData data = linear_data(30'000, 3, random, [&](double* row) { row[0] = row[1] = random.normal(); });
  data.at(12'345, 1) += 1e-3;
  data.at(29'999, 2) = 1;
  EXPECT_THAT(regression::quantile(data.view(), 0.5).dependent, IsEmpty());
  data.weights.assign(data.rows(), 1);
  data.weights[12'345] = 0;
  EXPECT_THAT(regression::quantile(data.view(), 0.5).dependent, ElementsAre(2));
}

TEST(Fit, OneWildObservationMakesNoTermDependent) {
  Random random(1);
  RegressionData data = gaussian_data(50, 2, random);
  data.at(7, 0) = data.at(7, 1) = 1e17;
  EXPECT_THAT(regression::quantile(data.view(), 0.5).dependent, IsEmpty());
}

TEST(Fit, MoreTermsThanObservations) {
  Random random(1);
  RegressionData data = gaussian_data(4, 6, random);
  const Fit fit = regression::quantile(data.view(), 0.5, {.inference = Inference::sandwich});
  EXPECT_THAT(fit.dependent, ElementsAre(4, 5, 6));
  EXPECT_NEAR(fit.loss, 0, 1e-12);
  EXPECT_THAT(fit.standard_errors, ::testing::Each(IsNan()));

  data = gaussian_data(20, 400, random);
  data.penalty = 1;
  EXPECT_GE(std::ranges::count(regression::quantile(data.view(), 0.5).coefficients, 0.0), 401 - 20);
  EXPECT_EQ(regression::minimax(data.view()).status, Status::optimal);
}

TEST(Fit, NoTermIsLeft) {
  const Problem problem{lp::Matrix::row_major({{0, 0, 0}}, 3, 1), {{1, -2, 4}}, {}, false};
  for (const Inference inference : {Inference::none, Inference::sandwich, Inference::bootstrap}) {
    const Fit fit = regression::quantile(problem, 0.5, {.inference = inference});
    EXPECT_THAT(fit.coefficients, ElementsAre(0));
    EXPECT_EQ(fit.loss, 3.5);
  }
  EXPECT_EQ(regression::minimax(problem).loss, 4);
}

TEST(Fit, ThreadsChangeNothingAndLayoutsOnlyTheRounding) {
  constexpr std::size_t rows = 150'001;
  constexpr std::size_t columns = 9;
  Random random(1);
  RegressionData data = gaussian_data(rows, columns, random);
  regression::Options options{.inference = Inference::bootstrap, .resamples = 3, .threads = 1};
  const Fit expected = regression::quantile(data.view(), 0.4, options);
  options.threads = 3;
  const Fit fit = regression::quantile(data.view(), 0.4, options);
  EXPECT_EQ(fit.coefficients, expected.coefficients);
  EXPECT_EQ(fit.standard_errors, expected.standard_errors);
  EXPECT_EQ(fit.loss, expected.loss);

  std::vector<double> by_columns;
  for (std::size_t j = 0; j < columns; ++j) {
    for (std::size_t i = 0; i < rows; ++i) by_columns.push_back(data.at(i, j));
  }
  const std::vector<double> reversed(data.response.rbegin(), data.response.rend());
  const auto backwards = lp::Matrix::strided(&data.at(rows - 1, 0), rows, columns, -std::ptrdiff_t{columns}, 1);
  for (const Problem& problem :
       {Problem{lp::Matrix::column_major(by_columns, rows, columns), data.response}, Problem{backwards, reversed}}) {
    const Fit same = regression::quantile(problem, 0.4);
    EXPECT_NEAR(same.loss, expected.loss, 1e-12 * expected.loss);
    EXPECT_THAT(same.coefficients, Pointwise(DoubleNear(1e-12), expected.coefficients));
  }
}

TEST(Fit, ProgressCountsFitsAndAStopKeepsThoseThatAreDone) {
  Random random(1);
  const RegressionData data = gaussian_data(3000, 2, random);
  StopSource stop;
  const auto on_progress = [&](std::size_t done, std::size_t total) {
    EXPECT_EQ(total, 3);
    if (done == 2) stop.request_stop();
  };
  const std::vector<double> levels{0.9, 0.1, 0.5};
  const auto fits = regression::quantiles(data.view(), levels, {.stop = stop.get_token(), .on_progress = on_progress});
  EXPECT_EQ(fits[0].status, Status::stopped);
  EXPECT_EQ(fits[0].quantile, 0.9);
  EXPECT_THAT(fits[0].coefficients, IsEmpty());
  EXPECT_EQ(fits[1].status, Status::optimal);
  EXPECT_EQ(fits[2].status, Status::optimal);
  EXPECT_EQ(regression::minimax(data.view(), {.time_limit = std::chrono::seconds(0)}).status, Status::time_limit);
}

TEST(Fit, NamesBadInput) {
  Random random(1);
  const RegressionData good = gaussian_data(20, 2, random);
  const auto fitting = [](const Problem& problem, double level = 0.5, const regression::Options& options = {}) {
    return [=] { regression::quantile(problem, level, options); };
  };
  const lp::Matrix matrix = good.view().predictors;
  EXPECT_THAT(fitting({}), refuses_naming("no observations"));
  EXPECT_THAT(fitting({matrix, {{1, 2}}}), refuses_naming("response", "20"));
  EXPECT_THAT(fitting({.response = {{1, not_a_number}}}), refuses_naming("response[1]", "NaN"));
  EXPECT_THAT(fitting({.response = {{1, 2}}, .weights = {{1, -1}}}), refuses_naming("weights[1]", "negative"));
  EXPECT_THAT(fitting({.response = {{1, 2}}, .weights = {{0, 0}}}), refuses_naming("weights", "zero"));
  EXPECT_THAT(fitting({.response = {{1, 2}}, .intercept = false}), refuses_naming("no intercept"));
  EXPECT_THAT(fitting({.response = {{1, 2}}, .penalty = -1}), refuses_naming("penalty"));
  EXPECT_THAT(fitting(good.view(), 1), refuses_naming("quantile", "between"));
  EXPECT_THAT(fitting(good.view(), not_a_number), refuses_naming("quantile"));
  EXPECT_THAT(fitting(good.view(), 0.5, {Inference::sandwich, 95}), refuses_naming("confidence"));
  EXPECT_THAT(fitting(good.view(), 0.5, {Inference::bootstrap, 0.9, 1}), refuses_naming("resamples"));
  EXPECT_THAT(fitting({matrix, good.response, {}, true, 1}, 0.5, {Inference::sandwich}), refuses_naming("penalised"));
  const RegressionData wide = gaussian_data(300, 256, random);
  EXPECT_THAT(fitting(wide.view()), refuses_naming("257 terms"));
}

TEST(Fit, FindsABadPredictorWhereverItIs) {
  Random random(1);
  for (const std::size_t rows : {30U, 20'000U}) {
    for (const double bad : {not_a_number, lp::infinity}) {
      for (const std::size_t column : {0U, 1U}) {
        RegressionData data = linear_data(rows, 2, random, [&](double* row) { row[0] = random.normal(); });
        data.weights.assign(rows, 1);
        data.weights[23] = bad > 0 ? 0 : 1;
        data.at(23, column) = bad;
        const std::string name = "predictors[23, " + std::to_string(column) + "]";
        EXPECT_THAT([&] { regression::quantile(data.view(), 0.5); }, refuses_naming(name));
        EXPECT_THAT([&] { regression::minimax(data.view()); }, refuses_naming(name));
      }
    }
  }
}

}  // namespace
}  // namespace fixdim::testing
