/// Seeded instances against GLPK, against each other's methods, and against what must hold of any optimum.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "bilevel/instances.hpp"
#include "support/glpk.hpp"
#include "support/property.hpp"
#include "support/subproblem_lp.hpp"

namespace fixdim::testing {
namespace {

using bilevel::Follower;

bilevel::Options any_follower(Random& random) { return {.follower = both_followers.at(random.below(2))}; }

const std::vector<double>& leader_y_of(const Items& items) {
  return items.leader_y.empty() ? items.profit : items.leader_y;
}

/// Expects the same proven optimum of a second instance, whose leader's values are `unit` times the first's.
void expect_same_optimum(const Items& first, const Items& second, const bilevel::Options& options, double unit = 1) {
  const bilevel::Solution expected = solve_proven(first, options);
  EXPECT_NEAR(solve_proven(second, options).objective / unit, expected.objective, allowance(first.view(), expected));
}

TEST(BilevelProperty, MethodsAndEnginesAgree) {
  for_each_seed(1, [](Random& random) {
    const Items items = small_items(random);
    bilevel::Options options = any_follower(random);
    const bilevel::Solution searched = solve_proven(items, options);
    for (const auto& [method, engine] : {std::pair{bilevel::Method::enumerate, lp::Engine::sampling},
                                         {both_methods.at(random.below(2)), lp::Engine::megiddo}}) {
      options.method = method;
      options.engine = engine;
      EXPECT_NEAR(solve_proven(items, options).objective, searched.objective, allowance(items.view(), searched));
    }
  });
}

TEST(BilevelProperty, EverySubproblemAgreesWithGlpk) {
  for_each_seed(5, [](Random& random) {
    const Items items = whole_items(random, 1 + random.below(12));
    const bilevel::Options options = any_follower(random);
    const std::vector<bilevel::Subproblem> profile = bilevel::profile(items.view(), bilevel::Form::three_row, options);
    std::vector<std::size_t> wanted = bilevel::follower_order(items.view(), options);
    const double liking = options.follower == Follower::optimistic ? -1 : 1;
    std::erase_if(wanted, [&](std::size_t i) {
      return std::pair(items.profit[i], liking * leader_y_of(items)[i]) <= std::pair(0.0, 0.0);
    });
    const auto weightless =
        static_cast<std::size_t>(std::ranges::count(wanted, 0, [&](auto i) { return items.weight[i]; }));
    ASSERT_EQ(weightless + profile.size(), wanted.size() + 1);

    double best = lp::infinity;
    for (std::size_t k = 0; k < profile.size(); ++k) {
      const LpData subproblem = subproblem_lp(items.view(), wanted, weightless + k);
      const Answer expected = Glpk(subproblem.problem()).solve(Glpk::Method::primal);
      const bilevel::Subproblem single =
          bilevel::solve_subproblem(items.view(), profile[k].critical_item, bilevel::Form::three_row, options);
      EXPECT_EQ(profile[k].status, expected.status);
      EXPECT_EQ(single.status, expected.status);
      if (expected.status != Status::optimal) continue;
      const double tolerance = 1e-9 * (1 + std::abs(expected.objective) + std::abs(subproblem.offset));
      EXPECT_NEAR(profile[k].objective, expected.objective, tolerance);
      EXPECT_NEAR(bilevel::evaluate(items.view(), single.x, options).objective, expected.objective, tolerance);
      best = std::min(best, profile[k].objective);
    }
    const bilevel::Solution solution = bilevel::solve(items.view(), options);
    EXPECT_NEAR(solution.objective, best, 1e-9 * (1 + std::abs(best)));
  });
}

// The definition: of the follower's best replies, the leader's best or worst. A small multiple of the leader's
// objective picks it, because different ratios of these whole numbers are far apart.
TEST(BilevelProperty, TheReplyIsTheFollowersOptimumByGlpk) {
  for_each_seed(2, [](Random& random) {
    const Items items = whole_items(random, 1 + random.below(30));
    const bilevel::Options options = any_follower(random);
    std::vector<double> x(items.profit.size());
    LpData reply{.rows = 1,
                 .columns = x.size(),
                 .entries = items.weight,
                 .row_upper = {4 * items.capacity},
                 .upper = {},
                 .sense = lp::Sense::maximise};
    const double liking = options.follower == Follower::optimistic ? -1 : 1;
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] = random.integer(0, 4) / 4.0;
      reply.upper.push_back(4 * (1 - x[i]));
      reply.cost[i] = 0x1p22 * items.profit[i] + liking * leader_y_of(items)[i];
    }
    const bilevel::Outcome outcome = bilevel::evaluate(items.view(), x, options);
    double blend = 0;
    for (std::size_t i = 0; i < x.size(); ++i) blend += 4 * outcome.y[i] * reply.cost[i];
    EXPECT_NEAR(blend, Glpk(reply.problem()).solve_exactly().objective, 1e-14 * blend);
  });
}

TEST(BilevelProperty, ShufflingItemsLeavesTheOptimumAlone) {
  for_each_seed(1, [](Random& random) {
    const Items items = small_items(random);
    Items shuffled = items;
    for (std::size_t i = 1; i < items.profit.size(); ++i) {
      const std::size_t other = random.below(i + 1);
      for (auto* values :
           {&shuffled.profit, &shuffled.weight, &shuffled.interdiction_cost, &shuffled.leader_x, &shuffled.leader_y}) {
        if (!values->empty()) std::swap((*values)[i], (*values)[other]);
      }
    }
    expect_same_optimum(items, shuffled, any_follower(random));
  });
}

TEST(BilevelProperty, UnitsLeaveTheOptimumAlone) {
  for_each_seed(1, [](Random& random) {
    const Items items = small_items(random);
    Items scaled = items;
    const auto change_unit = [&](std::initializer_list<std::vector<double>*> rows) {
      const double unit = std::pow(10.0, random.integer(-9, 9));
      for (std::vector<double>* row : rows) {
        for (double& value : *row) value *= unit;
      }
      return unit;
    };
    scaled.capacity *= change_unit({&scaled.weight});
    scaled.budget *= change_unit({&scaled.interdiction_cost});
    const double profit_unit = change_unit({&scaled.profit});
    const double leader_unit = change_unit({&scaled.leader_x, &scaled.leader_y});
    expect_same_optimum(items, scaled, any_follower(random), items.leader_y.empty() ? profit_unit : leader_unit);
  });
}

TEST(BilevelProperty, MoreBudgetAndAKinderFollowerNeverHurt) {
  for_each_seed(1, [](Random& random) {
    Items items = small_items(random);
    const bilevel::Options options = any_follower(random);
    const bilevel::Solution before = bilevel::solve(items.view(), options);
    const double most = before.objective + allowance(items.view(), before);
    EXPECT_LE(bilevel::solve(items.view(), {.follower = Follower::optimistic}).objective, most);
    items.budget += random.real(0, 3);
    EXPECT_LE(bilevel::solve(items.view(), options).objective, most);
  });
}

}  // namespace
}  // namespace fixdim::testing
