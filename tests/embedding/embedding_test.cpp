/// What a host program may do around a solve: fork, limit its processors, and pass temporaries.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "base/processors.hpp"
#include "fixdim/bilevel.hpp"
#include "fixdim/knapsack.hpp"
#include "fixdim/lp.hpp"
#include "support/lp_families.hpp"

#ifdef __linux__
#include <sched.h>
#endif

namespace fixdim::testing {
namespace {

/// Whether `check` holds in a child process. A hang ends it after a minute.
template <class Check>
bool holds_in_a_child(const Check& check) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(check() ? 0 : 1);
  }
  int status = 1;
  return waitpid(child, &status, 0) == child && status == 0;
}

TEST(Fork, AChildSolvesAsItsParentDid) {
  const LpData data = thin_lp(Shape::wide, 2, 300'000, Pattern::random, 1);
  const std::span<const double> weights = std::span(data.entries).first(data.columns);
  const std::span<const double> costs = std::span(data.entries).last(data.columns);
  const auto solve_all = [&] {
    return std::array{
        lp::solve(data.problem(), {.threads = 2}).objective,
        bilevel::solve(
            {.profit = data.cost, .weight = weights, .interdiction_cost = costs, .capacity = 1000, .budget = 1000},
            {.threads = 2})
            .objective};
  };
  const auto objectives = solve_all();
  EXPECT_TRUE(holds_in_a_child([&] { return solve_all() == objectives; }));
}

#ifdef __linux__
TEST(Threads, FollowTheProcessorsThatTheProcessMayUse) {
  EXPECT_TRUE(holds_in_a_child([] {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    return sched_setaffinity(0, sizeof(one), &one) == 0 && thread_count(0) == 1 && thread_count(8) == 1;
  }));
}
#endif

TEST(Threads, FollowTheLimitThatAProcessPoolSets) {
  EXPECT_TRUE(holds_in_a_child([] { return setenv("OMP_NUM_THREADS", "1", 1) == 0 && thread_count(0) == 1; }));
}

TEST(Threads, FollowTheTightestQuotaOfAControlGroup) {
  const std::filesystem::path root = ::testing::TempDir() + "fixdim-groups-" + std::to_string(getpid());
  std::filesystem::create_directories(root / "pod/job");
  std::ofstream(root / "cpu.max") << "max 100000\n";
  EXPECT_EQ(processor_quota(root, "/pod/job"), std::nullopt);
  std::ofstream(root / "pod/cpu.max") << "250000 100000\n";
  std::ofstream(root / "pod/job/cpu.max") << "800000 100000\n";
  EXPECT_EQ(processor_quota(root, "/pod/job"), 3U);
  std::filesystem::remove_all(root);
}

using Numbers = std::vector<double>;

/// Takes the memory that dead temporaries of two or four numbers have left, and fills it with other numbers.
std::vector<Numbers> scribble() {
  std::vector<Numbers> taken(32, Numbers(2, 999));
  taken.resize(64, Numbers(4, 999));
  return taken;
}

TEST(Temporaries, LiveAsLongAsTheProblemOrItsCopy) {
  lp::Problem copy;
  {
    const lp::Problem problem{.cost = Numbers{3, 2},
                              .matrix = lp::Matrix::row_major(Numbers{1, 1, 1, 3}, 2, 2),
                              .row_lower = Numbers{0, 0},
                              .row_upper = Numbers{4, 6},
                              .lower = Numbers{0, 0},
                              .upper = Numbers{3, 9},
                              .sense = lp::Sense::maximise};
    copy = problem;
  }
  const auto taken = scribble();
  EXPECT_EQ(lp::solve(copy).objective, 11);
}

TEST(Temporaries, LiveAsLongAsTheInstance) {
  const knapsack::Instance packing{.profit = Numbers{6, 4}, .weight = Numbers{2, 2}, .capacity = 3};
  const bilevel::Instance game{
      .profit = Numbers{6, 4}, .weight = Numbers{2, 2}, .interdiction_cost = Numbers{1, 1}, .capacity = 3, .budget = 1};
  const auto taken = scribble();
  EXPECT_EQ(knapsack::solve(packing).objective, 8);
  EXPECT_EQ(bilevel::solve(game).objective, 4);
}

TEST(NamedArrays, AreReadInPlace) {
  const Numbers cost{3, 2};
  EXPECT_EQ(lp::Problem{.cost = cost}.cost.data(), cost.data());
}

}  // namespace
}  // namespace fixdim::testing
