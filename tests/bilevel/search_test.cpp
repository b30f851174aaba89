/// The search by itself: its answers against the paper's algorithm, and its counted work.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "bilevel/exact_items.hpp"
#include "checked_solve.hpp"
#include "fixdim/io/generate.hpp"
#include "fixdim/io/read.hpp"
#include "support/bilevel_families.hpp"
#include "support/instruction_set.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using bilevel::Form;

/// A solution, and the steps of the ladder that it took.
struct Climb {
  bilevel::Solution solution;
  bool sorted = false;
  bool exact = false;
};

Climb climb(const Items& items, const bilevel::Options& options = {}) {
  bilevel::CheckedSolver solver;
  bilevel::Solution solution;
  solver.open(items.view());
  solver.solve(items.budget, options, Interrupt(options.time_limit, options.stop), solution);
  return {std::move(solution), solver.sorted_solves() > 0, solver.exact_solves() > 0};
}

bilevel::Work work_of_solve(const Items& items) {
  bilevel::Workspace<double> workspace(items.view(), bilevel::Options{});
  bilevel::Solution solution;
  workspace.find_plan({}, Interrupt({}, {}), solution);
  EXPECT_EQ(solution.status, Status::optimal);
  return workspace.search().work();
}

bilevel::Work work_of_profile(const Items& items, Form form) {
  bilevel::Workspace<double> workspace(items.view(), bilevel::Options{});
  for (const bilevel::Subproblem& subproblem : workspace.profile(form, {})) {
    EXPECT_NE(subproblem.status, Status::numerical_trouble);
  }
  return workspace.search().work();
}

Items any_family(Random& random, std::size_t count) {
  return io::generate({.items = count,
                       .family = io::all_families.at(random.below(io::all_families.size())),
                       .objective = io::all_objectives.at(random.below(io::all_objectives.size())),
                       .seed = random.below(1'000'000),
                       .capacity_share = random.real(),
                       .budget_share = random.pick({random.real(), random.real(0, 0.3), random.real(0, 0.01)})});
}

/// Eight times the items. A power of 1.3 would take fifteen times the work.
template <class Measure>
void expect_n_log_n(const Measure& work_at) {
  constexpr std::size_t items = 1500;
  const bilevel::Work small = work_at(items);
  const bilevel::Work large = work_at(8 * items);
  EXPECT_LE(large.columns, 13 * small.columns);
  EXPECT_LE(large.columns, 8 * items * 150);
  EXPECT_LE(large.misses, large.subproblems / 10 + 10);
}

TEST(BilevelSearch, TheLevelInstanceHasItsKnownOptimum) {
  const Items items = level_items(2000, 0);
  const double optimum = items.capacity * (items.capacity + 1) / 2;
  EXPECT_NEAR(solve_proven(items).objective, optimum, 1e-12 * optimum);
  EXPECT_EQ(solve_proven(converted<Rational>(level_items(400, 0))).objective, 120 * 121 / 2);
}

TEST(BilevelSearch, TheLevelInstanceTakesNLogN) {
  for (const double noise : {0.0, 1.0}) {
    expect_n_log_n([&](std::size_t count) { return work_of_solve(level_items(count, noise)); });
  }
}

