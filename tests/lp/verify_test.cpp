/// The checker on certificates written out here, so that no solver vouches for it.
#include <cmath>
#include <functional>
#include <string>

#include "support/assertions.hpp"
#include "support/lp_data.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;

struct Claim {
  LpData data;
  lp::Solution solution;

  Verdict verdict(double tolerance = default_verify_tolerance) const {
    return lp::verify(data.problem(), solution, tolerance);
  }

  Verdict after(const std::function<void(lp::Solution&)>& forge) const {
    Claim forged = *this;
    forge(forged.solution);
    return forged.verdict();
  }
};

Claim optimal() {
  return {{.rows = 2,
           .columns = 3,
           .cost = {-10, -8, -6},
           .entries = {3, 1, 3, 2, 2, 2},
           .row_upper = {2, 3},
           .upper = {1.0}},
          {.status = Status::optimal, .objective = -34.0 / 3, .x = {1.0 / 3, 1, 0}, .duals = {-10.0 / 3, 0}}};
}

/// x + y ≥ 3 and x + y ≤ 2, over free columns.
Claim infeasible() {
  return {{.rows = 2,
           .columns = 2,
           .entries = {1, 1, 1, 1},
           .row_lower = {3, -infinity},
           .row_upper = {infinity, 2},
           .lower = {-infinity}},
          {.status = Status::infeasible, .ray = {1, -1}}};
}

/// Minimise −x with x − y ≤ 1.
Claim unbounded() {
  return {{.rows = 1, .columns = 2, .cost = {-1, 0}, .entries = {1, -1}, .row_upper = {1.0}},
          {.status = Status::unbounded, .x = {0, 0}, .ray = {1, 1}}};
}

TEST(LpVerify, AcceptsEachKindOfProof) {
  for (const Claim& claim : {optimal(), infeasible(), unbounded()}) EXPECT_TRUE(accepted(claim.verdict()));
}

TEST(LpVerify, ReportsTheGapThatRoundingLeaves) {
  EXPECT_GT(optimal().verdict().gap, 0);
  EXPECT_LT(optimal().verdict().gap, 1e-14);
  EXPECT_FALSE(optimal().verdict(0).accepted);
}

TEST(LpVerify, MaximisingTurnsTheDuals) {
  Claim claim = optimal();
  claim.data.cost = {10, 8, 6};
  claim.data.sense = lp::Sense::maximise;
  claim.data.offset = 1;
  claim.solution.objective = 37.0 / 3;
  EXPECT_TRUE(rejected(claim.verdict(), "row 0"));
  claim.solution.duals[0] = 10.0 / 3;
  EXPECT_TRUE(accepted(claim.verdict()));
}

TEST(LpVerify, RejectsForgedOptima) {
  const Claim claim = optimal();
  EXPECT_TRUE(rejected(claim.after([](auto& s) { s.objective -= 1e-6; }), "but x gives"));
  EXPECT_TRUE(rejected(claim.after([](auto& s) { s.x[0] += 1e-6; }), "row 0"));
  EXPECT_TRUE(rejected(claim.after([](auto& s) { s.x[2] = -1e-300; }), "column 2"));
  EXPECT_TRUE(rejected(claim.after([](auto& s) { s.duals[0] = -3; }), "duals prove"));
  EXPECT_TRUE(rejected(claim.after([](auto& s) { s.duals[1] = 1e-300; }), "infinite bound"));
  EXPECT_TRUE(rejected(claim.after([](auto& s) { s.reduced_costs = {0, -14.0 / 3, 5}; }), "reduced_costs[2]"));
  EXPECT_TRUE(rejected(claim.after([](auto& s) { s.x[0] = 0, s.objective = -8; }), "duals prove"));
}

