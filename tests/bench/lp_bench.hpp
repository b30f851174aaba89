#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/lp_data.hpp"

namespace fixdim::bench {

/// Makes a case's inputs when the case runs.
using LpInputs = std::function<std::vector<testing::LpData>()>;

/// Adds the LP engine's case, and the same inputs read and solved by the peers under every setting.
void add_lp_with_yardsticks(const std::string& name, const LpInputs& inputs, int peer_rounds);

}  // namespace fixdim::bench
