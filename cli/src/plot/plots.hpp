/// The SVG plots of a bilevel knapsack. Their size does not grow with the data.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fixdim/bilevel/solution.hpp"
#include "plot/chart.hpp"

namespace fixdim::cli {

struct PlottedItem {
  std::size_t index;  ///< In the file's order.
  double interdicted;
  double packed;
};

/// The items come in the follower's order.
void draw_plan(std::ostream& out, const Caption& caption, std::span<const PlottedItem> items,
               const std::vector<std::string>& names, std::optional<std::size_t> critical_item);

/// The follower's profit gets a line of its own unless it is the objective.
void draw_budget_curve(std::ostream& out, const Caption& caption, std::vector<bilevel::SweepPoint> points,
                       bool objective_is_profit);

}  // namespace fixdim::cli
