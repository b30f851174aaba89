/// The small path by itself: it must answer plain LPs, and never give an answer that cannot be proved.
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "lp/checks.hpp"
#include "lp/small_lp.hpp"
#include "small/small.hpp"
#include "support/instruction_set.hpp"
#include "support/lp_families.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

/// Returns whether the small path answers. If so, its vertex must be proved with no allowance for rounded data.
bool answers_rightly(const LpData& data) {
  lp::Solution solution;
  if (!lp::solve_small(data.problem(), {.reduced_costs = true}, solution)) return false;
  EXPECT_TRUE(proven(data.problem(), solution));
  EXPECT_FALSE(lp::verify(data.problem(), solution).up_to_rounding);
  EXPECT_EQ(solution.reduced_costs.size(), data.columns);
  EXPECT_TRUE(identical(lp::solve(data.problem()), solution));
  return true;
}

TEST(LpSmallPath, AnswersNearlyAllGenericLpsOnEveryInstructionSet) {
  for_each_instruction_set([](const char* name) {
    Random random(1);
    int answered = 0;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
      const std::size_t rows = seed % 25 == 0 ? 1024 - random.below(2) : 1 + random.below(40);
      LpData data = thin_lp(Shape::tall, 2 + random.below(3), rows, Pattern::random, seed);
      if (rows < 20) {
        data.lower = {-2.0};
        data.upper = {3.0};
      }
      answered += answers_rightly(seed % 2 == 0 ? data : data.relaid().spelled_out()) ? 1 : 0;
    }
    EXPECT_GE(answered, 95) << name;
  });
}

TEST(LpSmallPath, FindsTheCircleInATriangle) {
  const LpData data{.rows = 3,
                    .columns = 3,
                    .cost = {0, 0, 1},
                    .entries = {-1, 0, 1, 0, -1, 1, 3, 4, 5},
                    .row_upper = {0, 0, 12},
                    .lower = {-lp::infinity},
                    .sense = lp::Sense::maximise};
  EXPECT_TRUE(answers_rightly(data));
  EXPECT_THAT(lp::solve(data.problem()).x, ::testing::ElementsAre(1, 1, 1));
}

TEST(LpSmallPath, IsRightOrSilentOnDegenerateLpsInAnyUnits) {
  for_each_seed(20, [](Random& random) {
    int answered = 0;
    for (int k = 0; k < 200; ++k) {
      const LpData data = random_lp(random, 2 + random.below(3), 4 + random.below(4));
      answered += answers_rightly(k % 2 == 0 ? data : rescaled(data, random, 2, random.pick({10, 60, 200}))) ? 1 : 0;
    }
    EXPECT_GT(answered, 0);
  });
}

TEST(LpSmallPath, IsRightOrSilentAsRowsComeToTouchOrToBeParallel) {
  for_each_seed(20, [](Random& random) {
    const LpData plain = thin_lp(Shape::tall, 2 + random.below(3), 30, Pattern::random, random.below(1'000'000));
    const lp::Solution optimum = lp::solve(plain.problem());
    if (optimum.status != Status::optimal) return;
    for (int power = 2; power < 60; power += 3) {
      // A new row is a tight one, tilted, and passes near the optimum.
      LpData data = plain;
      double activity = 0;
      for (std::size_t j = 0; j < data.columns; ++j) {
        data.entries.push_back(data.at(optimum.basis.rows[0], j) + std::ldexp(random.normal(), -power));
        activity += data.entries.back() * optimum.x[j];
      }
      data.row_upper.push_back(activity + std::ldexp(random.normal(), -power - random.integer(0, 20)));
      ++data.rows;
      answers_rightly(data);
    }
  });
}

TEST(LpSmallPath, LeavesBadNumbersAndStoppedSolvesToTheGeneralPath) {
  const LpData good = thin_lp(Shape::tall, 2, 11, Pattern::random, 1).spelled_out();
  ASSERT_TRUE(answers_rightly(good));
  for (const auto field :
       {&LpData::cost, &LpData::entries, &LpData::row_lower, &LpData::row_upper, &LpData::lower, &LpData::upper}) {
    const bool is_upper = field == &LpData::row_upper || field == &LpData::upper;
    for (std::size_t k = 0; k < (good.*field).size(); ++k) {
      for (const double bad : {std::nan(""), is_upper ? -lp::infinity : lp::infinity}) {
        LpData data = good;
        (data.*field)[k] = bad;
        EXPECT_FALSE(answers_rightly(data));
      }
    }
  }
  EXPECT_EQ(lp::solve(good.problem(), {.time_limit = std::chrono::seconds(0)}).status, Status::time_limit);
}

}  // namespace
}  // namespace fixdim::testing
