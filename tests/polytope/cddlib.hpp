/// Independent answers, from cddlib in GMP's rationals.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace fixdim::testing {

/// Rows `a·x ≤ limit` in whole numbers, each with its limit last.
struct WholeRows {
  std::size_t columns = 0;
  std::vector<std::vector<long>> rows{};
  std::vector<std::size_t> equalities{};
};

struct Description {
  int dimension = -1;
  std::vector<std::size_t> equalities{};
  std::vector<std::size_t> facets{};

  /// The greatest value of each coordinate, as a fraction or "inf".
  std::vector<std::string> upper{};
};

/// None if the tests were built without cddlib.
std::optional<Description> describe_by_cddlib(const WholeRows& system);

}  // namespace fixdim::testing
