/// The checker on a certificate written out here, and on forgeries of the solver's.
#include <cmath>
#include <functional>
#include <limits>

#include "bilevel/instances.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

/// The first example's optimum. Each of its three items has a subproblem with multipliers of its own. With no critical
/// item the leader would have to remove a weight of 9, and can afford 8.
bilevel::Solution by_hand() {
  bilevel::Solution solution;
  solution.objective = solution.follower_profit = 20.0 / 3;
  solution.x = {2.0 / 3, 0, 0};
  solution.y = {1.0 / 3, 5.0 / 12, 0};
  solution.certificate.ranges = {{0, 0, -2.5, 0}, {1, 1, -2, 2.0 / 3}, {2, 2, -1.5, 4.0 / 3}, {3, 3, 1, 4, true}};
  return solution;
}

Verdict after(const std::function<void(bilevel::Solution&)>& forge, double tolerance = default_verify_tolerance) {
  const Items items = first_example();
  bilevel::Solution solution = by_hand();
  forge(solution);
  return bilevel::verify(items.view(), solution, tolerance);
}

Verdict with_ranges(const std::function<void(std::vector<bilevel::Range>&)>& forge) {
  return after([&](auto& solution) { forge(solution.certificate.ranges); });
}

/// Replaces the plan, and gives it its true reply and values.
void replan(const Items& items, bilevel::Solution& solution, const std::vector<double>& x) {
  solution.x = x;
  static_cast<bilevel::Outcome&>(solution) =
      bilevel::evaluate(items.view(), x, {.follower = solution.certificate.follower});
}

TEST(BilevelVerify, AcceptsAProofWithinTheTolerance) {
  const Verdict verdict = after([](auto&) {});
  EXPECT_TRUE(accepted(verdict));
  EXPECT_LT(verdict.gap, 1e-14);
  EXPECT_FALSE(after([](auto&) {}, 0).accepted);
  EXPECT_NEAR(after([](auto& s) { s.objective += 1e-6; }, 1e-6).gap, 1e-6, 1e-14);
}

TEST(BilevelVerify, RejectsChangedValues) {
  EXPECT_TRUE(rejected(after([](auto& s) { s.objective -= 1e-7; }), "but the plan gives"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.follower_profit += 1e-7; }), "follower's profit"));
}

TEST(BilevelVerify, RejectsAWorsePlanAndOneOverBudget) {
  EXPECT_TRUE(rejected(after([](auto& s) { replan(first_example(), s, {0.66666, 0, 0}); }), "not proven optimal"));
  EXPECT_TRUE(rejected(after([](auto& s) { replan(first_example(), s, {0.66667, 0, 0}); }), "over the budget"));
}

TEST(BilevelVerify, RejectsAWrongReply) {
  EXPECT_TRUE(rejected(after([](auto& s) { s.y = {1.0 / 3, 0, 5.0 / 12}; }), "best reply"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.y[1] += 1e-7; }), "y[1]"));
}

TEST(BilevelVerify, RejectsRangesThatDoNotTileThePositions) {
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r.erase(r.begin() + 1); }), "none covers position 1"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r.pop_back(); }), "none covers position 3"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r.clear(); }), "none covers position 0"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[2].last = 1; }), "do not rise"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[2].first = 0; }), "do not rise"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[3].last = std::numeric_limits<std::size_t>::max(); }), "beyond"));
}

TEST(BilevelVerify, RejectsMultipliersThatProveNothing) {
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[0].budget_multiplier = -1e-300; }), "negative budget multiplier"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[3].capacity_multiplier = -1; }), "negative capacity multiplier"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[1].capacity_multiplier = std::nan(""); }), "not a finite number"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[1].budget_multiplier = 1e300; }), "not proven optimal"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r[1].infeasible = true; }), "not proven infeasible"));
  EXPECT_TRUE(rejected(with_ranges([](auto& r) { r = {{0, 3, 0, 0, true}}; }), "not proven infeasible"));
}

TEST(BilevelVerify, RejectsMalformedSolutions) {
  EXPECT_TRUE(rejected(after([](auto& s) { s.status = Status::stopped; }), "stopped"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.x.pop_back(); }), "x: has 2"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.y.push_back(0); }), "y: has 4"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.x[2] = -0.5; }), "x[2]"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.x[2] = 1.5; }), "x[2]"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.y[0] = std::nan(""); }), "y[0]"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.objective = -lp::infinity; }), "objective"));
  EXPECT_TRUE(rejected(after([](auto& s) { s.certificate.tie_ulps = 4'000'000'000; }), "tie_ulps"));
}

TEST(BilevelVerify, RejectsAResultForAnotherInstanceOrTieRule) {
  Items richer = first_example();
  richer.budget = 2.5;
  EXPECT_TRUE(rejected(bilevel::verify(richer.view(), by_hand()), "not proven"));

  const Items tied{.profit = {1, 1}, .weight = {1, 1}, .interdiction_cost = {1, 1}, .capacity = 1, .leader_y = {1, 5}};
  bilevel::Solution solution = solve_proven(tied);
  solution.certificate.follower = bilevel::Follower::pessimistic;
  EXPECT_TRUE(rejected(bilevel::verify(tied.view(), solution), "best reply"));
}

TEST(BilevelVerify, NoMultipliersProveAWorsePlan) {
  for_each_seed(1, [](Random& random) {
    const Items items = whole_items(random, 1 + random.below(6));
    bilevel::Solution forged = bilevel::solve(items.view());
    const double optimum = forged.objective;
    std::vector<double> x = forged.x;
    for (double& share : x) share *= random.pick({0.0, 0.5, 1.0});
    replan(items, forged, x);
    if (forged.objective <= optimum + 1e-6 * (1 + std::abs(optimum))) return;
    for (int attempt = 0; attempt < 5; ++attempt) {
      EXPECT_FALSE(bilevel::verify(items.view(), forged).accepted);
      bilevel::Range& range = forged.certificate.ranges[random.below(forged.certificate.ranges.size())];
      const double size = random.pick({1.0, 1e20});
      range = {range.first, range.last, size * random.integer(-3, 3), size * random.integer(0, 3), random.chance(0.3)};
    }
  });
}

}  // namespace
}  // namespace fixdim::testing
