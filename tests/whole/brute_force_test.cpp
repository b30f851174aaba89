// With FIXDIM_CASES=100000, each mode meets 100,000 small instances.
#include "fixdim/bilevel/whole.hpp"
#include "support/property.hpp"
#include "whole/small_game.hpp"

namespace fixdim::testing {
namespace {

using bilevel::Whole;

class BruteForce : public ::testing::TestWithParam<Whole> {
 protected:
  /// Values are the same to within the rounding of a quotient.
  static ::testing::Matcher<double> about(double value) { return ::testing::DoubleNear(value, 1e-15 * value); }

  static void expect_optimum(const SmallGame& game, double divisor, bilevel::WholeOptions options = {}) {
    const std::vector<double> replies = best_replies(game, GetParam());
    const double optimum = best_plan_value(game, replies) / divisor;
    options.on_progress = [&](const bilevel::WholeProgress& progress) {
      EXPECT_LE(progress.bound, optimum * (1 + 1e-15));
      EXPECT_GE(progress.objective, optimum * (1 - 1e-15));
    };
    const bilevel::Instance instance = game.instance(divisor);
    const bilevel::WholeSolution solution = bilevel::solve_whole(instance, GetParam(), options);
    EXPECT_EQ(solution.status, Status::optimal);
    EXPECT_THAT(solution.objective, about(optimum));
    EXPECT_THAT(replies[left_by(solution.x)] / divisor, about(optimum));
    EXPECT_EQ(bilevel::verify_whole(instance, GetParam(), solution).reason, "");
  }
};

TEST_P(BruteForce, AgreesOnSmallInstancesWithTiesAndZeros) {
  for_each_seed(1, [](Random& random) {
    const int items = random.integer(0, 12);
    const SmallGame game = random_game(random, items, random.pick({1, 3, 10, 30, 100, 1000, 1000000}));
    expect_optimum(game, random.pick({1, 1, 10, 1000}));
  });
}

TEST_P(BruteForce, AgreesOnSixteenItems) {
  for_each_seed(20, [](Random& random) { expect_optimum(random_game(random, 16, random.pick({10, 100, 100000})), 1); });
}

TEST_P(BruteForce, AgreesWithHardlyAnyMemory) {
  for_each_seed(4, [](Random& random) {
    const SmallGame game = random_game(random, 12, random.pick({10, 100, 100000}));
    expect_optimum(game, 1, {.memory_limit = random.pick<std::size_t>({0, 1000, 5000, 30000})});
  });
}

TEST_P(BruteForce, AgreesOnTheReplyToAnyPlan) {
  for_each_seed(2, [](Random& random) {
    const SmallGame game = random_game(random, 9, random.pick({3, 30, 1000}));
    std::vector<double> x;
    std::int64_t spent = 0;
    for (const std::int64_t cost : game.cost) spent += x.emplace_back(random.chance(0.3)) == 1 ? cost : 0;
    const bilevel::WholeOutcome outcome = bilevel::evaluate_whole(game.instance(10), GetParam(), x);
    EXPECT_THAT(outcome.objective, about(best_replies(game, GetParam())[left_by(x)] / 10));
    EXPECT_THAT(outcome.budget_used, about(static_cast<double>(spent) / 10));
    EXPECT_EQ(outcome.within_budget, spent <= game.budget);
  });
}

TEST_P(BruteForce, AgreesOnEachPointOfASweep) {
  for_each_seed(20, [](Random& random) {
    SmallGame game = random_game(random, 9, 20);
    const std::vector<double> replies = best_replies(game, GetParam());
    const std::vector<double> budgets{30, 0, 100.0 / 7, 12, 1e300};
    const auto points = bilevel::sweep_whole(game.instance(), GetParam(), budgets);
    ASSERT_EQ(points.size(), budgets.size());
    for (std::size_t at = 0; at < points.size(); ++at) {
      game.budget = static_cast<std::int64_t>(std::min(budgets[at], 1e9));
      EXPECT_EQ(points[at].budget, budgets[at]);
      EXPECT_THAT(points[at].objective, about(best_plan_value(game, replies)));
    }
  });
}

INSTANTIATE_TEST_SUITE_P(Whole, BruteForce, ::testing::Values(Whole::leader, Whole::both),
                         [](const auto& test) { return std::string(to_string(test.param)); });

}  // namespace
}  // namespace fixdim::testing