TEST(LpVerify, RejectsForgedRays) {
  EXPECT_TRUE(rejected(infeasible().after([](auto& s) { s.ray = {0, 0}; }), "margin"));
  EXPECT_TRUE(rejected(infeasible().after([](auto& s) { s.ray = {-1, 1}; }), "row 0"));
  EXPECT_TRUE(rejected(infeasible().after([](auto& s) { s.ray = {1, -0.9}; }), "column 0"));
  EXPECT_TRUE(rejected(unbounded().after([](auto& s) { s.ray = {1, 0.9}; }), "row 0"));
  EXPECT_TRUE(rejected(unbounded().after([](auto& s) { s.ray = {-1, 1}; }), "column 0"));
  EXPECT_TRUE(rejected(unbounded().after([](auto& s) { s.ray = {0, 1}; }), "improve"));
  EXPECT_TRUE(rejected(unbounded().after([](auto& s) { s.x = {2, 0}; }), "infeasible"));
}

TEST(LpVerify, AZeroMarginProvesNothing) {
  Claim claim = infeasible();
  claim.data.row_lower[0] = 2;
  EXPECT_TRUE(rejected(claim.verdict(), "margin"));
}

TEST(LpVerify, BoundsThatLeaveNoValueProveOnlyInfeasibility) {
  Claim claim = optimal();
  claim.data.lower = {0, 1, 0};
  claim.data.upper = {1, std::nextafter(1.0, 0.0), 1};
  EXPECT_TRUE(rejected(claim.verdict(), "no value"));
  claim.solution = {.status = Status::infeasible, .ray = {0, 0}};
  EXPECT_TRUE(accepted(claim.verdict()));
}

TEST(LpVerify, VerdictDoesNotDependOnARowsUnit) {
  for (const double unit : {1e-200, 1e-9, 1e9, 1e200}) {
    Claim claim = optimal();
    for (std::size_t j = 0; j < 3; ++j) claim.data.at(0, j) *= unit;
    claim.data.row_upper[0] *= unit;
    claim.solution.duals[0] /= unit;
    EXPECT_TRUE(accepted(claim.verdict()));
    EXPECT_TRUE(rejected(claim.after([](auto& s) { s.x[0] += 1e-6; }), "row 0"));
  }
}

TEST(LpVerify, RejectsMalformedSolutions) {
  EXPECT_TRUE(rejected(optimal().after([](auto& s) { s.status = Status::time_limit; }), "time_limit"));
  EXPECT_TRUE(rejected(optimal().after([](auto& s) { s.x.pop_back(); }), "x: has 2"));
  EXPECT_TRUE(rejected(optimal().after([](auto& s) { s.duals.clear(); }), "duals: has 0"));
  EXPECT_TRUE(rejected(optimal().after([](auto& s) { s.reduced_costs = {0}; }), "reduced_costs: has 1"));
  EXPECT_TRUE(rejected(optimal().after([](auto& s) { s.objective = std::nan(""); }), "objective"));
  EXPECT_TRUE(rejected(optimal().after([](auto& s) { s.x[1] = std::nan(""); }), "x[1]"));
  EXPECT_TRUE(rejected(optimal().after([](auto& s) { s.duals[1] = -infinity; }), "duals[1]"));
  EXPECT_TRUE(rejected(infeasible().after([](auto& s) { s.ray.clear(); }), "ray: has 0"));
  EXPECT_TRUE(rejected(unbounded().after([](auto& s) { s.ray[0] = infinity; }), "ray[0]"));
}

TEST(LpVerify, RefusesABadProblemOrTolerance) {
  EXPECT_THAT([] { optimal().verdict(-1); }, refuses_naming("tolerance"));
  Claim claim = optimal();
  claim.data.row_upper[1] = std::nan("");
  EXPECT_THAT([&] { claim.verdict(); }, refuses_naming("row 1", "NaN"));
  claim.data.row_upper = {1, 2, 3};
  EXPECT_THAT([&] { claim.verdict(); }, refuses_naming("row bounds"));
  claim = optimal();
  claim.data.at(1, 2) = infinity;
  EXPECT_THAT([&] { claim.verdict(); }, refuses_naming("matrix(1, 2)"));
}

}  // namespace
}  // namespace fixdim::testing
