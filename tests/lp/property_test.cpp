/// Seeded LPs of every shape and status against GLPK's rational simplex, each with its certificate checked.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iostream>
#include <map>

#include "lp/checks.hpp"
#include "lp/small_lp.hpp"
#include "support/glpk.hpp"
#include "support/instruction_set.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

class Property : public EachEngine {
 protected:
  static std::size_t tuned_dimension() { return std::min<std::size_t>(8, lp::max_dimension(GetParam())); }

  static Answer glpk_answer(const LpData& data) {
    Glpk glpk(data.problem());
    glpk.solve(Glpk::Method::dual_long_step);  // Only to save rational pivots.
    const Answer answer = glpk.solve_exactly();
    if (answer.status != Status::numerical_trouble) return answer;
    glpk.reset();
    return glpk.solve_exactly();
  }

  /// One solver takes all cases, so whatever it wrongly keeps between solves shows too.
  void expect_answer(const LpData& data, const Answer& expected) {
    const lp::Solution& solution = solver_.solve(data.problem());
    SCOPED_TRACE(std::to_string(data.rows) + " rows, " + std::to_string(data.columns) + " columns");
    EXPECT_EQ(solution.status, expected.status);
    EXPECT_NEAR(solution.objective, expected.objective, 1e-9 * (1 + std::abs(expected.objective)));
    EXPECT_TRUE(proven(data.problem(), solution));
    ++statuses_[solution.status];
    repaired_ += solution.statistics.exact_repairs != 0 ? 1 : 0;
  }

  void TearDown() override {
    for (const auto& [status, count] : statuses_) std::cout << count << " " << status << ", ";
    std::cout << repaired_ << " with exact repairs\n";
  }

 private:
  lp::Solver solver_{{.engine = GetParam(), .reduced_costs = true}};
  std::map<Status, std::size_t> statuses_;
  std::size_t repaired_ = 0;
};

INSTANTIATE_TEST_SUITE_P(Lp, Property, both_engines, engine_name);

TEST_P(Property, SmallLpsAgreeWithGlpk) {
  for_each_seed(1, [&](Random& random) {
    const LpData data = small_lp(random, tuned_dimension());
    expect_answer(data, glpk_answer(data));
  });
}

TEST_P(Property, HighDimensionsAgreeWithGlpk) {
  for_each_seed(100, [&](Random& random) {
    const std::size_t most = std::min<std::size_t>(64, lp::max_dimension(GetParam()));
    const std::size_t dimension = random.chance(0.2) ? most : 1 + random.below(most);
    const LpData data = random_lp(random, dimension, dimension + random.below(100));
    expect_answer(data, glpk_answer(data));
  });
}

TEST_P(Property, SampledSizesAgreeWithGlpkOnEveryInstructionSet) {
  for_each_seed(50, [&](Random& random) {
    const std::size_t dimension = 1 + random.below(GetParam() == lp::Engine::megiddo ? 3 : 4);
    const LpData data = random_lp(random, dimension, 1000 * dimension + random.below(1000));
    const Answer expected = glpk_answer(data);
    for_each_instruction_set([&](const char* name) {
      SCOPED_TRACE(name);
      expect_answer(data, expected);
    });
  });
}

TEST_P(Property, SmallLpsAgreeWithGlpkOnEveryInstructionSet) {
  for_each_seed(10, [&](Random& random) {
    const LpData data = small_lp(random, tuned_dimension());
    const Answer expected = glpk_answer(data);
    for_each_instruction_set([&](const char* name) {
      SCOPED_TRACE(name);
      expect_answer(data, expected);
    });
  });
}

TEST_P(Property, BinaryUnitsChangeNoAnswer) {
  for_each_seed(2, [&](Random& random) {
    const LpData data = small_lp(random, tuned_dimension());
    expect_answer(rescaled(data, random, 2, 30), glpk_answer(data));
  });
}

// These units round every entry, so rows that were parallel or met in a vertex now do so only up to rounding.
TEST_P(Property, DecimalUnitsChangeNoAnswer) {
  for_each_seed(2, [&](Random& random) {
    const LpData data = small_lp(random, tuned_dimension());
    expect_answer(rescaled(data, random, 10, 9), glpk_answer(data));
  });
}

}  // namespace
}  // namespace fixdim::testing
