/// Ill-conditioned LPs whose optimum is known exactly: each is a well-conditioned one in small whole numbers, with its
/// few rows or columns mixed by a whole matrix of determinant 1.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iostream>
#include <vector>

#include "lp/checks.hpp"
#include "support/glpk.hpp"
#include "support/lp_data.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;
using Rows = std::vector<std::vector<double>>;

/// Minimise `cost·x` subject to `rows × x = rhs` and bounds. The right-hand side is each row's last number.
struct Standard {
  Rows rows;
  std::vector<double> cost, lower, upper;
};

Standard draw(Random& random, std::size_t dimension, std::size_t lines, bool walls_only) {
  Standard lp{Rows(dimension, std::vector<double>(lines + 1)), {}, {}, {}};
  const int range = random.pick({1, 3, 9, 100});
  const double density = random.pick({0.6, 1.0, 1.0});
  const double walls = walls_only ? 1 : random.pick({0.0, 0.0, 0.3, 1.0});
  const int least_wall_cost = random.pick({-1, 0, 0, 1, 1});
  for (std::size_t j = 0; j < lines; ++j) {
    const bool wall = random.chance(walls);
    lp.lower.push_back(wall ? 0 : random.integer(-1, 0));
    lp.upper.push_back(wall ? infinity : 1);
    lp.cost.push_back(random.integer(wall ? least_wall_cost : -100, 100));
  }
  for (std::vector<double>& row : lp.rows) {
    const int least = random.chance(0.2) ? 0 : -range;
    for (double& entry : row) entry = random.chance(density) ? random.integer(least, range) : 0;
    if (random.chance(0.5)) row.back() = random.integer(-range, range);
  }
  if (dimension > 2 && random.chance(0.1)) {
    for (std::size_t j = 0; j < lines + random.below(2); ++j) lp.rows[2][j] = lp.rows[0][j] + lp.rows[1][j];
  }
  return lp;
}

/// Adds whole multiples of rows to each other, as long as the mixing matrix's entries stay within `most`.
void mix(Rows& rows, Random& random, double most) {
  const std::size_t dimension = rows.size();
  Rows mixing(dimension, std::vector<double>(dimension));
  for (std::size_t i = 0; i < dimension; ++i) mixing[i][i] = 1;
  for (int step = random.integer(1, 3 * static_cast<int>(dimension)); step > 0; --step) {
    const std::size_t from = random.below(dimension);
    const std::size_t to = (from + 1 + random.below(dimension - 1)) % dimension;
    const double factor = random.pick({-1, 1}) * std::floor(std::pow(most, random.real(0.1, 1)));
    const auto sum = [&](const Rows& matrix) {
      std::vector<double> row = matrix[to];
      for (std::size_t j = 0; j < row.size(); ++j) row[j] += factor * matrix[from][j];
      return row;
    };
    const std::vector<double> mixed = sum(mixing);
    if (std::ranges::any_of(mixed, [&](double entry) { return std::abs(entry) > most; })) continue;
    mixing[to] = mixed;
    rows[to] = sum(rows);
  }
}

LpData wide_form(const Standard& lp) {
  LpData data{.rows = lp.rows.size(),
              .columns = lp.cost.size(),
              .cost = lp.cost,
              .entries = {},
              .row_lower = {},
              .lower = lp.lower,
              .upper = lp.upper};
  for (const std::vector<double>& row : lp.rows) {
    data.entries.insert(data.entries.end(), row.begin(), row.end() - 1);
    data.row_lower.push_back(row.back());
  }
  data.row_upper = data.row_lower;
  return data;
}

/// The dual, for an LP whose columns range from 0 to infinity.
LpData tall_form(const Standard& lp) {
  const LpData wide = wide_form(lp);
  return {.rows = wide.columns,
          .columns = wide.rows,
          .cost = wide.row_lower,
          .entries = wide.entries,
          .row_upper = wide.cost,
          .lower = {-infinity},
          .sense = lp::Sense::maximise,
          .column_major = true};
}

