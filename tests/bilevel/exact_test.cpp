/// Rationals, and doubles against them.
#include <cstddef>
#include <optional>
#include <vector>

#include "bilevel/exact_items.hpp"
#include "fixdim/io/generate.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using ::testing::ElementsAre;

/// Short decimals, as a person would type them: each row in a unit of its own, and some items far larger than others.
ExactItems decimal_items(Random& random) {
  ExactItems items = converted<Rational>(small_items(random));
  const auto scale = [](std::vector<Rational>& row, const Rational& unit) {
    for (Rational& value : row) value *= unit;
    return unit;
  };
  const auto unit = [&] { return power_of_ten(random.pick({0, -1, -2, random.integer(-9, 9)})); };
  items.capacity *= scale(items.weight, unit());
  items.budget *= scale(items.interdiction_cost, unit());
  scale(items.profit, unit());
  scale(items.leader_x, scale(items.leader_y, unit()));

  const double odd_sizes = random.pick({0.0, 0.3});
  for (std::size_t i = 0; i < items.profit.size(); ++i) {
    if (!random.chance(odd_sizes)) continue;
    const Rational size = power_of_ten(random.integer(-3, 3));
    items.profit[i] *= size;
    items.weight[i] *= size;
    items.interdiction_cost[i] *= power_of_ten(random.integer(-3, 3));
  }
  return items;
}

TEST(BilevelExact, EveryFunctionReturnsFractions) {
  const ExactItems items = converted<Rational>(first_example());
  const bilevel::ExactSolution solution = solve_proven(items);
  EXPECT_EQ(solution.objective, Rational(20, 3));
  EXPECT_THAT(solution.x, ElementsAre(Rational(2, 3), 0, 0));
  EXPECT_THAT(solution.item_prices, ElementsAre(2, 0, 0));
  EXPECT_THAT(bilevel::evaluate(items.view(), solution.x).y, ElementsAre(Rational(1, 3), Rational(5, 12), 0));
  EXPECT_THAT(bilevel::follower_order(items.view()), ElementsAre(0, 1, 2));
  EXPECT_EQ(bilevel::solve_subproblem(items.view(), 2).objective, Rational(43, 6));
}

TEST(BilevelExact, RatiosTooCloseForDoublesDoNotTie) {
  ExactItems items{.profit = {1, 1}, .weight = {1, 1}, .interdiction_cost = {1, 1}, .capacity = 1, .leader_y = {1, 5}};
  EXPECT_EQ(solve_proven(items).objective, 1);
  items.profit[1] += power_of_ten(-40);
  EXPECT_EQ(solve_proven(items).objective, 5);
}

TEST(BilevelExact, TakesNumbersBeyondTheRangeOfDoubles) {
  ExactItems items = converted<Rational>(first_example());
  for (Rational& profit : items.profit) profit *= power_of_ten(400);
  for (Rational& weight : items.weight) weight *= power_of_ten(-400);
  items.capacity *= power_of_ten(-400);
  EXPECT_EQ(solve_proven(items).objective, Rational(20, 3) * power_of_ten(400));
}

TEST(BilevelExact, RefusesBadInputByName) {
  ExactItems items = converted<Rational>(first_example());
  EXPECT_THAT([&] { bilevel::evaluate(items.view(), std::vector<Rational>{0, 2, 0}); }, refuses_naming("x", "1"));
  items.weight[2] = Rational(-1, 3);
  EXPECT_THAT([&] { bilevel::solve(items.view()); }, refuses_naming("weight", "2", "negative"));
}

TEST(BilevelExact, DoublesAgreeOnDecimalsFullOfTiesZerosAndMixedScales) {
  for_each_seed(1, [](Random& random) {
    const ExactItems items = decimal_items(random);
    const bilevel::Options options{.follower = both_followers.at(random.below(2)),
                                   .method = both_methods.at(random.chance(0.8) ? 0 : 1),
                                   .engine = both_engines.at(random.chance(0.8) ? 0 : 1)};
    const Items rounded = converted<double>(items);
    const bilevel::Solution solution = solve_proven(rounded, options);
    EXPECT_NEAR(solution.objective, static_cast<double>(solve_proven(items, options).objective),
                allowance(rounded.view(), solution));
  });
}

TEST(BilevelExact, DoublesAgreeAtSampledSizes) {
  for (const io::Objective objective : io::all_objectives) {
    const Items items = io::generate({.items = 3000, .family = io::Family::integers, .objective = objective});
    const bilevel::Solution solution = bilevel::solve(items.view());
    EXPECT_NEAR(solution.objective, static_cast<double>(solve_proven(converted<Rational>(items)).objective),
                allowance(items.view(), solution));
  }
}

TEST(BilevelExact, TheCheckerAllowsNoErrorAtAll) {
  const ExactItems items = converted<Rational>(first_example());
  const bilevel::ExactSolution honest = bilevel::solve(items.view());
  const Rational tiny = power_of_ten(-40);
  bilevel::ExactSolution forged = honest;
  forged.objective -= tiny;
  EXPECT_TRUE(rejected(bilevel::verify(items.view(), forged), "objective"));
  forged = honest;
  forged.y[1] -= tiny;
  EXPECT_TRUE(rejected(bilevel::verify(items.view(), forged), "reply"));
  forged = honest;
  forged.x[2] += tiny;
  EXPECT_TRUE(rejected(bilevel::verify(items.view(), forged), "budget"));
  forged = honest;
  forged.x[0] -= tiny;
  static_cast<bilevel::ExactOutcome&>(forged) = bilevel::evaluate(items.view(), forged.x);
  EXPECT_TRUE(rejected(bilevel::verify(items.view(), forged), "not proven optimal"));
}

}  // namespace
}  // namespace fixdim::testing
