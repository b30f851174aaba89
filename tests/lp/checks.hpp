#pragma once

#include <gtest/gtest.h>

#include <string>

#include "fixdim/lp.hpp"
#include "support/assertions.hpp"

namespace fixdim::testing {

/// Whether the certificate proves the status, and the solution keeps every other promise of `lp::Solution`.
::testing::AssertionResult proven(const lp::Problem& problem, const lp::Solution& solution);

/// Whether two solutions agree to the last bit.
::testing::AssertionResult identical(const lp::Solution& a, const lp::Solution& b);

/// A suite that runs once for each engine.
class EachEngine : public ::testing::TestWithParam<lp::Engine> {
 protected:
  static lp::Options options() { return {.engine = GetParam()}; }

  /// Solves, and expects a proof of this status.
  static lp::Solution solve(const lp::Problem& problem, Status expected = Status::optimal);

  /// Expects a proven optimum within 1e-9 of this one, or of 1 if it is zero.
  static lp::Solution expect_optimum(const lp::Problem& problem, double objective);
};

inline std::string engine_name(const ::testing::TestParamInfo<lp::Engine>& info) {
  return info.param == lp::Engine::sampling ? "sampling" : "megiddo";
}

inline const auto both_engines = ::testing::Values(lp::Engine::sampling, lp::Engine::megiddo);

}  // namespace fixdim::testing
