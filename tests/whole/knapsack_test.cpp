#include <algorithm>
#include <numeric>

#include "fixdim/knapsack/whole.hpp"
#include "support/property.hpp"
#include "whole/small_game.hpp"

namespace fixdim::testing {
namespace {

using ::testing::ElementsAre;

std::int64_t by_bellman(const SmallGame& game) {
  std::vector<std::int64_t> best(static_cast<std::size_t>(game.capacity) + 1);
  for (std::size_t item = 0; item < game.profit.size(); ++item) {
    const auto weight = static_cast<std::size_t>(game.weight[item]);
    for (std::size_t room = best.size(); room-- > weight;) {
      best[room] = std::max(best[room], best[room - weight] + game.profit[item]);
    }
  }
  return best.back();
}

void expect_best(const SmallGame& game, std::int64_t optimum, std::size_t memory_limit) {
  const auto solution =
      knapsack::solve_whole_integers({game.profit, game.weight, game.capacity}, {.memory_limit = memory_limit});
  const auto packed = [&](const std::vector<std::int64_t>& values) {
    return std::inner_product(values.begin(), values.end(), solution.packing.begin(), std::int64_t{0});
  };
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(solution.objective, optimum);
  EXPECT_EQ(solution.bound, optimum);
  EXPECT_THAT(solution.packing, ::testing::Each(::testing::AnyOf(0, 1)));
  EXPECT_EQ(packed(game.profit), optimum);
  EXPECT_LE(packed(game.weight), game.capacity);
}

TEST(WholeKnapsack, AgreesWithBellmansTable) {
  for_each_seed(4, [](Random& random) {
    const int items = random.pick({0, 1, 5, 40, 300});
    const SmallGame game = random_game(random, items, random.pick({2, 20, 200}));
    expect_best(game, by_bellman(game), knapsack::default_memory_limit);
  });
}

TEST(WholeKnapsack, AgreesWithBruteForceInAnyMemory) {
  for_each_seed(2, [](Random& random) {
    const SmallGame game = random_game(random, 13, random.pick({20, 1000000000}) / 2);
    const auto optimum = static_cast<std::int64_t>(best_replies(game, bilevel::Whole::both).back());
    expect_best(game, optimum, random.pick<std::size_t>({0, 300, 1000, 5000, 1000000}));
  });
}

/// Profits are weights plus `bonus` and some noise, where the continuous bound closes next to nothing.
SmallGame correlated_items(Random& random, int items, int largest, int bonus, int noise) {
  SmallGame game;
  for (int item = 0; item < items; ++item) {
    game.weight.push_back(random.integer(1, largest) + std::max(-bonus, 0));
    game.profit.push_back(game.weight.back() + bonus + random.integer(0, noise));
  }
  game.capacity = std::reduce(game.weight.begin(), game.weight.end()) / random.integer(2, 6);
  return game;
}

TEST(WholeKnapsack, AgreesWithBellmansTableWhenItTakesShortcuts) {
  for_each_seed(50, [](Random& random) {
    const SmallGame game = correlated_items(random, 100, 5000, random.pick({-500, 500}), random.pick({0, 0, 3, 30}));
    expect_best(game, by_bellman(game), knapsack::default_memory_limit);
  });
}

TEST(WholeKnapsack, ReachesTheBoundFromTheCountOnManyCorrelatedItems) {
  Random random(1);
  const int bonus = 100000;
  SmallGame game = correlated_items(random, 5000, 1000000, bonus, 0);
  std::vector<std::int64_t> sums = game.weight;
  std::ranges::sort(sums);
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  const std::int64_t most_items = std::ranges::upper_bound(sums, game.capacity) - sums.begin();
  expect_best(game, game.capacity + (bonus * most_items), knapsack::default_memory_limit);
}

TEST(WholeKnapsack, TakesDecimalsAsWritten) {
  const std::vector<double> profit{0.1, 0.2, 0.25, 9};
  const std::vector<double> weight{0.1, 0.2, 0.3, 1e40};
  const knapsack::WholeSolution solution = knapsack::solve_whole({profit, weight, 0.3});
  EXPECT_EQ(solution.objective, 0.3);
  EXPECT_THAT(solution.packing, ElementsAre(1, 1, 0, 0));
  EXPECT_THAT(knapsack::solve_whole({profit, weight, 0.29999999999999993}).packing, ElementsAre(0, 1, 0, 0));
}

TEST(WholeKnapsack, RefusesWhatItCannotAddExactly) {
  const std::vector<double> ones{1, 1};
  EXPECT_THAT([&] { knapsack::solve_whole({std::vector{5.0, 1.0 / 3}, ones, 1}); },
              refuses_naming("profit[1]", "round"));
  EXPECT_THAT([&] { knapsack::solve_whole({ones, std::vector{1.0, -1.0}, 1}); },
              refuses_naming("weight[1]", "negative"));
  const std::vector<std::int64_t> huge(2, std::int64_t{1} << 61U);
  EXPECT_THAT([&] { knapsack::solve_whole_integers({huge, huge, huge[0]}); }, refuses_naming("2^62"));
}

TEST(WholeKnapsack, AStoppedSearchKeepsAPackingAndABound) {
  // No packing reaches the continuous bound, and hardly any dominates another.
  Random random(1);
  std::vector<std::int64_t> weight(60);
  for (std::int64_t& value : weight) value = 4 * static_cast<std::int64_t>(1 + random.below(std::size_t{1} << 40U));
  ++weight[0];
  const std::int64_t capacity = (std::reduce(weight.begin(), weight.end()) / 8 * 4) + 3;
  const StopSource stop = [] {
    StopSource source;
    source.request_stop();
    return source;
  }();
  for (const std::size_t memory : {std::size_t{1000}, knapsack::default_memory_limit}) {
    const auto solution =
        knapsack::solve_whole_integers({weight, weight, capacity}, {.memory_limit = memory, .stop = stop.get_token()});
    EXPECT_EQ(solution.status, Status::stopped);
    EXPECT_EQ(solution.bound, capacity);
    EXPECT_LT(solution.objective, capacity);
    EXPECT_EQ(solution.objective,
              std::inner_product(weight.begin(), weight.end(), solution.packing.begin(), std::int64_t{0}));
  }
}

}  // namespace
}  // namespace fixdim::testing
