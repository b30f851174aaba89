/// An SVG page with a title and a legend, and the charts on it.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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
Axis numeric_axis(std::string title, double low, double high, bool padded, double most_steps = 8);

struct Point {
  double x;
  double y;
};

struct Caption {
  std::string file;
  std::string summary;
};

/// A chart's place on the page, in pixels. Its labels lie outside. The default is for a page with one chart.
struct Frame {
  double left = 96;
  double right = 824;
  double top = 100;
  double bottom = 370;
};

/// For a page with one chart.
double page_height(const Axis& across);

/// Takes positions in pixels.
class Page {
 public:
  static constexpr double width = 860;

  /// The destructor ends the document.
  Page(std::ostream& out, std::string_view title, const Caption& caption, double height);
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;
  ~Page();

  void element(std::string_view markup);
  void text(Point at, std::string_view attributes, std::string_view content);
  void stroke(Point from, Point to, std::string_view stroke_colour, std::string_view attributes = "");

  void legend(std::string_view label, std::string_view fill);
  void legend_stroke(std::string_view label, std::string_view attributes);

 private:
  void legend_label(std::string_view label);

  std::ostream& out_;
  double legend_left_ = Frame().left;
};

/// Two axes on a page. Takes positions in the data's units.
class Chart {
 public:
  /// Draws the axes.
  Chart(Page& page, Axis across, Axis up, Frame frame = {});

  /// A bold line of text above the chart.
  void heading(std::string_view text);

  void box(Point low, Point high, std::string_view fill);

  /// With a dot on each point, if they are `dotted` and few.
  void line(std::span<const Point> points, std::string_view stroke_colour, bool dotted = true);

  void scatter(std::span<const Point> points);

  /// A translucent polygon.
  void area(std::span<const Point> outline, std::string_view fill);

  /// A dashed line over the chart's whole height, with its entry in the legend.
  void marker(double x, std::string_view label);

 private:
  double left_of(double x) const;
  double top_of(double y) const;
  std::string pixels(std::span<const Point> points) const;

  Page& page_;
  Axis across_;
  Axis up_;
  Frame frame_;
};

}  // namespace fixdim::cli
