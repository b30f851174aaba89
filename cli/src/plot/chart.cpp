#include "plot/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <ostream>
#include <utility>

#include "fixdim/io/escape.hpp"
#include "report/text_table.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {
namespace {

// The layout, in pixels.
constexpr double legend_line = 80;
constexpr double letter_width = 7.5;

constexpr std::size_t most_dots = 50;

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : io::printable(text)) {
    escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '"' ? "&quot;" : std::string(1, c);
  }
  return escaped;
}

/// 1, 2 or 5 times a power of ten, so that at most so many steps cover the span.
double round_step(double span, double most_steps) {
  const double least = span / most_steps;
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

}  // namespace

Axis numeric_axis(std::string title, double low, double high, bool padded, double most_steps) {
  // Values that differ only by rounding are drawn as one.
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= std::max(1e-10 * size, 1e-300)) {
    const double room = size > 1e-290 ? size / 10 : 1;
    high = low + room;
    low -= size / 10;
  }
  const double step = round_step(high - low, most_steps);
  Axis axis{.title = std::move(title),
            .low = padded ? std::floor(low / step) * step : low,
            .high = padded ? std::ceil(high / step) * step : high};

  // Where they agree to five digits, as timestamps do, the labels count from a round origin and so stay short.
  const double origin = high - low < 1e-5 * size ? std::floor(low / (100 * step)) * 100 : 0;
  if (origin != 0) axis.title += fmt::format("{}(add {:.14g})", axis.title.empty() ? "" : " ", origin * step);
  constexpr double rounding = 1e-4;
  const double first = std::ceil((axis.low / step) - rounding);
  for (int count = 0; first + count <= (axis.high / step) + rounding; ++count) {
    axis.ticks.push_back({(first + count) * step, fmt::format("{:.9g}", (first + count - origin) * step)});
  }
  return axis;
}

double page_height(const Axis& across) { return Frame().bottom + (across.slanted ? 130 : 60); }

Page::Page(std::ostream& out, std::string_view title, const Caption& caption, double height) : out_(out) {
  const std::string file = shown_path(std::filesystem::path(caption.file).filename().string());
  const std::string heading = fmt::format("{}: {}", title, shortened(file));
  element(fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                      R"(font-family="sans-serif" font-size="13" fill="{2}">)",
                      width, height, colour::ink));
  element(fmt::format("<title>{}</title>", xml_text(heading)));
  element(fmt::format(R"(<rect width="{}" height="{}" fill="white"/>)", width, height));
  text({Frame().left, 30}, R"(font-size="18" font-weight="bold")", heading);
  text({Frame().left, 52}, R"(fill="#555555")", caption.summary);
}

Page::~Page() { element("</svg>"); }

void Page::element(std::string_view markup) { out_ << markup << '\n'; }

void Page::text(Point at, std::string_view attributes, std::string_view content) {
  if (content.empty()) return;
  element(fmt::format(R"(<text x="{:.1f}" y="{:.1f}" {}>{}</text>)", at.x, at.y, attributes, xml_text(content)));
}

void Page::stroke(Point from, Point to, std::string_view stroke_colour, std::string_view attributes) {
  element(fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}" {}/>)", from.x, from.y, to.x, to.y,
                      stroke_colour, attributes));
}

void Page::legend(std::string_view label, std::string_view fill) {
  element(
      fmt::format(R"(<rect x="{}" y="{}" width="13" height="13" fill="{}"/>)", legend_left_, legend_line - 11, fill));
  legend_label(label);
}

void Page::legend_stroke(std::string_view label, std::string_view attributes) {
  stroke({legend_left_, legend_line - 5}, {legend_left_ + 13, legend_line - 5}, colour::ink, attributes);
  legend_label(label);
}

void Page::legend_label(std::string_view label) {
  text({legend_left_ + 19, legend_line}, "", label);
  legend_left_ += 40 + (letter_width * static_cast<double>(display_width(label)));
}

Chart::Chart(Page& page, Axis across, Axis up, Frame frame)
    : page_(page), across_(std::move(across)), up_(std::move(up)), frame_(frame) {
  const auto [left, right, top, bottom] = frame_;
  for (const Tick& tick : up_.ticks) {
    page_.stroke({left, top_of(tick.at)}, {right, top_of(tick.at)}, colour::neutral);
    page_.text({left - 8, top_of(tick.at) + 4}, R"(text-anchor="end")", tick.label);
  }
  for (const Tick& tick : across_.ticks) {
    const double x = left_of(tick.at);
    page_.stroke({x, bottom}, {x, bottom + 5}, colour::ink);
    const std::string slant = fmt::format(R"x(text-anchor="end" transform="rotate(-40 {:.1f} {})")x", x, bottom + 18);
    page_.text({x, bottom + 20}, across_.slanted ? slant : R"(text-anchor="middle")", tick.label);
  }
  page_.stroke({left, top}, {left, bottom}, colour::ink);
  page_.stroke({left, bottom}, {right, bottom}, colour::ink);
  page_.text({(left + right) / 2, bottom + (across_.slanted ? 118 : 44)}, R"(text-anchor="middle")", across_.title);
  page_.text({-(top + bottom) / 2, left - 80}, R"x(text-anchor="middle" transform="rotate(-90)")x", up_.title);
}

void Chart::heading(std::string_view text) {
  page_.text({frame_.left, frame_.top - 12}, R"(font-weight="bold")", text);
}

void Chart::box(Point low, Point high, std::string_view fill) {
  if (high.y <= low.y) return;
  page_.element(fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)", left_of(low.x),
                            top_of(high.y), left_of(high.x) - left_of(low.x), top_of(low.y) - top_of(high.y), fill));
}

void Chart::line(std::span<const Point> points, std::string_view stroke_colour, bool dotted) {
  page_.element(fmt::format(R"(<polyline fill="none" stroke="{}" stroke-width="2.5" points="{}"/>)", stroke_colour,
                            pixels(points)));
  if (!dotted || points.size() > most_dots) return;
  for (const auto& [x, y] : points) {
    page_.element(
        fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"/>)", left_of(x), top_of(y), stroke_colour));
  }
}

void Chart::scatter(std::span<const Point> points) {
  page_.element(fmt::format(R"(<g fill-opacity="{}">)", points.size() > 500 ? 0.2 : 0.45));
  for (const auto& [x, y] : points) {
    page_.element(fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.5"/>)", left_of(x), top_of(y)));
  }
  page_.element("</g>");
}

void Chart::area(std::span<const Point> outline, std::string_view fill) {
  page_.element(fmt::format(R"(<polygon fill="{}" fill-opacity="0.25" points="{}"/>)", fill, pixels(outline)));
}

void Chart::marker(double x, std::string_view label) {
  constexpr std::string_view dashed = R"(stroke-width="1.5" stroke-dasharray="5 3")";
  page_.stroke({left_of(x), frame_.top - 8}, {left_of(x), frame_.bottom}, colour::ink, dashed);
  page_.legend_stroke(label, dashed);
}

double Chart::left_of(double x) const {
  return std::lerp(frame_.left, frame_.right, (x - across_.low) / (across_.high - across_.low));
}

double Chart::top_of(double y) const {
  return std::lerp(frame_.bottom, frame_.top, (y - up_.low) / (up_.high - up_.low));
}

std::string Chart::pixels(std::span<const Point> points) const {
  std::string list;
  for (const auto& [x, y] : points) list += fmt::format("{:.1f},{:.1f} ", left_of(x), top_of(y));
  return list;
}

}  // namespace fixdim::cli
