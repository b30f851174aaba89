/// Seeded property tests. `FIXDIM_CASES` sets their length, and `FIXDIM_SEED` replays one case.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "fixdim/error.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

inline std::uint64_t from_environment(const char* name, std::uint64_t otherwise) {
  const char* const text = std::getenv(name);
  return text == nullptr ? otherwise : std::stoull(text);
}

/// Checks `property(random)` for the seeds from 1, until ten have failed. A case that costs as much as `cost` small
/// ones runs that many times less often.
template <class Property>
void for_each_seed(std::uint64_t cost, Property property) {
  const std::uint64_t only = from_environment("FIXDIM_SEED", 0);
  const std::uint64_t count = std::max<std::uint64_t>(from_environment("FIXDIM_CASES", 1000) / cost, 1);
  const ::testing::TestResult& result = *::testing::UnitTest::GetInstance()->current_test_info()->result();
  std::uint64_t passed = 0;
  std::vector<std::uint64_t> failed;
  for (std::uint64_t seed = only != 0 ? only : 1; seed <= (only != 0 ? only : count) && failed.size() < 10; ++seed) {
    SCOPED_TRACE("FIXDIM_SEED=" + std::to_string(seed));
    const int failures_before = result.total_part_count();
    Random random(seed);
    EXPECT_NO_THROW(property(random));
    if (result.total_part_count() == failures_before) {
      ++passed;
    } else {
      failed.push_back(seed);
    }
  }
  std::cout << passed << " seeds passed; failed: " << ::testing::PrintToString(failed) << "\n";
}

/// Matches a call that throws `InvalidInput` with all these words in its message.
template <class... Words>
auto refuses_naming(const Words&... words) {
  return ::testing::ThrowsMessage<InvalidInput>(::testing::AllOf(::testing::HasSubstr(words)...));
}

}  // namespace fixdim::testing
