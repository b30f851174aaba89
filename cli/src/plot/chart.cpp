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
constexpr double width = 860;
constexpr double left = 96;
constexpr double right = width - 36;
constexpr double top = 100;
constexpr double bottom = 370;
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

/// 1, 2 or 5 times a power of ten, so that at most eight steps cover the span.
double round_step(double span) {
  const double least = span / 8;
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

}  // namespace

Axis numeric_axis(std::string title, double low, double high, bool padded) {
  // Values that agree to six digits are drawn as one, so that the labels stay short.
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= std::max(1e-6 * size, 1e-300)) {
    high = low + std::max(size / 10, 1.0);
    low -= size / 10;
  }
  const double step = round_step(high - low);
  Axis axis{.title = std::move(title),
            .low = padded ? std::floor(low / step) * step : low,
            .high = padded ? std::ceil(high / step) * step : high};
  constexpr double rounding = 1e-6;
  const double first = std::ceil((axis.low / step) - rounding);
  for (int count = 0; first + count <= (axis.high / step) + rounding; ++count) {
    const double at = (first + count) * step;
    axis.ticks.push_back({at, fmt::format("{:.9g}", at)});
  }
  return axis;
}

Chart::Chart(std::ostream& out, std::string_view title, const Caption& caption, Axis across, Axis up)
    : out_(out), across_(std::move(across)), up_(std::move(up)), legend_left_(left) {
  const double height = bottom + (across_.slanted ? 130 : 60);
  const std::string file = shown_path(std::filesystem::path(caption.file).filename().string());
  const std::string heading = fmt::format("{}: {}", title, shortened(file));
  out_ << fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                      R"(font-family="sans-serif" font-size="13" fill="{2}">)"
                      "\n<title>{3}</title>\n"
                      R"(<rect width="{0}" height="{1}" fill="white"/>)"
                      "\n",
                      width, height, colour::ink, xml_text(heading));
  text({left, 30}, R"(font-size="18" font-weight="bold")", heading);
  text({left, 52}, R"(fill="#555555")", caption.summary);
  draw_axes(height);
}

Chart::~Chart() { out_ << "</svg>\n"; }

void Chart::draw_axes(double height) {
  for (const Tick& tick : up_.ticks) {
    stroke({left, top_of(tick.at)}, {right, top_of(tick.at)}, colour::neutral);
    text({left - 8, top_of(tick.at) + 4}, R"(text-anchor="end")", tick.label);
  }
  for (const Tick& tick : across_.ticks) {
    const double x = left_of(tick.at);
    stroke({x, bottom}, {x, bottom + 5}, colour::ink);
    const std::string slant = fmt::format(R"x(text-anchor="end" transform="rotate(-40 {:.1f} {})")x", x, bottom + 18);
    text({x, bottom + 20}, across_.slanted ? slant : R"(text-anchor="middle")", tick.label);
  }
  stroke({left, top}, {left, bottom}, colour::ink);
  stroke({left, bottom}, {right, bottom}, colour::ink);
  text({(left + right) / 2, height - 12}, R"(text-anchor="middle")", across_.title);
  text({-(top + bottom) / 2, 16}, R"x(text-anchor="middle" transform="rotate(-90)")x", up_.title);
}

void Chart::box(Point low, Point high, std::string_view fill) {
  if (high.y <= low.y) return;
  out_ << fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)"
                      "\n",
                      left_of(low.x), top_of(high.y), left_of(high.x) - left_of(low.x), top_of(low.y) - top_of(high.y),
                      fill);
}

void Chart::line(std::span<const Point> points, std::string_view stroke_colour) {
  out_ << fmt::format(R"(<polyline fill="none" stroke="{}" stroke-width="2.5" points=")", stroke_colour);
  for (const auto& [x, y] : points) out_ << fmt::format("{:.1f},{:.1f} ", left_of(x), top_of(y));
  out_ << "\"/>\n";
  if (points.size() > most_dots) return;
  for (const auto& [x, y] : points) {
    out_ << fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"/>)", left_of(x), top_of(y), stroke_colour)
         << '\n';
  }
}

void Chart::marker(double x, std::string_view label) {
  constexpr std::string_view dashed = R"(stroke-width="1.5" stroke-dasharray="5 3")";
  stroke({left_of(x), top - 8}, {left_of(x), bottom}, colour::ink, dashed);
  stroke({legend_left_, legend_line - 5}, {legend_left_ + 13, legend_line - 5}, colour::ink, dashed);
  legend_label(label);
}

void Chart::legend(std::string_view label, std::string_view fill) {
  out_ << fmt::format(R"(<rect x="{}" y="{}" width="13" height="13" fill="{}"/>)", legend_left_, legend_line - 11, fill)
       << '\n';
  legend_label(label);
}

void Chart::legend_label(std::string_view label) {
  text({legend_left_ + 19, legend_line}, "", label);
  legend_left_ += 40 + (letter_width * static_cast<double>(display_width(label)));
}

double Chart::left_of(double x) const {
  return std::lerp(left, right, (x - across_.low) / (across_.high - across_.low));
}

double Chart::top_of(double y) const { return std::lerp(bottom, top, (y - up_.low) / (up_.high - up_.low)); }

void Chart::text(Point pixel, std::string_view attributes, std::string_view content) {
  out_ << fmt::format(R"(<text x="{:.1f}" y="{:.1f}" {}>{}</text>)", pixel.x, pixel.y, attributes, xml_text(content))
       << '\n';
}

void Chart::stroke(Point from, Point to, std::string_view stroke_colour, std::string_view attributes) {
  out_ << fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}" {}/>)", from.x, from.y, to.x, to.y,
                      stroke_colour, attributes)
       << '\n';
}

}  // namespace fixdim::cli
