/// The checker against exact mode: it accepts true results, and whatever it accepts is true.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "bilevel/exact_items.hpp"
#include "check/range_bounds.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

namespace checker = bilevel::checker;

/// The optimum is within the gap and nine digits of an objective that is accepted.
Verdict expect_true_if_accepted(const Items& items, const bilevel::Solution& result) {
  Verdict verdict = bilevel::verify(items.view(), result);
  if (!verdict.accepted || verdict.up_to_rounding) return verdict;
  const ExactItems exact = converted<Rational>(items);
  const Rational optimum = bilevel::solve(exact.view(), {.follower = result.certificate.follower}).objective;
  const auto error = static_cast<double>(Rational(abs(Rational(result.objective) - optimum)));
  EXPECT_LE(error, verdict.gap);
  EXPECT_LE(error, 2e-9 * std::max(std::abs(result.objective), 1.0));
  return verdict;
}

bilevel::Options any_follower(Random& random) { return {.follower = both_followers[random.below(2)]}; }

/// Adds items that no good plan touches: they are never packed, and blocking them costs a fortune.
void add_big_ms(Items& items, Random& random) {
  const double big = random.pick({1e9, 1e16, 1e30});
  const std::size_t count = items.profit.size() + random.pick({1U, 1U, 30U});
  if (items.leader_y.empty()) items.leader_y = items.profit;
  items.leader_x.resize(items.profit.size());
  items.profit.resize(count, -1);
  items.weight.resize(count, 1);
  items.interdiction_cost.resize(count, 1);
  items.leader_x.resize(count, big);
  items.leader_y.resize(count, -big);
}

/// Another instance, whose true result is a plausible lie about this one.
Items neighbour_of(Items items, Random& random) {
  const double factor = 1 + (random.pick({1e-11, 1e-8, 1e-5, 0.5, 1.0}) * random.pick({-1, 1}));
  auto& numbers =
      *random.pick({&items.profit, &items.weight, &items.interdiction_cost, &items.leader_x, &items.leader_y});
  (numbers.empty() || random.chance(0.4) ? items.budget : numbers[random.below(numbers.size())]) *= factor;
  return items;
}

void alter(bilevel::Solution& result, const Items& items, Random& random) {
  bilevel::Certificate& certificate = result.certificate;
  if (random.chance(0.4)) {
    static_cast<bilevel::Outcome&>(result) = bilevel::evaluate(items.view(), result.x, {certificate.follower});
  } else if (random.chance(0.2)) {
    result.objective = random.pick({0.0, result.bound - 1, result.objective * (1 - 1e-8)});
  } else if (random.chance(0.2)) {
    certificate = {any_follower(random).follower, random.pick({0U, 4'500'000U}), certificate.ranges};
  } else {
    bilevel::Range& range = certificate.ranges[random.below(certificate.ranges.size())];
    const double huge = random.pick({1.0, 1e10, 1e16, 1e200});
    range.capacity_multiplier += huge * random.integer(-1, 1);
    range.budget_multiplier += huge * random.integer(0, 1);
    range.infeasible = range.infeasible != random.chance(0.2);
  }
}

TEST(BilevelForgery, NoFalseClaimIsAccepted) {
  std::size_t rejections = 0;
  for_each_seed(2, [&](Random& random) {
    Items items = whole_items(random, 1 + random.below(7));
    if (random.chance(0.5)) add_big_ms(items, random);
    const Items neighbour = neighbour_of(items, random);
    bilevel::Solution forged = bilevel::solve(neighbour.view(), any_follower(random));
    if (forged.status != Status::optimal) return;
    if (random.chance(0.3))
      forged.certificate = bilevel::solve(items.view(), {forged.certificate.follower}).certificate;
    for (int round = 0; round < 5 && !forged.certificate.ranges.empty(); ++round) {
      rejections += expect_true_if_accepted(items, forged).accepted ? 0U : 1U;
      alter(forged, items, random);
    }
  });
  EXPECT_GT(rejections, 0U);
}

TEST(BilevelForgery, TrueResultsPassInAnyUnitAndBesideBigMs) {
  for_each_seed(1, [](Random& random) {
    Items items = small_items(random);
    const double unit = random.pick({1.0, 1.0, 10.0, 1000.0, 3.0});
    for (auto* numbers : {&items.profit, &items.weight, &items.interdiction_cost, &items.leader_x, &items.leader_y}) {
      for (double& number : *numbers) number /= unit;
    }
    items.capacity /= unit;
    items.budget /= unit;
    if (random.chance(0.2)) add_big_ms(items, random);
    const Verdict verdict = expect_true_if_accepted(items, bilevel::solve(items.view(), any_follower(random)));
    EXPECT_TRUE(accepted(verdict));
    EXPECT_TRUE(unit != 1 || !verdict.up_to_rounding);
  });
}

TEST(BilevelForgery, RoundedMultipliersAreMendedToTheirVertex) {
  // The optimum is 0, and its proof needs μ = 10¹²/3 to the last digit.
  const Items items{.profit = {1, -1},
                    .weight = {1, 1},
                    .interdiction_cost = {3, 0},
                    .capacity = 1,
                    .budget = 3,
                    .leader_x = {0, 1},
                    .leader_y = {1e12, 0}};
  bilevel::Solution result;
  result.x = {1, 0};
  result.y = {0, 0};
  result.certificate.ranges = {{0, 0, 0, 0}, {1, 1, 0, std::nextafter(1e12 / 3, 1e12)}};
  EXPECT_TRUE(accepted(bilevel::verify(items.view(), result)));
  EXPECT_EQ(bilevel::verify(items.view(), result).gap, 0);
  result.certificate.ranges[1].budget_multiplier *= 1.01;
  EXPECT_TRUE(rejected(bilevel::verify(items.view(), result), "not proven optimal"));
}