TEST(BilevelSearch, ProfitsInProportionToWeightsTakeAFewSubproblemsAtAnyCapacity) {
  for (const double capacity_share : {0.3, 1e-2, 1e-3, 1e-5}) {
    Items items = io::generate({.items = 10'000, .capacity_share = capacity_share, .budget_share = 0.2});
    std::ranges::transform(items.weight, items.profit.begin(), [](double weight) { return 1.1 * weight; });
    EXPECT_LE(work_of_solve(items).subproblems, 20U);
    EXPECT_NEAR(solve_proven(items).objective, 1.1 * items.capacity, 1e-12 * items.capacity) << capacity_share;
  }
}

TEST(BilevelSearch, AProfileTakesNLogNOnEveryFamily) {
  for (const io::Family family : io::all_families) {
    for (const io::Objective objective : io::all_objectives) {
      SCOPED_TRACE(std::string(to_string(family)) + " " + std::string(to_string(objective)));
      const auto items = [&](std::size_t count) { return io::generate({count, family, objective}); };
      expect_n_log_n([&](std::size_t count) { return work_of_profile(items(count), Form::three_row); });
      if (objective != io::Objective::plain) continue;
      expect_n_log_n([&](std::size_t count) { return work_of_profile(items(count), Form::relaxed); });
    }
  }
}

TEST(BilevelSearch, AProfileAgreesWithEnumeration) {
  for_each_seed(20, [](Random& random) {
    const std::size_t count = 100 + random.below(700);
    const Items items = random.chance(0.5)   ? whole_items(random, count)
                        : random.chance(0.8) ? any_family(random, count)
                                             : level_items(count, random.pick({0.0, 1.0, 50.0}));
    const Form form = items.leader_y.empty() && random.chance(0.5) ? Form::relaxed : Form::three_row;
    const auto found = bilevel::profile(items.view(), form);
    const auto expected = bilevel::profile(items.view(), form, {.method = bilevel::Method::enumerate});
    const double tolerance = allowance(items.view(), bilevel::solve(items.view()));
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t k = 0; k < found.size(); ++k) {
      ASSERT_EQ(found[k].status, expected[k].status) << k;
      ASSERT_NEAR(found[k].objective, expected[k].objective, tolerance + 1e-10 * std::abs(expected[k].objective)) << k;
    }
  });
}

TEST(BilevelSearch, AnExactProfileEqualsEnumeration) {
  for_each_seed(200, [](Random& random) {
    const ExactItems items = converted<Rational>(whole_items(random, 40 + random.below(60)));
    const auto found = bilevel::profile(items.view());
    const auto expected = bilevel::profile(items.view(), Form::three_row, {.method = bilevel::Method::enumerate});
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t k = 0; k < found.size(); ++k) {
      ASSERT_EQ(found[k].status, expected[k].status) << k;
      ASSERT_EQ(found[k].objective, expected[k].objective) << k;
    }
  });
}

