/// Models on everyday tables, in each of the ways that people write them. The checker judges every answer.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <optional>
#include <string>

#include "lp/checks.hpp"
#include "support/disguises.hpp"
#include "support/everyday_fit.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

Observations by_rows(const Fit& fit) {
  Observations data{.width = fit.terms.size(), .response = fit.response};
  for (std::size_t i = 0; i < fit.response.size(); ++i) {
    for (const Column& term : fit.terms) data.features.push_back(term[i]);
  }
  return data;
}

/// With a response that the terms make up, but for the rounding of their sum.
Fit perfected(Fit fit, Random& random) {
  std::ranges::fill(fit.response, 0);
  for (const Column& term : fit.terms) {
    const double slope = random.integer(-20, 20) / 10.0;
    if (std::ranges::max(term) >= 1e10) continue;
    for (std::size_t i = 0; i < term.size(); ++i) fit.response[i] += slope * term[i];
  }
  return fit;
}

template <class Model>
Model with_coefficients_between(Model model, const Fit& fit, double lower, double upper) {
  std::fill_n(model.lower.begin(), fit.terms.size(), lower);
  std::fill_n(model.upper.begin(), fit.terms.size(), upper);
  return model;
}

/// The table of a seed. Without derived terms, it may still have dependent ones by chance.
Fit table(Random& random, std::optional<bool> derived, std::optional<std::size_t> points = {}) {
  Fit fit = everyday_fit(points.value_or(random.pick({12U, 12U, 12U, 25U, 40U, 40U, 300U})), random);
  if (derived ? *derived : random.chance(0.5)) add_derived_terms(fit, random);
  return fit;
}

class Everyday : public ::testing::Test {
 protected:
  /// A quantile fit and a minimax fit, with coefficients that are free, in a generous box, or split into `u − v`.
  void fit_in_all_forms(const Fit& fit, Random& random) {
    const double quantile = random.pick({0.5, 0.5, 0.25, 0.1, 0.9, 0.99});
    const double bound = random.pick({1e6, 1e9, 1e12, 1e20});
    const Disguise disguise = all_disguises[random.below(all_disguises.size())].disguise;
    const bool few_points = fit.response.size() <= 40;
    const auto solve_primal = [&](const std::string& form, const SparseModel& model) {
      solve("sparse, " + form, model);
      if (few_points) solve("dense, " + form, model.dense());
    };

    const LpData dual = quantile_fit_dual(by_rows(fit), quantile);
    solve("dual", dual);
    if (few_points) solve("dual with its bounds as rows", with_bounds_as_rows(dual));

    const SparseModel primal = quantile_fit(by_rows(fit), quantile, disguise);
    const Fit split = with_opposite_terms(fit);
    solve_primal("free", primal);
    solve_primal("boxed", with_coefficients_between(primal, fit, -bound, bound));
    solve_primal("split",
                 with_coefficients_between(quantile_fit(by_rows(split), quantile, disguise), split, 0, lp::infinity));

    solve("minimax", minimax_lp(fit));
    solve("minimax, boxed", with_coefficients_between(minimax_lp(fit).spelled_out(), fit, -bound, bound));
    solve("minimax, split", with_coefficients_between(minimax_lp(split).spelled_out(), split, 0, lp::infinity));
  }

  /// Models whose bounds bind, or whose optimum is zero.
  void solve_other_models(const Fit& fit, Random& random) {
    const double quantile = random.pick({0.5, 0.25, 0.1, 0.9});
    const double bound = random.pick({1e2, 1e4, 1e6, 1e9});
    const Disguise disguise = all_disguises[random.below(all_disguises.size())].disguise;
    solve("hinge", hinge_fit(by_rows(fit)));
    solve("hinge, dual", hinge_fit_dual(by_rows(fit)));

    const Fit split = with_opposite_terms(fit);
    SparseModel lasso = quantile_fit(by_rows(split), quantile, Disguise::two_slacks);
    for (std::size_t j = 1; j < fit.terms.size(); ++j) lasso.cost[j] = lasso.cost[j + fit.terms.size()] = quantile;
    solve("lasso", with_coefficients_between(lasso, split, 0, lp::infinity));

    const SparseModel primal = quantile_fit(by_rows(fit), quantile, disguise);
    const LpData minimax = minimax_lp(fit).spelled_out();
    for (const auto& [lower, upper] : {std::pair(0.0, lp::infinity), std::pair(-bound, bound)}) {
      solve("bounded", with_coefficients_between(primal, fit, lower, upper));
      solve("minimax, bounded", with_coefficients_between(minimax, fit, lower, upper));
    }

    LpData band = minimax;
    band.upper.back() = 1.5 * lp::solve(minimax.problem()).objective;
    if (band.upper.back() > 1.5e-3) {
      band.cost.assign(band.columns, 0);
      solve("any fit within a band", band);
      band.cost[random.below(fit.terms.size())] = 1;
      solve("the least coefficient within a band", band, Status::unbounded);
      band.upper.back() /= 3;
      solve("too narrow a band", band, Status::infeasible);
    }

    const Fit perfect = perfected(fit, random);
    solve("perfect", quantile_fit(by_rows(perfect), quantile, disguise));
    solve("perfect, dual", quantile_fit_dual(by_rows(perfect), quantile));
    solve("perfect, minimax", minimax_lp(perfect));
  }

