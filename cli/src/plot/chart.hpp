/// An SVG canvas with a title, two axes and a legend. Callers give positions in the data's units.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "plot/plots.hpp"

namespace fixdim::cli {

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
namespace colour {
inline constexpr std::string_view leader = "#d55e00";
inline constexpr std::string_view follower = "#0072b2";
inline constexpr std::string_view neutral = "#e2e2e2";
inline constexpr std::string_view ink = "#222222";
}  // namespace colour

struct Tick {
  double at;
  std::string label;
};

struct Axis {
  std::string title{};
  double low = 0;
  double high = 1;
  std::vector<Tick> ticks{};
  bool slanted = false;  ///< For labels that are names.
};

/// An axis from `low` to `high` with ticks at round numbers. A padded one also ends on ticks.
Axis numeric_axis(std::string title, double low, double high, bool padded);

struct Point {
  double x;
  double y;
};

class Chart {
 public:
  /// Draws the frame. The destructor ends the document.
  Chart(std::ostream& out, std::string_view title, const Caption& caption, Axis across, Axis up);
  Chart(const Chart&) = delete;
  Chart& operator=(const Chart&) = delete;
  ~Chart();

  void box(Point low, Point high, std::string_view fill);
  void line(std::span<const Point> points, std::string_view stroke_colour);

  /// A dashed line over the chart's whole height, with its entry in the legend.
  void marker(double x, std::string_view label);

  void legend(std::string_view label, std::string_view fill);

 private:
  double left_of(double x) const;
  double top_of(double y) const;
  void text(Point pixel, std::string_view attributes, std::string_view content);
  void stroke(Point from, Point to, std::string_view stroke_colour, std::string_view attributes = "");
  void legend_label(std::string_view label);
  void draw_axes(double height);

  std::ostream& out_;
  Axis across_;
  Axis up_;
  double legend_left_;
};

}  // namespace fixdim::cli