/// Items with these profits, of which the follower packs one, and the leader prefers the later ones.
Verdict verdict_on_ties(const std::vector<double>& profit, unsigned tie_ulps) {
  const std::vector<double> ones(profit.size(), 1);
  Items items{.profit = profit, .weight = ones, .interdiction_cost = ones, .capacity = 1, .leader_y = ones};
  std::iota(items.leader_y.rbegin(), items.leader_y.rend(), 1);
  bilevel::Solution result;
  result.objective = 1;
  result.follower_profit = profit.back();
  result.y = result.x = std::vector<double>(profit.size());
  result.y.back() = 1;
  result.certificate = {.tie_ulps = tie_ulps, .ranges = {{0, profit.size() - 1, -1, 1e6}}};
  result.certificate.ranges.push_back({profit.size(), profit.size(), 1, 1, true});
  return bilevel::verify(items.view(), result);
}

TEST(BilevelForgery, ATieRuleCannotChooseTheProblem) {
  EXPECT_EQ(verdict_on_ties({1, 1}, 4).claim, "optimal against an optimistic follower");
  EXPECT_FALSE(verdict_on_ties({1, 1}, 4).up_to_rounding);
  EXPECT_TRUE(verdict_on_ties({0.1 + 0.2, 0.3}, 4).up_to_rounding);
  EXPECT_TRUE(rejected(verdict_on_ties({0.1 + 0.2, 0.3}, 0), "best reply"));
  EXPECT_TRUE(rejected(verdict_on_ties({1e9 + 1, 1e9 + 0.5}, 4'500'000), "joins ratios"));

  std::vector<double> chain{1.5};
  while (chain.size() < 3000) chain.push_back(chain.back() - 0x1p-40);
  EXPECT_TRUE(rejected(verdict_on_ties(chain, 4096), "chain"));
  chain.resize(1000);
  EXPECT_THAT(verdict_on_ties(chain, 4096).claim, ::testing::HasSubstr("ties ratios within 6.1e-10"));
}

/// The formula of docs/result-format.md.
Rational bound_by_definition(const checker::Game<double>& game, const bilevel::Range& range, std::size_t position) {
  const Rational capacity_price(range.capacity_multiplier);
  const Rational budget_price(range.budget_multiplier);
  Rational bound = -capacity_price * Rational(game.capacity) - budget_price * Rational(game.budget);
  for (std::size_t k = 0; k < game.items.size(); ++k) {
    const auto& [leader_y, weight, leader_x, cost] = game.items[k];
    Rational cheapest = Rational(leader_x) + budget_price * Rational(cost);
    if (k <= game.weightless + position && k < game.wanted) {
      cheapest = std::min<Rational>(cheapest, Rational(leader_y) + capacity_price * Rational(weight));
    }
    bound += k >= game.weightless + position ? std::min(cheapest, Rational()) : cheapest;
  }
  return bound;
}

TEST(RangeBounds, AreThoseOfTheDefinition) {
  for_each_seed(10, [](Random& random) {
    const Items items = small_items(random);
    const auto game = checker::game_of(items.view(), checker::order_of(items.view(), {}, 4));
    std::vector<bilevel::Range> ranges;
    for (std::size_t first = 0; first <= game.last_position(); first = ranges.back().last + 1) {
      const std::size_t last = std::min(first + random.below(4), game.last_position());
      ranges.push_back({first, last, random.integer(-6, 6) / 3.0, random.integer(0, 6) / 3.0});
    }
    std::size_t seen = 0;
    checker::RangeBounds<double>(game).for_each(ranges, [&](const bilevel::Range& range, const Dyadic& lowest) {
      std::vector<Rational> bounds;
      for (std::size_t c = range.first; c <= range.last; ++c) bounds.push_back(bound_by_definition(game, range, c));
      EXPECT_EQ(lowest.rational(), std::ranges::min(bounds));
      ++seen;
    });
    EXPECT_EQ(seen, ranges.size());
  });
}

/// Every critical item gives the same value, and each needs multipliers of its own.
TEST(RangeBounds, TakeLogarithmicWorkForEachItemOfALevelInstance) {
  constexpr std::size_t count = 20'000;
  constexpr double capacity = 6000;
  checker::Game<double> game{.wanted = count, .capacity = capacity, .budget = count};
  std::vector<bilevel::Range> ranges;
  for (std::size_t k = 0; k < count; ++k) {
    const double excess = static_cast<double>(k) - capacity;
    game.items.push_back({-excess, 1, capacity, 1});
    if (excess >= 0) ranges.push_back({k, k, excess, 0});
  }
  checker::RangeBounds<double> bounds(game);
  bounds.for_each(ranges, [&](const bilevel::Range& /*range*/, const Dyadic& lowest) {
    ASSERT_EQ(lowest.rational(), Rational(capacity * (capacity + 1) / 2));
  });
  EXPECT_LT(bounds.visits(), 4 * count * 15);
}

}  // namespace
}  // namespace fixdim::testing
