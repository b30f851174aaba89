#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "fixdim/stop.hpp"

namespace fixdim::lp {

enum class Engine : std::uint8_t {
  sampling,  ///< Clarkson's sampling over a long-step dual simplex. The fast one.
  megiddo,   ///< Megiddo's multidimensional search: no random numbers, linear in the worst case.
};

/// The largest dimension, that is the smaller of the row and column counts, that an engine accepts.
constexpr std::size_t max_dimension(Engine engine) { return engine == Engine::megiddo ? 4 : 256; }

struct Options {
  Engine engine = Engine::sampling;
  unsigned threads = 0;  ///< 0 uses every processor that it may. The result does not depend on it.
  std::optional<std::chrono::duration<double>> time_limit{};
  StopToken stop{};
  bool reduced_costs = false;  ///< Whether to fill `Solution::reduced_costs`.
};

}  // namespace fixdim::lp