class Twins : public EachEngine {
 protected:
  void expect_same_answer(Random& random, std::size_t lines, double most) {
    const std::size_t dimension = 2 + random.below(GetParam() == lp::Engine::megiddo ? 2 : 5);
    const bool tall = random.chance(0.4);
    const auto form = tall ? tall_form : wide_form;
    Standard lp = draw(random, dimension, dimension + 1 + lines, tall);
    const LpData plain = form(lp);
    const Answer expected = reference(plain);
    mix(lp.rows, random, most);
    const LpData twin = form(lp);

    const lp::Solution& solution = solver_.solve(twin.problem());
    ++cases_;
    reframed_ += solution.statistics.reframings > 0 ? 1 : 0;
    repaired_ += solution.statistics.exact_repairs > 0 ? 1 : 0;
    if (solution.status == Status::numerical_trouble) {
      ++troubled_;
      optima_lost_ += expected.status == Status::optimal ? 1 : 0;
      return;
    }
    EXPECT_EQ(solution.status, expected.status);
    EXPECT_NEAR(solution.objective, expected.objective, 1e-9 * std::max(1e-3, std::abs(expected.objective)));
    if (lines < 100) {
      EXPECT_TRUE(proven(twin.problem(), solution));
    }
  }

  void try_small_twin(Random& random) {
    const double most = random.pick({1e3, 1e6, 1e9, 1e12});
    expect_same_answer(random, random.below(random.pick({4U, 20U, 90U})), most);
  }

  void TearDown() override {
    std::cout << cases_ << " twins: " << reframed_ << " reframed, " << repaired_ << " repaired in rationals, "
              << troubled_ << " numerical_trouble, of which " << optima_lost_ << " have an optimum\n";
  }

  std::size_t cases_ = 0, reframed_ = 0, repaired_ = 0, troubled_ = 0, optima_lost_ = 0;

 private:
  /// GLPK's rational simplex, or for a large LP an answer that the checker has proved.
  static Answer reference(const LpData& plain) {
    if (plain.entries.size() > 2000) {
      const lp::Solution solution = lp::solve(plain.problem());
      EXPECT_TRUE(proven(plain.problem(), solution));
      return {solution.status, solution.objective};
    }
    Glpk glpk(plain.problem());
    glpk.solve(Glpk::Method::dual_long_step);
    const Answer exact = glpk.solve_exactly();
    if (exact.status != Status::numerical_trouble) return exact;
    glpk.reset();
    return glpk.solve_exactly();
  }

  lp::Solver solver_{{.engine = GetParam()}};
};
INSTANTIATE_TEST_SUITE_P(Lp, Twins, both_engines, engine_name);

TEST_P(Twins, SmallOnesAreNeverWrongAndNearlyAllSolved) {
  for_each_seed(1, [&](Random& random) { try_small_twin(random); });
  EXPECT_LE(optima_lost_, 1 + (cases_ / 1000));
  EXPECT_LE(troubled_, 2 + (cases_ / 40));
}

/// Sparse columns that mask a near dependence, contradictions below the noise of two doubles, and lost digits.
TEST_P(Twins, RareHardOnesAreRight) {
  for (const unsigned seed : {571U,    726U,    1722U,    2276U,    2734U,    2809U,    4122U,    4192U,   5139U,
                              6405U,   9823U,   12'144U,  14'842U,  19'344U,  21'482U,  22'367U,  33'317U, 44'374U,
                              52'993U, 57'451U, 100'033U, 144'118U, 195'695U, 208'974U, 219'082U, 231'704U}) {
    SCOPED_TRACE(seed);
    Random random(seed);
    try_small_twin(random);
  }
}

TEST_P(Twins, SampledOnesAreNeverWrong) {
  for_each_seed(GetParam() == lp::Engine::megiddo ? 100 : 10, [&](Random& random) {
    const double most = random.pick({1e6, 1e9, 1e12});
    expect_same_answer(random, 2100 + random.below(3000), most);
  });
  EXPECT_LE(troubled_, 2 + (cases_ / 6));
}

TEST_P(Twins, FramesAloneMendAMixOfAThousand) {
  for_each_seed(
      5, [&](Random& random) { expect_same_answer(random, random.chance(0.05) ? 2500 : random.below(90), 1e3); });
  EXPECT_LE(repaired_ + troubled_, cases_ / 100);
}

}  // namespace
}  // namespace fixdim::testing