  /// Fallbacks must not become the rule.
  void expect_few_fallbacks() const {
    std::cout << solves_ << " solves: " << in_rationals_ << " in rationals, " << in_trouble_ << " numerical_trouble\n";
    EXPECT_LE(in_trouble_, solves_ / 200);
    EXPECT_LE(in_rationals_, 2 + solves_ / 50);
  }

  void expect_no_trouble() const { EXPECT_EQ(in_trouble_, 0U); }

 private:
  /// The status must be optimal, or else the other one given.
  template <class Model>
  void solve(const std::string& form, const Model& model, Status other = Status::optimal) {
    SCOPED_TRACE(form);
    const lp::Solution solution = lp::solve(model.problem());
    ++solves_;
    in_rationals_ += solution.statistics.exact_repairs > 0 ? 1U : 0U;
    in_trouble_ += solution.status == Status::numerical_trouble ? 1U : 0U;
    if (solution.status == Status::numerical_trouble) return;
    EXPECT_THAT(solution.status, ::testing::AnyOf(Status::optimal, other));
    const Verdict verdict = lp::verify(model.problem(), solution);
    EXPECT_TRUE(verdict.accepted) << verdict.reason;
  }

  std::size_t solves_ = 0;
  std::size_t in_rationals_ = 0;
  std::size_t in_trouble_ = 0;
};

TEST_F(Everyday, Fits) {
  for_each_seed(20, [&](Random& random) { fit_in_all_forms(table(random, false), random); });
  expect_few_fallbacks();
}

TEST_F(Everyday, FitsWithDerivedTerms) {
  for_each_seed(20, [&](Random& random) { fit_in_all_forms(table(random, true), random); });
  expect_few_fallbacks();
}

TEST_F(Everyday, OtherModels) {
  for_each_seed(20, [&](Random& random) { solve_other_models(table(random, {}), random); });
  expect_few_fallbacks();
}

struct RareTable {
  std::uint64_t seed;
  std::size_t points;
  const char* danger;
};

TEST_F(Everyday, FitsOnRareTables) {
  for (const auto [seed, points, danger] :
       {RareTable{511, 12, "a corner of the box hides every residual in its ulps"},
        RareTable{3016, 25, "columns that rest on huge bounds swallow the right-hand side"},
        RareTable{1478, 300, "a frame far from the optimum makes its value look like zero"},
        RareTable{1132, 300, "two doubles miss a bound beside a singular basis"},
        RareTable{875, 300, "rationals take a rounded reduction at its word"},
        RareTable{230, 300, "u − v fits the rounding of a total"},
        RareTable{4381, 40, "refinement leaves 10⁻⁸⁹ of a zero"}, RareTable{680, 300, "a loss is rounded below zero"},
        RareTable{1073, 40, "the active rows' vertex is far from x"}}) {
    SCOPED_TRACE(danger);
    Random random(seed);
    fit_in_all_forms(table(random, true, points), random);
  }
  expect_no_trouble();
}

TEST_F(Everyday, ABoxThatBindsBesideEqualTimestamps) {
  Random random(65);
  fit_in_all_forms(table(random, false, 40), random);
  expect_no_trouble();
}

TEST_F(Everyday, OtherModelsOnRareTables) {
  for (const auto [seed, points, danger] : {RareTable{30, 12, "a separating plane of 10¹⁶ misses its rows"},
                                            RareTable{43, 12, "a contact is moved to a row of tiny terms"},
                                            RareTable{108, 40, "an ill basis turns a contact into a plain miss"}}) {
    SCOPED_TRACE(danger);
    Random random(seed);
    solve_other_models(table(random, {}, points), random);
  }
  expect_no_trouble();
}

}  // namespace
}  // namespace fixdim::testing
