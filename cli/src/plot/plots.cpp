#include "plot/plots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

constexpr std::size_t most_bars = 100;
constexpr std::size_t most_named_bars = 32;
constexpr std::size_t longest_bar_name = 18;
constexpr std::size_t most_curve_points = 700;  // One for each pixel.

Axis item_axis(std::span<const PlottedItem> items, const std::vector<std::string>& names) {
  const auto count = static_cast<double>(items.size());
  const std::string title = "Items in the follower's order, by falling profit per weight";
  if (items.size() > most_named_bars) {
    return numeric_axis(items.size() > most_bars ? title + " (each bar is an average)" : title, 0, count, false);
  }
  Axis axis{.title = title, .high = std::max(count, 1.0), .slanted = true};
  for (const PlottedItem& item : items) {
    axis.ticks.push_back(
        {static_cast<double>(axis.ticks.size()) + 0.5, shortened(item_label(names, item.index), longest_bar_name)});
  }
  return axis;
}

/// One bar with the average shares of these items, which start at position `first`.
void draw_bar(Chart& chart, std::size_t first, std::span<const PlottedItem> items) {
  const auto count = static_cast<double>(items.size());
  double interdicted = 0;
  double packed = 0;
  for (const PlottedItem& item : items) {
    interdicted += item.interdicted / count;
    packed += item.packed / count;
  }
  constexpr double margin = 0.08;
  const double from = static_cast<double>(first) + (margin * count);
  const double to = static_cast<double>(first) + ((1 - margin) * count);
  chart.box({from, 0}, {to, interdicted}, colour::leader);
  chart.box({from, interdicted}, {to, interdicted + packed}, colour::follower);
  chart.box({from, interdicted + packed}, {to, 1}, colour::neutral);
}

std::vector<Point> thinned(const std::vector<bilevel::SweepPoint>& points, double bilevel::SweepPoint::* value) {
  const std::size_t count = std::min(points.size(), most_curve_points);
  std::vector<Point> line;
  for (std::size_t step = 0; step < count; ++step) {
    const auto& point = points[step * (points.size() - 1) / std::max<std::size_t>(count - 1, 1)];
    line.push_back({point.budget, point.*value});
  }
  return line;
}

}  // namespace

void draw_plan(std::ostream& out, const Caption& caption, std::span<const PlottedItem> items,
               const std::vector<std::string>& names, std::optional<std::size_t> critical_item) {
  const Axis shares{.title = "Share of the item",
                    .ticks = {{0, "0%"}, {0.25, "25%"}, {0.5, "50%"}, {0.75, "75%"}, {1, "100%"}}};
  const Axis across = item_axis(items, names);
  Page page(out, "The leader's plan", caption, page_height(across));
  Chart chart(page, across, shares);
  page.legend("Interdicted", colour::leader);
  page.legend("Packed", colour::follower);
  page.legend("Left behind", colour::neutral);

  const std::size_t bars = std::min(items.size(), most_bars);
  for (std::size_t bar = 0; bar < bars; ++bar) {
    const std::size_t first = bar * items.size() / bars;
    draw_bar(chart, first, items.subspan(first, ((bar + 1) * items.size() / bars) - first));
  }
  if (critical_item) {
    const auto position = std::ranges::find(items, *critical_item, &PlottedItem::index) - items.begin();
    chart.marker(static_cast<double>(position) + 0.5,
                 "Critical item: " + shortened(item_label(names, critical_item), longest_bar_name));
  }
}

void draw_budget_curve(std::ostream& out, const Caption& caption, std::vector<bilevel::SweepPoint> points,
                       bool objective_is_profit) {
  std::ranges::sort(points, {}, &bilevel::SweepPoint::budget);
  double lowest = 0;
  double highest = 0;
  for (const bilevel::SweepPoint& point : points) {
    lowest = std::min({lowest, point.objective, point.follower_profit});
    highest = std::max({highest, point.objective, point.follower_profit});
  }
  const Axis across = numeric_axis("The leader's budget", points.front().budget, points.back().budget, false);
  Page page(out, "What the budget buys", caption, page_height(across));
  Chart chart(page, across,
              numeric_axis(objective_is_profit ? "The follower's profit" : "Value", lowest, highest, true));
  page.legend("Follower's profit", colour::follower);
  chart.line(thinned(points, &bilevel::SweepPoint::follower_profit), colour::follower);
  if (objective_is_profit) return;
  page.legend("Leader's objective", colour::leader);
  chart.line(thinned(points, &bilevel::SweepPoint::objective), colour::leader);
}

}  // namespace fixdim::cli
