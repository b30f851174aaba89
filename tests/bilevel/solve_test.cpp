/// What the bilevel functions accept and return, on instances small enough to solve by hand.
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "bilevel/instances.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using bilevel::Follower;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::Pointwise;

auto near(const std::vector<double>& values) { return Pointwise(DoubleNear(1e-12), values); }

void expect_optimum(const Items& items, double objective, Follower follower = Follower::optimistic) {
  for (const bilevel::Method method : both_methods) {
    for (const lp::Engine engine : both_engines) {
      const bilevel::Options options{.follower = follower, .method = method, .engine = engine};
      EXPECT_NEAR(solve_proven(items, options).objective, objective, 1e-12 * std::abs(objective));
    }
  }
}

TEST(BilevelSolve, GivesThePlanTheReplyAndBothValues) {
  const Items items = first_example();
  expect_optimum(items, 20.0 / 3);
  const bilevel::Solution solution = bilevel::solve(items.view());
  EXPECT_THAT(solution.x, near({2.0 / 3, 0, 0}));
  EXPECT_THAT(solution.y, near({1.0 / 3, 5.0 / 12, 0}));
  EXPECT_THAT(solution.item_prices, near({2, 0, 0}));
  EXPECT_EQ(solution.critical_item, 1);
  EXPECT_DOUBLE_EQ(solution.capacity_price, 2);
  EXPECT_DOUBLE_EQ(solution.follower_profit, 20.0 / 3);
  EXPECT_DOUBLE_EQ(solution.budget_used, 2);
}

TEST(BilevelSolve, AGeneralLeaderMayDoBestByDoingNothing) {
  Items items = first_example();
  items.leader_y = {1, 5, 1};
  expect_optimum(items, 0.75);
}

TEST(BilevelSolve, ALeaderPaidToInterdictSpendsOnItemsAfterTheCriticalOne) {
  Items items = first_example();
  items.leader_x = {0, -10, -20};
  expect_optimum(items, 7.5 - 30);
}

TEST(BilevelSolve, EdgeCasesAreOrdinaryInput) {
  const auto changed = [](auto change) {
    Items items = first_example();
    change(items);
    return items;
  };
  expect_optimum({}, 0);
  expect_optimum(changed([](Items& items) { items.budget = 0; }), 7.5);
  expect_optimum(changed([](Items& items) { items.budget = 1e300; }), 0);
  expect_optimum(changed([](Items& items) { items.capacity = 0; }), 0);
  expect_optimum(changed([](Items& items) { items.capacity = 1e300; }), 10);
  expect_optimum(changed([](Items& items) { items.weight = {0, 0, 0}; }), 10);
  expect_optimum(changed([](Items& items) { items.interdiction_cost = {0, 0, 0}, items.budget = 0; }), 0);
  expect_optimum(changed([](Items& items) { items.profit = {-1, 0, -0.0}; }), 0);
}

TEST(BilevelSolve, RatiosTypedAsATieAreATie) {
  ASSERT_LT(0.3 / 3, 0.1 / 1);
  const Items items{
      .profit = {0.3, 0.1}, .weight = {3, 1}, .interdiction_cost = {1, 1}, .capacity = 1, .leader_y = {3, 5}};
  expect_optimum(items, 1, Follower::optimistic);
  expect_optimum(items, 5, Follower::pessimistic);
  EXPECT_DOUBLE_EQ(solve_proven(items, {.tie_ulps = 0}).objective, 5);
}

TEST(BilevelOrder, IsWeightlessThenByRatioThenUnwanted) {
  const Items items{.profit = {-1, 2, 4, 0, 3, 9, 2, 0},
                    .weight = {1, 1, 2, 1, 0, 1, 1, 1},
                    .interdiction_cost = std::vector(8, 1.0),
                    .leader_y = {-9, 5, 2, -1, 1, 1, 5, 1}};
  const auto wanted = [&](Follower follower) {
    const std::vector<std::size_t> order = bilevel::follower_order(items.view(), {.follower = follower});
    EXPECT_THAT(order, ::testing::UnorderedElementsAre(0, 1, 2, 3, 4, 5, 6, 7));
    return std::vector(order.begin(), order.begin() + 6);
  };
  EXPECT_THAT(wanted(Follower::optimistic), ElementsAre(4, 5, 2, 1, 6, 3));
  EXPECT_THAT(wanted(Follower::pessimistic), ElementsAre(4, 5, 1, 6, 2, 7));
}

