/// The models that people write, through the public call.
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "lp/checks.hpp"
#include "support/disguises.hpp"
#include "support/glpk.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;

/// More than any engine takes as it stands.
constexpr std::size_t many = 3000;

lp::Solution expect_optimum(const SparseModel& model, double expected) {
  lp::Solution solution;
  for (const SparseModel& stored : {model, model.transposed()}) {
    solution = lp::solve(stored.problem(), {.reduced_costs = true});
    EXPECT_EQ(solution.status, Status::optimal);
    EXPECT_NEAR(solution.objective, expected, 1e-9 * std::abs(expected));
    EXPECT_EQ(solution.basis.rows.size(), solution.basis.columns.size());
    EXPECT_EQ(solution.statistics.exact_repairs, 0);
  }
  EXPECT_TRUE(accepted(lp::verify(model.problem(), solution)));
  return solution;
}

double optimum_of(const LpData& data) { return lp::solve(data.problem()).objective; }

void expect_as_glpk(const SparseModel& model) {
  expect_optimum(model, Glpk(model.dense().problem()).solve(Glpk::Method::dual).objective);
}

SparseModel sparse(const LpData& given, bool with_zeros) {
  LpData data = given.spelled_out();
  SparseModel model{.cost = data.cost, .lower = data.lower, .upper = data.upper, .sense = data.sense};
  for (std::size_t i = 0; i < data.rows; ++i) {
    SparseModel::Form form;
    for (std::size_t j = 0; j < data.columns; ++j) {
      if (with_zeros || data.at(i, j) != 0) form.push_back({static_cast<int>(j), data.at(i, j)});
    }
    model.add_row(data.row_lower[i], form, data.row_upper[i]);
  }
  return model;
}

TEST(SparseModels, QuantileRegressionInEveryDisguise) {
  const Observations data = noisy_plane(many, 4, 1);
  for (const double quantile : {0.5, 0.9}) {
    const lp::Solution dual = lp::solve(quantile_fit_dual(data, quantile).problem());
    for (const auto& [name, disguise] : all_disguises) {
      SCOPED_TRACE(name);
      const lp::Solution fit = expect_optimum(quantile_fit(data, quantile, disguise), dual.objective);
      for (std::size_t k = 0; k < data.width && !fit.x.empty(); ++k) EXPECT_NEAR(fit.x[k], dual.duals[k], 1e-9);
    }
  }
}

