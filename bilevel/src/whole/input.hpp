/// What the solver and the checker for whole items both refuse.
#pragma once

#include <algorithm>

#include "base/input_checks.hpp"
#include "fixdim/bilevel/instance.hpp"

namespace fixdim::bilevel::whole {

inline void require_valid_and_plain(const Instance& instance) {
  const auto require = [&](const char* field, std::span<const double> values, Sign sign) {
    require_length(field, values.size(), instance.profit.size(), "profit");
    require_each_valid(field, values, sign);
  };
  require("profit", instance.profit, Sign::any);
  require("weight", instance.weight, Sign::non_negative);
  require("interdiction_cost", instance.interdiction_cost, Sign::non_negative);
  if (!instance.leader_x.empty()) require("leader_x", instance.leader_x, Sign::any);
  if (!instance.leader_y.empty()) require("leader_y", instance.leader_y, Sign::any);
  require_valid("capacity", instance.capacity, Sign::non_negative);
  require_valid("budget", instance.budget, Sign::non_negative);

  for (std::size_t i = 0; i < instance.profit.size(); ++i) {
    const bool priced = !instance.leader_x.empty() && instance.leader_x[i] != 0;
    if (!priced && (instance.leader_y.empty() || instance.leader_y[i] == instance.profit[i])) continue;
    throw InvalidInput(element_name(priced ? "leader_x" : "leader_y", i) +
                       (priced ? ": is not 0" : ": is not the profit") +
                       ", but whole items need the plain objective, where the leader minimises the follower's profit");
  }
}

}  // namespace fixdim::bilevel::whole
