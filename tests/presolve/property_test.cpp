/// Seeded LPs in every disguise and of every status, against GLPK's exact simplex and the checker.
#include "support/property.hpp"

#include <cmath>
#include <map>
#include <vector>

#include "canonical/exact_bound.hpp"
#include "fixdim/lp/exact_sparse.hpp"
#include "lp/checks.hpp"
#include "presolve/presolve.hpp"
#include "presolve/small_model.hpp"
#include "presolve/unit_slacks.hpp"
#include "support/disguises.hpp"
#include "support/glpk.hpp"

namespace fixdim::testing {
namespace {

/// Presolves however small the LP is.
constexpr std::size_t always = 0;

template <class Exact>
std::vector<Exact> exactly(const std::vector<double>& numbers) {
  return {numbers.begin(), numbers.end()};
}

lp::ExactSparseProblem exact_problem(const SparseModel& model) {
  const auto layout = model.by_columns ? lp::ExactSparseMatrix::by_columns : lp::ExactSparseMatrix::by_rows;
  return {exactly<Rational>(model.cost),
          layout(model.starts, model.indices, exactly<Rational>(model.values), model.rows(), model.columns()),
          exactly<lp::ExactBound>(model.row_lower),
          exactly<lp::ExactBound>(model.row_upper),
          exactly<lp::ExactBound>(model.lower),
          exactly<lp::ExactBound>(model.upper),
          model.sense,
          Rational(model.offset)};
}

Answer by_glpk(const SparseModel& model) {
  // GLPK needs a row.
  LpData data = model.dense();
  data.entries.resize(++data.rows * data.columns);
  data.row_lower.push_back(0);
  data.row_upper.push_back(0);
  Glpk glpk(data.problem());
  glpk.solve(Glpk::Method::primal);
  return glpk.solve_exactly();
}

void expect_answer(const SparseModel& model, const lp::Solution& solution, const Answer& expected) {
  ASSERT_EQ(solution.status, expected.status);
  EXPECT_NEAR(solution.objective, expected.objective, 1e-9 * (1 + std::abs(expected.objective)));
  EXPECT_TRUE(accepted(lp::verify(model.problem(), solution)));
  EXPECT_TRUE(proven(model.dense().problem(), solution));
}

TEST(Presolve, AgreesWithGlpkInEveryStatus) {
  std::map<Status, int> statuses;
  for_each_seed(1, [&](Random& random) {
    const SparseModel model = small_model(random, 3 + random.below(12));
    const lp::Solution solution = lp::presolve::solve_sparse<double>(model.problem(), {.reduced_costs = true}, always);
    expect_answer(model, solution, by_glpk(model));
    ++statuses[solution.status];
  });
  if (from_environment("FIXDIM_SEED", 0) == 0) {
    EXPECT_EQ(statuses.size(), 3);
  }
}

TEST(Presolve, IsExactOnRationals) {
  for_each_seed(2, [&](Random& random) {
    const SparseModel model = small_model(random, 3 + random.below(12));
    const lp::ExactSparseProblem problem = exact_problem(model);
    const lp::ExactSolution solution = lp::presolve::solve_sparse<Rational>(problem, {.reduced_costs = true}, always);
    const Answer expected = by_glpk(model);
    ASSERT_EQ(solution.status, expected.status);
    EXPECT_NEAR(rounded(solution.objective), expected.objective, 1e-12 * (1 + std::abs(expected.objective)));
    EXPECT_TRUE(accepted(lp::verify(problem, solution)));
    EXPECT_EQ(solution.basis.rows.size(), solution.basis.columns.size());
  });
}

TEST(Presolve, TheShortcutTakesItsModelsAndLeavesFlawedOnes) {
  std::map<bool, int> taken;
  for_each_seed(1, [&](Random& random) {
    const SparseModel model = unit_model(random, 4 + random.below(12));
    const lp::Options options{.reduced_costs = true};
    expect_answer(model, lp::presolve::solve_sparse<double>(model.problem(), options, always), by_glpk(model));
    lp::presolve::Work<double> work(options);
    ++taken[lp::presolve::solve_unit_slacks({model.problem()}, work).has_value()];
  });
  if (from_environment("FIXDIM_SEED", 0) == 0) {
    EXPECT_GT(taken[true], taken[false] / 3);
    EXPECT_GT(taken[false], taken[true] / 5);
  }
}

// These are too large both ways to be solved unless presolve does its work.
TEST(Presolve, MakesLargeModelsThin) {
  for_each_seed(50, [&](Random& random) {
    const SparseModel model = small_model(random, 200);
    ASSERT_GT(std::min(model.rows(), model.columns()), lp::max_dimension(lp::Engine::sampling));
    expect_answer(model, lp::solve(model.problem()), by_glpk(model));
  });
}

// The reference is exact mode on the same doubles, with its proof.
TEST(Presolve, KeepsNineDigitsOnYearsAndTimestamps) {
  for_each_seed(10, [&](Random& random) {
    const double origin = random.pick({2020.0, 738'000.0, 1.7e9, 1.7e12});
    Observations data{.width = 2};
    for (int i = 0; i < 40; ++i) {
      const double time = random.integer(0, 1000);
      data.features.insert(data.features.end(), {1, origin + time});
      data.response.push_back(3 * time + 100 * random.normal());
    }
    const auto [name, disguise] = all_disguises.at(random.below(all_disguises.size()));
    const SparseModel model = quantile_fit(data, random.pick({0.5, 0.25, 0.3}), disguise);
    const lp::ExactSparseProblem problem = exact_problem(model);
    const lp::ExactSolution exact = lp::presolve::solve_sparse<Rational>(problem, {}, always);
    ASSERT_TRUE(accepted(lp::verify(problem, exact)));
    const lp::Solution solution = lp::presolve::solve_sparse<double>(model.problem(), {}, always);
    const double expected = rounded(exact.objective);
    EXPECT_NEAR(solution.objective, expected, 1e-9 * expected) << name << " from " << origin;
    EXPECT_TRUE(accepted(lp::verify(model.problem(), solution))) << name << " from " << origin;
  });
}

TEST(Presolve, FitsExactlyInEveryDisguiseWithBothEngines) {
  Observations data = noisy_plane(300, 3, 1);
  for (auto* numbers : {&data.features, &data.response}) {
    for (double& number : *numbers) number = std::round(100 * number);
  }
  const double expected = lp::solve(quantile_fit_dual(data, 0.25).problem()).objective;
  for (const auto& [name, disguise] : all_disguises) {
    const SparseModel model = quantile_fit(data, 0.25, disguise);
    const lp::ExactSparseProblem problem = exact_problem(model);
    const lp::Engine engine = disguise == Disguise::two_slacks ? lp::Engine::megiddo : lp::Engine::sampling;
    const lp::ExactSolution solution = lp::solve(problem, {.engine = engine});
    EXPECT_NEAR(rounded(solution.objective), expected, 1e-9 * expected) << name;
    EXPECT_TRUE(accepted(lp::verify(problem, solution))) << name;
  }
}

}  // namespace
}  // namespace fixdim::testing
