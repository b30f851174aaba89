#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "fixdim/lp/options.hpp"

namespace fixdim::bilevel {

/// Which of several equally profitable replies the follower picks: the leader's best, or the leader's worst.
enum class Follower : std::uint8_t { optimistic, pessimistic };

enum class Method : std::uint8_t {
  search,     ///< Solves a few subproblems and rules out the others with their dual bounds.
  enumerate,  ///< Solves every subproblem, as the paper does: O(n²).
};

/// Steps settled so far, out of all: critical items in `solve` and `profile`, budgets in `sweep`.
struct Progress {
  std::size_t done = 0;
  std::size_t total = 0;
};

struct Options {
  Follower follower = Follower::optimistic;
  Method method = Method::search;
  lp::Engine engine = lp::Engine::sampling;

  /// Neighbouring ratios of profit to weight tie when at most this many doubles apart, so that 0.3/3 ties with 0.1/1.
  /// Exact mode ignores it.
  unsigned tie_ulps = 4;

  unsigned threads = 0;  ///< 0 uses every processor that it may. The result does not depend on it.
  std::optional<std::chrono::duration<double>> time_limit{};
  StopToken stop{};

  /// Called after each step, never by two threads at once.
  std::function<void(const Progress&)> on_progress{};
};

}  // namespace fixdim::bilevel