// Whole numbers and a quantile of 1/4 leave nothing to round, so the origin of time cannot change the optimum.
TEST(SparseModels, TimestampsCostNoDigits) {
  Random random(1);
  Observations data{.width = 2};
  for (int i = 0; i < 600; ++i) {
    data.features.insert(data.features.end(), {1.0, 1.0 * random.integer(0, 10'000)});
    data.response.push_back(std::round(3.3 * data.features.back() + 100 * random.normal()));
  }
  const double expected = optimum_of(quantile_fit_dual(data, 0.25));
  for (std::size_t e = 1; e < data.features.size(); e += 2) data.features[e] += 1.7e12;
  for (const auto& [name, disguise] : all_disguises) {
    SCOPED_TRACE(name);
    expect_optimum(quantile_fit(data, 0.25, disguise), expected);
  }
}

TEST(SparseModels, RareDummiesAndTies) {
  Random random(1);
  Observations data{.width = 8};
  for (std::size_t i = 0; i < 600; ++i) {
    data.features.insert(data.features.end(), {1, 2000.0 + random.integer(0, 20)});
    // Groups of 1, 2, 3, 4, 5 and 6 observations.
    for (std::size_t group = 1; group <= 6; ++group) data.features.push_back(i / 10 == group && i % 10 < group ? 1 : 0);
    data.response.push_back(random.integer(0, 4));
  }
  for (const auto& [name, disguise] : all_disguises) {
    SCOPED_TRACE(name);
    expect_optimum(quantile_fit(data, 0.3, disguise), optimum_of(quantile_fit_dual(data, 0.3)));
  }
}

TEST(SparseModels, SlopesThatAFileHasRoundedToThirteenDigits) {
  const Observations data = noisy_plane(many, 3, 2);
  for (const Disguise disguise : {Disguise::epigraph, Disguise::positive_epigraph}) {
    SparseModel model = quantile_fit(data, 0.3, disguise);
    for (auto* numbers : {&model.values, &model.row_lower}) {
      for (double& number : *numbers) {
        std::array<char, 32> text{};
        std::snprintf(text.data(), text.size(), "%.12e", number);
        number = std::strtod(text.data(), nullptr);
      }
    }
    expect_optimum(model, optimum_of(quantile_fit_dual(data, 0.3)));
  }
}

TEST(SparseModels, AbsoluteValuesHingeLossAndValueAtRisk) {
  const Observations data = noisy_plane(many, 6, 3);
  expect_optimum(absolute_fit(data), optimum_of(absolute_fit_dual(data)));
  expect_optimum(hinge_fit(data), optimum_of(hinge_fit_dual(data)));
  expect_optimum(least_risk(data, 0.95), optimum_of(least_risk_dual(data, 0.95)));
}

TEST(SparseModels, PenaltiesDoNotAddToTheDimension) {
  SparseModel model = quantile_fit(noisy_plane(300, 3, 4), 0.5, Disguise::epigraph);
  for (int k = 0; k < 3; ++k) {
    const int size = model.add_column(20);
    for (const double sign : {1, -1}) model.add_row(0, {{k, sign}, {size, 1}}, infinity);
  }
  expect_as_glpk(model);
  EXPECT_TRUE(accepted(lp::verify(model.problem(), lp::solve(model.problem(), {.engine = lp::Engine::megiddo}))));
}

TEST(SparseModels, SoftRangesWrittenAsTwoRows) {
  const Observations data = noisy_plane(400, 3, 12);
  SparseModel ranged;
  for (std::size_t k = 0; k < data.width; ++k) ranged.add_column(0);
  std::vector<SparseModel::Form> slacks(400);
  for (SparseModel::Form& own : slacks) own = {{ranged.add_column(1, 0), 1}, {ranged.add_column(2, 0), -1}};
  SparseModel adjacent = ranged;
  SparseModel in_blocks = ranged;
  for (std::size_t i = 0; i < 400; ++i) {
    ranged.add_row(data.response[i], 1, data.form(i), slacks[i], data.response[i] + 1);
    adjacent.add_row(data.response[i], 1, data.form(i), slacks[i], infinity);
    for (SparseModel* model : {&adjacent, &in_blocks})
      model->add_row(-infinity, 1, data.form(i), slacks[i], data.response[i] + 1);
  }
  for (std::size_t i = 0; i < 400; ++i) {
    for (SparseModel::Entry& slack : slacks[i]) slack.value = -slack.value;
    in_blocks.add_row(-infinity, -1, data.form(i), slacks[i], -data.response[i]);
  }
  const double expected = Glpk(ranged.dense().problem()).solve(Glpk::Method::dual).objective;
  for (const SparseModel& model : {ranged, adjacent, in_blocks}) expect_optimum(model, expected);
}

TEST(SparseModels, ASharedColumnThatIsFixedAtZero) {
  SparseModel model = quantile_fit(noisy_plane(many, 3, 13), 0.5, Disguise::two_slacks);
  model.lower[1] = model.upper[1] = 0;
  Observations data = noisy_plane(many, 3, 13);
  for (std::size_t e = 1; e < data.features.size(); e += 3) data.features[e] = 0;
  EXPECT_NE(expect_optimum(model, optimum_of(quantile_fit_dual(data, 0.5))).reduced_costs.at(1), 0);
}

TEST(SparseModels, HugeBoundsOnSlacksCostNoDigits) {
  const Observations data = noisy_plane(many, 3, 5);
  for (const Disguise disguise : {Disguise::two_slacks, Disguise::positive_epigraph}) {
    for (const double huge : {1e6, 1e20}) {
      SparseModel model = quantile_fit(data, 0.5, disguise);
      std::fill(model.upper.begin() + 3, model.upper.end(), huge);
      expect_optimum(model, optimum_of(quantile_fit_dual(data, 0.5)));
    }
  }
}

TEST(SparseModels, LargestResidualThroughColumnsOfItsOwn) {
  const Observations data = noisy_plane(300, 3, 6);
  SparseModel model = quantile_fit(data, 0.5, Disguise::residuals);
  const std::vector<double> cost = std::exchange(model.cost, std::vector<double>(model.columns()));
  const int largest = model.add_column(1);
  for (int j = 0; j < largest; ++j) {
    if (cost[static_cast<std::size_t>(j)] != 0) model.add_row(0, {{largest, 1}, {j, -1}}, infinity);
  }
  expect_as_glpk(model);
}

TEST(SparseModels, AWideLpWithItsBoundsAsRows) {
  const LpData data = thin_lp(Shape::wide, 3, many, Pattern::random, 1);
  SparseModel model = sparse(data, false);
  for (std::size_t j = 0; j < many; ++j) {
    model.add_row(0, {{static_cast<int>(j), 3}}, 3);
    model.lower[j] = -infinity;
    model.upper[j] = infinity;
  }
  expect_optimum(model, optimum_of(data));
}

TEST(SparseModels, BoundsThatMeetUpToRoundingAreFeasible) {
  SparseModel model = quantile_fit(noisy_plane(many, 2, 7), 0.5, Disguise::two_slacks);
  model.lower[1] = model.upper[1] = 3;
  const double expected = lp::solve(model.problem()).objective;
  model.lower[1] = -infinity;
  model.add_row(0.1 * 3, {{1, 0.1}}, infinity);
  EXPECT_NEAR(lp::solve(model.problem()).objective, expected, 1e-9 * expected);
  model.row_lower.back() *= 1 + 1e-8;
  const lp::Solution solution = lp::solve(model.problem());
  EXPECT_EQ(solution.status, Status::infeasible);
  EXPECT_TRUE(accepted(lp::verify(model.problem(), solution)));
}

TEST(SparseModels, AThinLpGivesWhatTheDenseCallGives) {
  for (const Shape shape : all_shapes) {
    LpData data = thin_lp(shape, 5, many, Pattern::random, 1).spelled_out();
    for (std::size_t e = 0; e < data.entries.size(); e += 7) data.entries[e] = 0;
    for (const bool with_zeros : {false, true}) {
      const SparseModel model = sparse(data, with_zeros);
      EXPECT_TRUE(identical(lp::solve(model.problem()), lp::solve(data.problem())));
      EXPECT_TRUE(identical(lp::solve(model.transposed().problem()), lp::solve(data.relaid().problem())));
    }
  }
}

TEST(SparseInput, TakesWideIndices) {
  const SparseModel model = hinge_fit(noisy_plane(many, 3, 8));
  lp::SparseProblem problem = model.problem();
  problem.matrix = lp::SparseMatrix::by_rows(std::vector<std::int64_t>(model.starts.begin(), model.starts.end()),
                                             std::vector<std::size_t>(model.indices.begin(), model.indices.end()),
                                             model.values, model.rows(), model.columns());
  EXPECT_TRUE(identical(lp::solve(problem), lp::solve(model.problem())));
}

TEST(SparseInput, IsRefusedWithTheDimensionThatIsLeft) {
  const SparseModel wide = quantile_fit(noisy_plane(400, 300, 9), 0.5, Disguise::epigraph);
  EXPECT_THAT([&] { lp::solve(wide.problem()); }, refuses_naming("dimension 300", "256"));
  const SparseModel model = quantile_fit(noisy_plane(400, 7, 9), 0.5, Disguise::residuals);
  EXPECT_THAT([&] { lp::solve(model.problem(), {.engine = lp::Engine::megiddo}); },
              refuses_naming("dimension 7", "megiddo"));
}

TEST(SparseInput, IsRefusedByFieldAndIndex) {
  const SparseModel good = hinge_fit(noisy_plane(many, 3, 10));
  const auto spoiled = [&](auto spoil) {
    SparseModel model = good;
    spoil(model);
    return [model] { lp::solve(model.problem()); };
  };
  EXPECT_THAT(spoiled([](SparseModel& model) { model.values[5] = NAN; }), refuses_naming("matrix(1, 1)", "NaN"));
  EXPECT_THAT(spoiled([](SparseModel& model) { model.cost[9] = infinity; }), refuses_naming("cost[9]"));
  EXPECT_THAT(spoiled([](SparseModel& model) { model.row_upper[4] = NAN; }), refuses_naming("row_upper[4]"));
  EXPECT_THAT(spoiled([](SparseModel& model) { model.lower.pop_back(); }), refuses_naming("lower"));
  EXPECT_THAT(spoiled([](SparseModel& model) { model.indices[2] = -1; }), refuses_naming("indices[2]"));
  EXPECT_THAT(spoiled([](SparseModel& model) { model.starts[2] = 1; }), refuses_naming("starts[2]"));
}

TEST(SparseInput, MeetsLimitsBeforeTheEngineStarts) {
  const SparseModel model = quantile_fit(noisy_plane(10'000, 3, 11), 0.5, Disguise::residuals);
  EXPECT_EQ(lp::solve(model.problem(), {.time_limit = std::chrono::seconds(0)}).status, Status::time_limit);
  // The engine would refuse this one, so only presolve can have seen the request.
  StopSource source;
  source.request_stop();
  const SparseModel wide = hinge_fit(noisy_plane(10'000, 6, 11));
  const lp::Solution stopped = lp::solve(wide.problem(), {.engine = lp::Engine::megiddo, .stop = source.get_token()});
  EXPECT_EQ(stopped.status, Status::stopped);
  EXPECT_TRUE(stopped.x.empty());
}

}  // namespace
}  // namespace fixdim::testing
