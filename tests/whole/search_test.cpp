// The parts of the search for whole items, each by itself. On small instances the cheap parts would hide the others.
#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>

#include "support/property.hpp"
#include "whole/branching.hpp"
#include "whole/critical_bounds.hpp"
#include "whole/filling_bound.hpp"
#include "whole/small_game.hpp"

namespace fixdim::bilevel::whole {
namespace {

using testing::for_each_seed;
using testing::Random;
using testing::SmallGame;

/// A game, with what brute force says of it.
struct Solved {
  explicit Solved(const SmallGame& given) : game(Translation(given.instance(), Whole::both).game()) {
    SmallGame small{.capacity = game.capacity, .budget = game.budget};
    for (const Item& item : game.items) {
      small.profit.push_back(item.profit);
      small.weight.push_back(item.weight);
      small.cost.push_back(item.cost);
    }
    optimum = static_cast<std::int64_t>(best_plan_value(small, best_replies(small, Whole::both)));
    small.capacity = std::reduce(small.weight.begin(), small.weight.end());
    profit_left = static_cast<std::int64_t>(best_plan_value(small, best_replies(small, Whole::both)));
  }

  Game game;
  std::int64_t optimum = 0;
  std::int64_t profit_left = 0;  ///< The least that a plan leaves unblocked.
};

/// Each profit is the weight plus `bonus`. The limits are these shares of the sums.
SmallGame correlated_game(Random& random, int items, int heaviest, int bonus, double capacity, double budget) {
  SmallGame game;
  for (int item = 0; item < items; ++item) {
    game.profit.push_back(game.weight.emplace_back(random.integer(1, heaviest)) + bonus);
    game.cost.push_back(random.integer(1, heaviest));
  }
  const auto share = [](const std::vector<std::int64_t>& values, double part) {
    return static_cast<std::int64_t>(part * real(std::reduce(values.begin(), values.end())));
  };
  game.capacity = std::max<std::int64_t>(share(game.weight, capacity), heaviest);
  game.budget = share(game.cost, budget);
  return game;
}

SmallGame small_subset_sum(Random& random) {
  return correlated_game(random, 13, random.pick({4, 9, 20}), 0, random.real(0.1, 0.6), random.real(0, 0.4));
}

Finding branch(const Game& game, std::int64_t target, double toll_rate, std::size_t cells, const Effort& effort) {
  const Limits limits({});
  Incumbent incumbent(game, limits, [](double, double) {});
  LagrangianTable table(game);
  table.lay_out({CriticalBounds(game).lowest(), game.size() - 1}, cells);
  table.fill(toll_rate, limits.interrupt);
  return find_plan_below(target, table, effort, limits, incumbent);
}

TEST(WholeSearch, BranchingFindsAPlanJustIfThereIsOneWhateverItsTablesHold) {
  for_each_seed(2, [](Random& random) {
    const Solved solved(random.chance(0.5) ? small_subset_sum(random) : random_game(random, 13, random.pick({9, 99})));
    // A plan that leaves room for all the rest has no critical item, and is not the branching's to find.
    if (solved.optimum == solved.profit_left || solved.optimum == 0) return;
    std::optional<IntervalTable> intervals;
    if (solved.game.is_subset_sum() && random.chance(0.7)) intervals.emplace(solved.game, Limits({}).interrupt);
    const Effort effort{.states = random.pick<std::size_t>({0, 300, 100000}),
                        .positions = random.pick<std::size_t>({0, 60, 100000, 100000}),
                        .nogood_bytes = random.pick<std::size_t>({0, 5000, 10000000, 10000000}),
                        .steps = SIZE_MAX,
                        .slack = random.pick({0.0, 10.0, infinity, infinity}),
                        .intervals = intervals ? &*intervals : nullptr};
    const double toll_rate = random.pick({0.001, 0.1, 1.0, 10.0});
    const auto cells = random.pick<std::size_t>({0, 300, 100000});
    EXPECT_EQ(branch(solved.game, solved.optimum, toll_rate, cells, effort), Finding::no_plan);
    EXPECT_EQ(branch(solved.game, solved.optimum + 1, toll_rate, cells, effort), Finding::plan);
  });
}

TEST(WholeSearch, NogoodsAndIntervalsEachSaveMostOfTheSteps) {
  Random random(1);
  const Game game = Translation(correlated_game(random, 40, 30, 0, 0.25, 0.25).instance(), Whole::both).game();
  const IntervalTable intervals(game, Limits({}).interrupt);
  const auto finding = [&](std::size_t nogood_bytes, const IntervalTable* table, std::size_t steps) {
    return branch(game, game.capacity, 0.1, 1000000, {1000000, 1000000, nogood_bytes, steps, infinity, table});
  };
  EXPECT_EQ(finding(100000000, &intervals, 50000), Finding::no_plan);
  EXPECT_EQ(finding(100000000, nullptr, 50000), Finding::undecided);
  EXPECT_EQ(finding(100000000, nullptr, 1000000), Finding::no_plan);
  EXPECT_EQ(finding(0, nullptr, 1000000), Finding::undecided);
}

/// The least that a plan costs which leaves no subset that weighs from `least` to `most`.
std::int64_t cost_of_avoiding(const Game& game, std::int64_t least, std::int64_t most) {
  std::int64_t cheapest = INT64_MAX;
  for (std::size_t left = 0; left < std::size_t{1} << game.size(); ++left) {
    std::int64_t cost = 0;
    std::uint64_t sums = 1;
    for (std::size_t i = 0; i < game.size(); ++i) {
      if ((left >> i) % 2 == 1) sums |= sums << game.items[i].weight;
      if ((left >> i) % 2 == 0) cost += game.items[i].cost;
    }
    if (std::countr_zero(sums >> least) > most - least) cheapest = std::min(cheapest, cost);
  }
  return cheapest;
}

TEST(WholeSearch, TheIntervalTableIsALowerBoundAndExactForWideIntervals) {
  for_each_seed(2, [](Random& random) {
    const Game game = Translation(correlated_game(random, 8, 8, 0, 0.6, 1).instance(), Whole::both).game();
    const IntervalTable table(game, Limits({}).interrupt);
    const std::int64_t least = random.integer(1, static_cast<int>(game.capacity));
    for (std::int64_t width = 0; width < 7; ++width) {
      EXPECT_LE(table.least_budget(0, least, width), cost_of_avoiding(game, least, least + width));
    }
    EXPECT_EQ(table.least_budget(0, least, 7), cost_of_avoiding(game, least, least + 7));
  });
}

TEST(WholeSearch, TheFillingBoundIsALowerBound) {
  for_each_seed(4, [](Random& random) {
    const Solved solved(small_subset_sum(random));
    const std::int64_t target = std::min(solved.profit_left, solved.game.capacity);
    EXPECT_LE(filling_bound(solved.game, solved.profit_left, target, Limits({}).interrupt), solved.optimum);
  });
}

TEST(WholeSearch, TheFillingBoundSettlesALargeSubsetSum) {
  Random random(1);
  const Game game = Translation(correlated_game(random, 150, 40, 0, 0.2, 0.2).instance(), Whole::both).game();
  const Limits limits({});
  std::vector<std::int64_t> weights(game.size());
  std::ranges::transform(game.items, weights.begin(), &Item::weight);
  const std::int64_t blocked = Incumbent(game, limits, [](double, double) {}).offer_blocking_most(weights);
  const std::int64_t left = std::reduce(weights.begin(), weights.end()) - blocked;
  EXPECT_EQ(filling_bound(game, left, game.capacity, limits.interrupt), game.capacity);
}

}  // namespace
}  // namespace fixdim::bilevel::whole
