/// The continuous knapsack against its definition: sort by ratio, then fill.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "fixdim/knapsack/exact.hpp"
#include "support/instruction_set.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::Pointwise;

template <class Number>
struct Items {
  std::vector<Number> profit{};
  std::vector<Number> weight{};
  Number capacity{};

  knapsack::BasicInstance<Number> view() const { return {profit, weight, capacity}; }
};

template <class Number>
knapsack::BasicSolution<Number> sort_and_fill(const Items<Number>& items) {
  knapsack::BasicSolution<Number> solution{.packing = std::vector<Number>(items.profit.size())};
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < items.profit.size(); ++i) {
    if (items.profit[i] > 0) order.push_back(i);
  }
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
    return items.profit[a] * items.weight[b] > items.profit[b] * items.weight[a];
  });
  Number room = items.capacity;
  for (const std::size_t i : order) {
    const bool fits = items.weight[i] <= room;
    solution.packing[i] = fits ? Number(1) : Number(room / items.weight[i]);
    solution.objective += solution.packing[i] * items.profit[i];
    room -= items.weight[i];
    if (fits) continue;
    solution.critical_item = i;
    solution.price = items.profit[i] / items.weight[i];
    break;
  }
  return solution;
}

/// Small whole numbers, so that doubles add and compare them exactly: ties, zeros, losses, and exact fits.
Items<double> whole_items(Random& random, std::size_t count) {
  const int range = random.pick({1, 3, 10, 1000});
  Items<double> items;
  for (std::size_t i = 0; i < count; ++i) {
    items.profit.push_back(random.integer(-range / 3, range));
    items.weight.push_back(random.integer(0, range));
    items.capacity += items.weight.back();
  }
  items.capacity =
      std::round(items.capacity * random.pick({0.0, random.real(0, 0.01), random.real(), random.real(), 2.0}));
  return items;
}

void expect_as_defined(const Items<double>& items, const knapsack::Solution& solution) {
  const knapsack::Solution expected = sort_and_fill(items);
  EXPECT_NEAR(solution.objective, expected.objective, 1e-12 * expected.objective);
  EXPECT_EQ(solution.critical_item, expected.critical_item);
  EXPECT_DOUBLE_EQ(solution.price, expected.price);
  EXPECT_TRUE(::testing::Value(solution.packing, Pointwise(DoubleNear(1e-6), expected.packing)));
}

TEST(Knapsack, PacksByRatioAndPricesTheCapacity) {
  const knapsack::Solution solution = knapsack::solve(Items<double>{{6, 10, 8, -1, 3}, {4, 4, 4, 0, 0}, 5}.view());
  EXPECT_EQ(solution.objective, 15);
  EXPECT_THAT(solution.packing, ElementsAre(0, 1, 0.25, 0, 1));
  EXPECT_EQ(solution.critical_item, 2);
  EXPECT_EQ(solution.price, 2);
}

TEST(Knapsack, SmallInstancesMatchTheDefinition) {
  knapsack::Solver solver;
  for_each_seed(1, [&](Random& random) {
    const Items<double> items = whole_items(random, random.below(random.pick({4U, 20U, 300U})));
    expect_as_defined(items, solver.solve(items.view()));
  });
}