TEST(BilevelSurvey, NoFamilyNeedsASort) {
  for (const io::Family family : io::all_families) {
    for (const io::Objective objective : io::all_objectives) {
      EXPECT_FALSE(climb(io::generate({200'000, family, objective})).sorted)
          << to_string(family) << " " << to_string(objective);
    }
  }
}

TEST(BilevelSurvey, NorDoesAKnapsackThatHoldsAllThatIsLeft) {
  for (const io::Objective objective : {io::Objective::plain, io::Objective::count}) {
    const Items items = io::generate({.items = 50'000, .objective = objective, .capacity_share = 0.9});
    const Climb result = climb(items);
    EXPECT_TRUE(proven(items.view(), result.solution));
    EXPECT_FALSE(result.solution.critical_item);
    EXPECT_FALSE(result.sorted);
  }
}

TEST(BilevelSurvey, IsProvenOnEveryInstructionSet) {
  std::size_t solves = 0;
  std::size_t sorts = 0;
  for_each_seed(50, [&](Random& random) {
    const std::size_t count = 17'000 + random.below(20'000);
    const Items items = random.chance(0.3) ? whole_items(random, count) : any_family(random, count);
    const bilevel::Options options{.follower = both_followers.at(random.below(2))};
    for_each_instruction_set([&](const char* name) {
      const Climb result = climb(items, options);
      EXPECT_TRUE(proven(items.view(), result.solution)) << name;
      EXPECT_FALSE(result.exact) << name;
      ++solves;
      sorts += result.sorted ? 1 : 0;
    });
  });
  EXPECT_LT(sorts, solves * 3 / 4 + 4);
}

TEST(BilevelSurvey, RefusesABadItemThatTheSampleMisses) {
  Items items = io::generate({.items = 50'000});
  items.weight[31'415] = -1;
  EXPECT_THAT([&] { bilevel::solve(items.view()); }, refuses_naming("weight[31415]", "negative"));
}

Items read_case(const std::string& name) {
  return io::read_instance(io::Text::load(FIXDIM_SOURCE_DIR "/tests/cases/" + name));
}

TEST(BilevelAccuracy, ALargeConstantCostsNoDigits) {
  const Items items = read_case("mibs-large-constant.mps");
  EXPECT_NEAR(items.stated(solve_proven(items).objective), 300'000'002.0 / 3, 1e-7);
}

/// The optimum leaves 1e-7 of a heavy item, and the next double for its share moves the objective by 1.6e-8.
TEST(BilevelAccuracy, AnOptimumThatNoPlanInDoublesAttainsIsOnlyBracketed) {
  constexpr double optimum = -0.0884624999216875;
  const Items items = read_case("wide-weights.json");
  const bilevel::Solution solution = bilevel::solve(items.view());
  EXPECT_EQ(solution.status, Status::numerical_trouble);
  EXPECT_NEAR(solution.bound, optimum, 1e-15);
  EXPECT_NEAR(solution.objective, optimum + 1e-8, 1e-8);
  EXPECT_NEAR(static_cast<double>(solve_proven(converted<Rational>(items)).objective), optimum, 1e-15);
}

TEST(BilevelAccuracy, WeightsOfEightOrdersNeedNoRationals) {
  std::size_t solves = 0;
  std::size_t exact_solves = 0;
  for_each_seed(5, [&](Random& random) {
    Items items = any_family(random, 2 + random.below(random.pick({10U, 100U})));
    spread_weights(items, 8, random);
    const Climb result = climb(items);
    ++solves;
    exact_solves += result.exact ? 1 : 0;
    const ExactItems exact = converted<Rational>(items);
    const auto optimum = static_cast<double>(bilevel::solve(exact.view()).objective);
    EXPECT_TRUE(proven(items.view(), result.solution));
    EXPECT_NEAR(result.solution.objective, optimum, 1e-9 * std::abs(optimum));
  });
  EXPECT_LE(exact_solves, solves / 50 + 1);

  for_each_seed(200, [](Random& random) {
    Items items = any_family(random, 110'000);
    spread_weights(items, 8, random);
    const Climb result = climb(items);
    EXPECT_TRUE(proven(items.view(), result.solution));
    EXPECT_FALSE(result.exact);
  });
}

/// Every array spreads over so many orders of magnitude.
Items wild_items(Random& random, std::size_t count, double orders) {
  Items items = any_family(random, count);
  spread_weights(items, orders, random);
  for (auto* values : {&items.profit, &items.interdiction_cost, &items.leader_x, &items.leader_y}) {
    for (double& value : *values) value *= std::pow(10, orders * random.real());
  }
  items.budget *= std::pow(10, orders * random.real());
  return items;
}

void expect_true_plan_and_bound(const Items& items, const bilevel::Solution& solution, double optimum) {
  const bilevel::Outcome outcome = bilevel::evaluate(items.view(), solution.x);
  EXPECT_EQ(solution.objective, outcome.objective);
  EXPECT_LE(outcome.budget_used, items.budget * (1 + default_verify_tolerance));
  EXPECT_LE(solution.bound, optimum + 1e-9 * std::abs(optimum));
  EXPECT_TRUE(solution.certificate.ranges.empty());
}

TEST(BilevelAccuracy, TheStatusTellsTheTruthWhateverTheScales) {
  std::size_t solves = 0;
  std::size_t troubles = 0;
  for_each_seed(3, [&](Random& random) {
    const Items items = wild_items(random, 2 + random.below(20), random.pick({8.0, 16.0, 60.0}));
    const bilevel::Solution solution = bilevel::solve(items.view());
    const ExactItems exact = converted<Rational>(items);
    const auto optimum = static_cast<double>(bilevel::solve(exact.view()).objective);
    ++solves;
    if (solution.status == Status::optimal) {
      EXPECT_TRUE(accepted(bilevel::verify(items.view(), solution)));
      EXPECT_NEAR(solution.objective, optimum, 1e-9 * std::abs(optimum));
    } else {
      EXPECT_EQ(solution.status, Status::numerical_trouble);
      expect_true_plan_and_bound(items, solution, optimum);
      ++troubles;
    }
  });
  EXPECT_LE(troubles, solves / 10 + 1);
}

/// Requests a stop at one of a solve's reports of progress.
struct Stopper {
  std::stop_source source{};
  std::size_t reports = 0;

  bilevel::Options options(std::size_t stop_at) {
    return {.threads = 1, .stop = source.get_token(), .on_progress = [this, stop_at](const bilevel::Progress&) {
              if (++reports == stop_at) source.request_stop();
            }};
  }
};

TEST(BilevelLimits, AStopInRationalsIsNeverWorseThanWhatDoublesFound) {
  std::size_t stops_in_rationals = 0;
  for_each_seed(200, [&](Random& random) {
    Items items = wild_items(random, 30, 30);
    for (int tries = 0; tries < 1000 && !climb(items).exact; ++tries) items = wild_items(random, 30, 30);
    const ExactItems exact = converted<Rational>(items);
    const auto optimum = static_cast<double>(bilevel::solve(exact.view()).objective);
    bilevel::Workspace<double> workspace(items.view(), bilevel::Options{});
    bilevel::Solution in_doubles;
    workspace.find_plan({}, Interrupt({}, {}), in_doubles);
    workspace.play_out(in_doubles.x, in_doubles);
    for (std::size_t stop_at = 1;; ++stop_at) {
      Stopper stopper;
      const Climb result = climb(items, stopper.options(stop_at));
      if (result.solution.status != Status::stopped) break;
      expect_true_plan_and_bound(items, result.solution, optimum);
      if (!result.exact) continue;
      EXPECT_LE(result.solution.objective, in_doubles.objective);
      EXPECT_GE(result.solution.bound, std::min(in_doubles.bound, result.solution.objective));
      ++stops_in_rationals;
    }
  });
  EXPECT_GT(stops_in_rationals, 0);
}

TEST(BilevelLimits, AnExactSolveEndsAtTheNextStepWithItsBestPlanAndBound) {
  const ExactItems items = converted<Rational>(level_items(300, 1));
  const Rational optimum = bilevel::solve(items.view()).objective;
  Stopper stopper;
  const bilevel::ExactSolution solution = bilevel::solve(items.view(), stopper.options(4));
  EXPECT_EQ(solution.status, Status::stopped);
  EXPECT_EQ(solution.subproblems_solved, 4);
  EXPECT_EQ(solution.objective, bilevel::evaluate(items.view(), solution.x).objective);
  EXPECT_LE(solution.objective, optimum * 101 / 100);
  EXPECT_LE(solution.bound, optimum);
}

TEST(BilevelLimits, AStoppedSweepFillsItsPointsFromThoseItSolved) {
  const Items items = io::generate({.items = 300});
  const std::vector<double> budgets{1000, 9000, 0, 5000, 20'000};
  const auto whole = bilevel::sweep(items.view(), budgets);
  Stopper stopper;
  const auto points = bilevel::sweep(items.view(), budgets, stopper.options(2));
  for (const auto& [point, status, plan, bound] :
       {std::tuple(1U, Status::optimal, 1U, 1U), {2U, Status::stopped, 2U, 0U}, {3U, Status::stopped, 0U, 1U}}) {
    EXPECT_EQ(points[point].status, status);
    EXPECT_DOUBLE_EQ(points[point].objective, whole[plan].objective);
    EXPECT_EQ(points[point].bound, whole[bound].bound);
  }
  EXPECT_EQ(points[4].objective, whole[1].objective);
  EXPECT_LE(points[4].bound, whole[4].objective);
}

}  // namespace
}  // namespace fixdim::testing
