#pragma once

#include <gtest/gtest.h>

#include <ostream>
#include <string>

#include "fixdim/status.hpp"
#include "fixdim/verdict.hpp"

namespace fixdim {

inline std::ostream& operator<<(std::ostream& out, Status status) { return out << to_string(status); }

namespace testing {

inline ::testing::AssertionResult accepted(const Verdict& verdict) {
  return ::testing::AssertionResult(verdict.accepted) << verdict.reason;
}

inline ::testing::AssertionResult rejected(const Verdict& verdict, const std::string& words) {
  return ::testing::AssertionResult(!verdict.accepted && verdict.reason.find(words) != std::string::npos)
         << (verdict.accepted ? "accepted" : verdict.reason);
}

}  // namespace testing
}  // namespace fixdim
