#include "fixdim/io/generate.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <sstream>

#include "fixdim/bilevel.hpp"
#include "fixdim/io/read.hpp"
#include "fixdim/io/write.hpp"

namespace fixdim::io {
namespace {

InstanceData sample(Family family, Objective objective = Objective::plain) {
  return generate({.items = 500, .family = family, .objective = objective});
}

TEST(Generate, DrawsFromTheEngineThatTheStandardFixes) {
  std::mt19937_64 engine(1);
  EXPECT_EQ(sample(Family::integers).weight[0], 1 + std::floor(std::ldexp(static_cast<double>(engine()), -64) * 100));
}

TEST(Generate, FamiliesKeepTheirRelations) {
  EXPECT_EQ(sample(Family::profit_equals_weight).profit, sample(Family::profit_equals_weight).weight);
  EXPECT_EQ(sample(Family::cost_equals_weight).interdiction_cost, sample(Family::cost_equals_weight).weight);
  EXPECT_EQ(sample(Family::cost_equals_profit).interdiction_cost, sample(Family::cost_equals_profit).profit);
  const InstanceData strong = sample(Family::strongly_correlated);
  EXPECT_TRUE(std::ranges::equal(strong.profit, strong.weight, [](double p, double w) { return p == w + 100; }));
  const InstanceData weak = sample(Family::weakly_correlated);
  EXPECT_TRUE(std::ranges::equal(weak.profit, weak.weight, [](double p, double w) { return std::abs(p - w) <= 100; }));
  const InstanceData whole = sample(Family::integers);
  EXPECT_EQ(std::ranges::min(whole.weight), 1);
  EXPECT_EQ(std::ranges::max(whole.weight), 100);
}

TEST(Generate, ObjectivesShareTheirItems) {
  const InstanceData random = sample(Family::uncorrelated, Objective::random);
  EXPECT_EQ(random.profit, sample(Family::uncorrelated).profit);
  EXPECT_LT(std::ranges::min(random.leader_x), 0);
  EXPECT_GT(std::ranges::max(random.leader_y), 0);
  EXPECT_EQ(sample(Family::uncorrelated, Objective::count).leader_y, std::vector<double>(500, 1));
}

TEST(Generate, TheFollowersCapacityBindsAtTheOptimum) {
  for (const Family family : all_families) {
    const InstanceData instance = sample(family);
    EXPECT_TRUE(bilevel::solve(instance.view()).critical_item) << to_string(family);
  }
}

TEST(WriteInstance, GivesTheSameDoublesBack) {
  InstanceData instance = sample(Family::uncorrelated, Objective::random);
  instance.names.assign(500, "a \"b\", c");
  for (const Format format : {Format::json, Format::csv}) {
    std::ostringstream out;
    write_instance(out, instance, format);
    const InstanceData again = read_instance(Text("memory", out.str()));
    EXPECT_EQ(again.weight, instance.weight);
    EXPECT_EQ(again.leader_x, instance.leader_x);
    EXPECT_EQ(again.budget, instance.budget);
    EXPECT_EQ(again.names, instance.names);
  }
}

}  // namespace
}  // namespace fixdim::io