TEST(Knapsack, SampledSizesMatchTheDefinitionOnEveryInstructionSet) {
  knapsack::Solver solver;
  for_each_seed(50, [&](Random& random) {
    const Items<double> items = whole_items(random, 1000 + random.below(30'000));
    for_each_instruction_set([&](const char* name) {
      SCOPED_TRACE(name);
      expect_as_defined(items, solver.solve(items.view()));
    });
  });
}

TEST(Knapsack, HardPatternsMatchTheDefinition) {
  for (const Pattern pattern : all_patterns) {
    SCOPED_TRACE(to_string(pattern));
    const LpData data = thin_lp(Shape::wide, 1, 100'003, pattern, 1);
    Items<double> items{data.cost, data.entries, data.row_upper.front()};
    expect_as_defined(items, knapsack::solve(items.view()));
    items.profit[77'777] = items.weight[77'777] = 1e12;  // One item outweighs all that any sample holds.
    expect_as_defined(items, knapsack::solve(items.view()));
  }
}

TEST(Knapsack, RationalsMatchTheDefinitionExactly) {
  for_each_seed(2, [](Random& random) {
    const Items<double> whole = whole_items(random, random.below(random.chance(0.01) ? 3000 : 30));
    Items<Rational> items{.capacity = Rational(whole.capacity) / 3};
    for (std::size_t i = 0; i < whole.profit.size(); ++i) {
      // Some ratios differ by far less than doubles can tell.
      items.profit.emplace_back(Rational(whole.profit[i]) / 7 + Rational(random.integer(0, 1) * 0x1p-100));
      items.weight.emplace_back(Rational(whole.weight[i]) / 3);
    }
    const knapsack::ExactSolution solution = knapsack::solve(items.view());
    const knapsack::ExactSolution expected = sort_and_fill(items);
    EXPECT_EQ(solution.objective, expected.objective);
    EXPECT_EQ(solution.packing, expected.packing);
    EXPECT_EQ(solution.critical_item, expected.critical_item);
    EXPECT_EQ(solution.price, expected.price);
  });
}

TEST(Knapsack, RefusesWhatDoublesCannotHold) {
  const auto solving = [](const Items<double>& items) { return [items] { knapsack::solve(items.view()); }; };
  EXPECT_THAT(solving({{1e308, 1e308}, {1, 1}, 2}), refuses_naming("profit", "range"));
  EXPECT_THAT(solving({{1e160, 2e160}, {1e-160, 1e-160}, 1e-160}), refuses_naming("profit", "range"));
  EXPECT_THAT(solving({{1e160}, {1e160}, 1e-160}), refuses_naming("capacity", "item 0", "range"));
  EXPECT_THAT(solving({{1e-160}, {1}, 1e-160}), refuses_naming("capacity", "item 0", "range"));
}

TEST(Knapsack, ExtremeMagnitudesAreSolvedOrRefused) {
  int solved = 0;
  int refused = 0;
  for_each_seed(1, [&](Random& random) {
    const auto draw = [&] { return random.real(1, 9) * random.pick({1e-307, 1e-160, 1.0, 1.0, 1e160, 1e307}); };
    Items<double> items{.capacity = draw()};
    for (std::size_t i = random.below(6); i > 0; --i) {
      items.profit.push_back(draw());
      items.weight.push_back(draw());
    }
    const Items<Rational> exact{{items.profit.begin(), items.profit.end()},
                                {items.weight.begin(), items.weight.end()},
                                Rational(items.capacity)};
    try {
      const Rational objective(knapsack::solve(items.view()).objective);
      const Rational expected = sort_and_fill(exact).objective;
      EXPECT_TRUE(abs(objective - expected) * 1'000'000'000'000 <= expected);
      ++solved;
    } catch (const InvalidInput& refusal) {
      EXPECT_THAT(refusal.what(), ::testing::HasSubstr("range of doubles"));
      ++refused;
    }
  });
  EXPECT_GE(solved, refused);
}

TEST(Knapsack, RefusesBadInputByName) {
  const auto solving = [](const auto& items) { return [items] { knapsack::solve(items.view()); }; };
  using Doubles = Items<double>;
  const double infinity = std::numeric_limits<double>::infinity();
  EXPECT_THAT(solving(Doubles{{1, 2}, {1}, 1}), refuses_naming("weight"));
  EXPECT_THAT(solving(Doubles{{1, std::nan("")}, {1, 1}, 1}), refuses_naming("profit", "1"));
  EXPECT_THAT(solving(Doubles{{1, -1}, {1, infinity}, 1}), refuses_naming("weight", "1"));
  EXPECT_THAT(solving(Doubles{{1, 2}, {1, -2}, 1}), refuses_naming("weight", "1", "negative"));
  EXPECT_THAT(solving(Doubles{{1}, {1}, -1}), refuses_naming("capacity", "negative"));
  EXPECT_THAT(solving(Doubles{{1}, {1}, infinity}), refuses_naming("capacity"));
  EXPECT_THAT(solving(Items<Rational>{{1, 2}, {1, -2}, 1}), refuses_naming("weight", "1", "negative"));

  Random random(1);
  for (const double bad : {std::nan(""), infinity, -1.0}) {
    Doubles many = whole_items(random, 50'000);
    many.weight[43'210] = bad;
    EXPECT_THAT(solving(many), refuses_naming("weight", "43210"));
  }
}

}  // namespace
}  // namespace fixdim::testing