TEST(BilevelOrder, TiesRunInChains) {
  const double ulp = std::numeric_limits<double>::epsilon();
  const Items items{.profit = {1 + 13 * ulp, 1 + 8 * ulp, 1 + 4 * ulp, 1},
                    .weight = {1, 1, 1, 1},
                    .interdiction_cost = {1, 1, 1, 1},
                    .capacity = 2,
                    .leader_y = {4, 3, 2, 1}};
  EXPECT_THAT(bilevel::follower_order(items.view()), ElementsAre(0, 3, 2, 1));
  expect_optimum(items, 5);
}

TEST(BilevelEvaluate, ScoresAPlanThatIsOverBudget) {
  const Items items = first_example();
  const bilevel::Outcome outcome = bilevel::evaluate(items.view(), std::vector{1.0, 0.5, 0.75});
  EXPECT_THAT(outcome.y, near({0, 0.5, 0.25}));
  EXPECT_EQ(outcome.objective, 5.5);
  EXPECT_EQ(outcome.budget_used, 4.25);
  EXPECT_EQ(outcome.critical_item, std::nullopt);
  EXPECT_EQ(outcome.capacity_price, 0);
}

TEST(BilevelSubproblem, IsSolvedSinglyInBothForms) {
  const Items items = first_example();
  const bilevel::Subproblem second = bilevel::solve_subproblem(items.view(), 1);
  EXPECT_EQ(second.critical_item, 1);
  EXPECT_DOUBLE_EQ(second.objective, 20.0 / 3);
  EXPECT_THAT(second.x, near({2.0 / 3, 0, 0}));
  EXPECT_EQ(bilevel::solve_subproblem(items.view(), std::nullopt).status, Status::infeasible);
  EXPECT_DOUBLE_EQ(bilevel::solve_subproblem(items.view(), std::nullopt, bilevel::Form::relaxed).objective, 10);
}

TEST(BilevelInput, BadInstancesAreRefusedByName) {
  const auto expect_refused = [](const Items& items, const auto& matcher) {
    EXPECT_THAT([&] { bilevel::solve(items.view()); }, matcher);
    EXPECT_THAT([&] { bilevel::evaluate(items.view(), std::vector(items.profit.size(), 0.0)); }, matcher);
    EXPECT_THAT([&] { bilevel::follower_order(items.view()); }, matcher);
    EXPECT_THAT([&] { bilevel::profile(items.view()); }, matcher);
    EXPECT_THAT([&] { bilevel::verify(items.view(), {}); }, matcher);
  };
  const std::vector ones(1003, 1.0);
  const Items good{ones, ones, ones, 1, 1, ones, ones};
  for (const double bad : {std::nan(""), lp::infinity, -1.0}) {
    for (const auto& [name, field] : {std::pair{"profit", &Items::profit},
                                      {"weight", &Items::weight},
                                      {"interdiction_cost", &Items::interdiction_cost},
                                      {"leader_x", &Items::leader_x},
                                      {"leader_y", &Items::leader_y}}) {
      if (bad == -1 && field != &Items::weight && field != &Items::interdiction_cost) continue;
      Items items = good;
      (items.*field)[1001] = bad;
      expect_refused(items, refuses_naming(name, "1001"));
      (items.*field).assign(5, 1.0);
      expect_refused(items, refuses_naming("5", "1003"));
    }
    for (const auto& [name, field] : {std::pair{"capacity", &Items::capacity}, {"budget", &Items::budget}}) {
      Items items = good;
      items.*field = bad;
      expect_refused(items, refuses_naming(name));
    }
  }
}

TEST(BilevelInput, BadPlansAndSubproblemsAreRefused) {
  Items items = first_example();
  for (const std::vector<double>& x : {std::vector{0.0}, {0, 1.5, 0}, {0, -0.1, 0}, {0, std::nan(""), 0}}) {
    EXPECT_THAT([&] { bilevel::evaluate(items.view(), x); }, refuses_naming("x", "1"));
  }
  items.profit[0] = -1;
  items.weight[1] = 0;
  for (const std::size_t item : {0U, 1U, 3U}) EXPECT_THROW(bilevel::solve_subproblem(items.view(), item), InvalidInput);
  items.leader_y = {1, 1, 1};
  EXPECT_THAT([&] { bilevel::profile(items.view(), bilevel::Form::relaxed); }, refuses_naming("plain"));
}

}  // namespace
}  // namespace fixdim::testing
