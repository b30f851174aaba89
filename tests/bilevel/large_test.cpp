/// Instances large enough for the sampling code and the vector kernels.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "bilevel/instances.hpp"
#include "fixdim/io/generate.hpp"
#include "support/instruction_set.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

class Family : public ::testing::TestWithParam<std::tuple<io::Family, io::Objective>> {
 protected:
  static Items make(std::size_t count) {
    return io::generate({.items = count, .family = std::get<0>(GetParam()), .objective = std::get<1>(GetParam())});
  }
};

INSTANTIATE_TEST_SUITE_P(
    Bilevel, Family, ::testing::Combine(::testing::ValuesIn(io::all_families), ::testing::ValuesIn(io::all_objectives)),
    [](const auto& info) {
      return std::string(to_string(std::get<0>(info.param))) + "_" + std::string(to_string(std::get<1>(info.param)));
    });

TEST_P(Family, IsProvenByFewSubproblemsWhateverTheThreads) {
  const Items items = make(100'003);
  const bilevel::Solution solution = solve_proven(items, {.threads = 1});
  EXPECT_LE(solution.subproblems_solved, 100);
  for (const unsigned threads : {2U, 5U}) {
    EXPECT_TRUE(identical(bilevel::solve(items.view(), {.threads = threads}), solution)) << threads << " threads";
  }
}

TEST(BilevelLarge, SearchAgreesWithEnumerationOnEveryInstructionSet) {
  for_each_seed(100, [](Random& random) {
    const Items items = whole_items(random, 100 + random.below(random.pick({400U, 4000U})));
    const bilevel::Follower follower = both_followers.at(random.below(2));
    const bilevel::Solution expected =
        bilevel::solve(items.view(), {.follower = follower, .method = bilevel::Method::enumerate});
    for_each_instruction_set([&](const char* name) {
      SCOPED_TRACE(name);
      EXPECT_NEAR(solve_proven(items, {.follower = follower}).objective, expected.objective,
                  allowance(items.view(), expected));
    });
  });
}

TEST(BilevelLarge, SearchAgreesWithEnumerationAtTenThousandItemsSlow) {
  for (const io::Objective objective : {io::Objective::plain, io::Objective::random}) {
    const Items items = io::generate({.items = 10'000, .objective = objective});
    const bilevel::Solution enumerated = bilevel::solve(items.view(), {.method = bilevel::Method::enumerate});
    EXPECT_EQ(enumerated.subproblems_solved, 10'001);
    EXPECT_NEAR(solve_proven(items).objective, enumerated.objective, allowance(items.view(), enumerated));
  }
}

TEST(BilevelLarge, DegenerateInstancesAreProvenByBothEngines) {
  for_each_seed(100, [](Random& random) {
    const Items items = whole_items(random, 5000 + random.below(30'000));
    const bilevel::Follower follower = both_followers.at(random.below(2));
    solve_proven(items, {.follower = follower, .engine = both_engines.at(random.chance(0.7) ? 0 : 1)});
  });
}

TEST(BilevelLarge, SortedHeavyTailedAndNearlyTiedItemsAreProven) {
  for_each_seed(200, [](Random& random) {
    const Items original = io::generate({.items = 5000 + random.below(30'000),
                                         .objective = io::all_objectives.at(random.below(3)),
                                         .seed = random.below(1'000'000),
                                         .capacity_share = random.real(),
                                         .budget_share = random.real(0, 0.6)});
    Items sorted = original;
    std::ranges::sort(sorted.profit);
    std::ranges::sort(sorted.weight, std::greater());
    solve_proven(sorted);

    Items heavy = original;
    for (auto* row : {&heavy.profit, &heavy.weight, &heavy.interdiction_cost, &heavy.leader_x, &heavy.leader_y}) {
      for (double& value : *row) value *= random.heavy_tailed();
    }
    solve_proven(heavy);

    // Ratios a few doubles apart: some neighbours tie and some do not.
    Items close = original;
    for (std::size_t i = 0; i < close.profit.size(); ++i) {
      close.profit[i] = close.weight[i] * (1 + 0x1p-52 * static_cast<double>(random.below(4 * close.profit.size())));
    }
    solve_proven(close);
  });
}

TEST(BilevelLarge, TheOrderTellsApartRatiosThatDifferInTheirLastBits) {
  for_each_seed(100, [](Random& random) {
    // With weights of 1, the ratios are the profits: far apart between groups, and a few doubles apart within one.
    const std::size_t count = random.pick({300U, 140'000U});
    const std::size_t groups = random.pick({1U, 50U, 5000U});
    const std::size_t spread = random.pick({8U, 3000U, 1U << 24U});
    Items items{.weight = std::vector(count, 1.0), .interdiction_cost = std::vector(count, 1.0)};
    const auto draw = [&] {
      const double fraction = 1 + 0x1p-52 * static_cast<double>(random.below(spread));
      return std::ldexp(fraction, static_cast<int>(random.below(groups) % 300));
    };
    for (std::size_t i = 0; i < count; ++i) {
      items.profit.push_back(draw());
      items.leader_y.push_back(random.chance(0.5) ? draw() : -draw());
    }

    const unsigned tie_ulps = random.pick({0U, 4U, 2000U});
    std::vector<std::size_t> expected(count);
    std::iota(expected.begin(), expected.end(), std::size_t{0});
    std::ranges::sort(expected, std::greater(), [&](std::size_t i) { return items.profit[i]; });
    const auto apart = [&](std::size_t a, std::size_t b) {
      return std::bit_cast<std::uint64_t>(items.profit[a]) - std::bit_cast<std::uint64_t>(items.profit[b]) > tie_ulps;
    };
    for (auto first = expected.begin(); first != expected.end();) {
      const auto next = std::min(std::adjacent_find(first, expected.end(), apart), expected.end() - 1) + 1;
      std::ranges::sort(std::exchange(first, next), next, {},
                        [&](std::size_t i) { return std::pair(items.leader_y[i], i); });
    }
    EXPECT_TRUE(bilevel::follower_order(items.view(), {.tie_ulps = tie_ulps}) == expected);
  });
}

TEST(BilevelLarge, AnAmpleBudgetEmptiesATinyKnapsackAmongWeightsOfAllSizes) {
  for_each_seed(200, [](Random& random) {
    Items items = io::generate({.items = 120'000, .seed = random.below(1'000'000), .budget_share = 2});
    for (double& weight : items.weight) weight = std::pow(1e12, random.real());
    items.capacity = std::pow(100, random.real());
    EXPECT_EQ(solve_proven(items).objective, 0);
  });
}

}  // namespace
}  // namespace fixdim::testing
