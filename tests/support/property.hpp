/// Seeded property tests. `FIXDIM_CASES` sets their length, and `FIXDIM_SEED` replays one case.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

#include "fixdim/error.hpp"
#include "support/random.hpp"

namespace fixdim::testing {

inline std::uint64_t from_environment(const char* name, std::uint64_t otherwise) {
  const char* const text = std::getenv(name);
  return text == nullptr ? otherwise : std::stoull(text);
}

/// Checks `property(random)` for the seeds from 1, up to the first failure. A case that costs as much as `cost` small
/// ones runs that many times less often.
template <class Property>
void for_each_seed(std::uint64_t cost, Property property) {
  const std::uint64_t only = from_environment("FIXDIM_SEED", 0);
  const std::uint64_t count = only != 0 ? 1 : std::max<std::uint64_t>(from_environment("FIXDIM_CASES", 1000) / cost, 1);
  for (std::uint64_t k = 1; k <= count; ++k) {
    const std::uint64_t seed = only != 0 ? only : k;
    SCOPED_TRACE("FIXDIM_SEED=" + std::to_string(seed));
    Random random(seed);
    ASSERT_NO_THROW(property(random));
    if (::testing::Test::HasFailure()) return;
  }
  std::cout << count << " seeded cases passed\n";
}

/// Matches a call that throws `InvalidInput` with all these words in its message.
template <class... Words>
auto refuses_naming(Words... words) {
  return ::testing::ThrowsMessage<InvalidInput>(::testing::AllOf(::testing::HasSubstr(words)...));
}

}  // namespace fixdim::testing
