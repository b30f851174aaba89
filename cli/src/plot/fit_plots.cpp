#include "plot/fit_plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>

#include "fit/dates.hpp"
#include "plot/chart.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

using regression::Fit;

constexpr std::size_t most_scattered = 2000;
constexpr std::size_t most_in_legend = 7;

struct Range {
  double low = lp::infinity;
  double high = -lp::infinity;

  void add(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

double fitted_value(const ModelMatrix& model, const Fit& fit, const double* predictors) {
  const bool intercept = model.terms.size() > model.columns();
  return std::inner_product(fit.coefficients.begin() + (intercept ? 1 : 0), fit.coefficients.end(), predictors,
                            intercept ? fit.coefficients.front() : 0);
}

/// The response against `across_of(predictors)`, for a fixed random choice of observations.
template <class Across>
std::vector<Point> scattered(const ModelMatrix& model, const Across& across_of) {
  std::minstd_rand engine;
  const std::size_t count = std::min(model.rows(), most_scattered);
  std::vector<Point> points;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t first = k * model.rows() / count;
    const std::size_t row = first + engine() % ((k + 1) * model.rows() / count - first);
    points.push_back({across_of(model.predictors.data() + row * model.columns()), model.response[row]});
  }
  return points;
}

Range range_of(const std::vector<Point>& points, double Point::* coordinate) {
  Range range;
  for (const Point& point : points) range.add(point.*coordinate);
  return range;
}

std::string observations_shown(const ModelMatrix& model) {
  const std::string all = counted(model.rows(), "observation");
  return model.rows() > most_scattered ? fmt::format("{} of the {}", most_scattered, all) : all;
}

std::string label_of(const Fit& fit) {
  return std::isnan(fit.quantile) ? "Minimax" : fmt::format("Quantile {:.4g}", fit.quantile);
}

/// From blue through green to vermilion, as the share goes from 0 to 1.
std::string shade(double share) {
  constexpr std::array<std::array<double, 3>, 4> stops{{{0, 114, 178}, {0, 158, 115}, {230, 159, 0}, {213, 94, 0}}};
  const std::size_t stop = std::min<std::size_t>(2, static_cast<std::size_t>(3 * share));
  std::string code = "#";
  for (std::size_t part = 0; part < 3; ++part) {
    const double level = std::lerp(stops[stop][part], stops[stop + 1][part], 3 * share - static_cast<double>(stop));
    code += fmt::format("{:02x}", std::lround(level));
  }
  return code;
}

Axis predictor_axis(const Term& term, Range range) {
  constexpr double fewest_days = 6;
  if (term.kind != Term::Kind::date) return numeric_axis(shortened(term.name), range.low, range.high, true);
  if (range.high - range.low < fewest_days) {
    const double midnight = std::floor(range.low);
    Axis axis = numeric_axis(fmt::format("{}, in days since {}", shortened(term.name), date_of(midnight)),
                             range.low - midnight, range.high - midnight, true);
    axis.low += midnight;
    axis.high += midnight;
    for (Tick& tick : axis.ticks) tick.at += midnight;
    return axis;
  }
  Axis axis = numeric_axis("", range.low, range.high, false, fewest_days);
  axis.title = shortened(term.name);
  for (Tick& tick : axis.ticks) tick.label = date_of(tick.at);
  return axis;
}

void draw_lines(std::ostream& out, const std::string& file, const ModelMatrix& model, const std::vector<Fit>& fits) {
  const std::vector<Point> points = scattered(model, [](const double* predictor) { return *predictor; });
  const Range span = range_of(points, &Point::x);
  Range height = range_of(points, &Point::y);
  std::vector<std::array<Point, 2>> lines;
  for (const Fit& fit : fits) {
    lines.push_back(
        {{{span.low, fitted_value(model, fit, &span.low)}, {span.high, fitted_value(model, fit, &span.high)}}});
    for (const Point& end : lines.back()) height.add(end.y);
  }

  const Axis across = predictor_axis(model.terms.back(), span);
  Page page(out, "Fitted lines", {file, observations_shown(model)}, page_height(across));
  Chart chart(page, across, numeric_axis(shortened(model.response_name, 36), height.low, height.high, true));
  chart.scatter(points);
  const std::size_t last = fits.size() - 1;
  const std::size_t legend_step = last / (most_in_legend - 1) + 1;
  for (std::size_t k = 0; k <= last; ++k) {
    const std::string ink = shade(static_cast<double>(k) / static_cast<double>(std::max<std::size_t>(last, 1)));
    chart.line(lines[k], ink, false);
    if (k % legend_step != 0 && k != last) continue;
    page.legend(k == 0 ? label_of(fits[k]) : fmt::format("{:.4g}", fits[k].quantile), ink);
  }
}

void draw_agreement(std::ostream& out, const std::string& file, const ModelMatrix& model, const Fit& fit) {
  const std::vector<Point> points =
      scattered(model, [&](const double* predictors) { return fitted_value(model, fit, predictors); });
  const Range span = range_of(points, &Point::x);
  Range height = range_of(points, &Point::y);
  height.add(span.low);
  height.add(span.high);

  const std::string name = shortened(model.response_name, 36);
  const Axis across = numeric_axis("Fitted " + name, span.low, span.high, true);
  Page page(out, "Observed against fitted", {file, observations_shown(model)}, page_height(across));
  Chart chart(page, across, numeric_axis(name, height.low, height.high, true));
  chart.scatter(points);
  chart.line(std::array<Point, 2>{{{span.low, span.low}, {span.high, span.high}}}, colour::follower, false);
  page.legend(label_of(fit), colour::follower);
}

void draw_coefficient(Page& page, Frame frame, const std::string& name, const std::vector<Fit>& fits,
                      std::size_t term) {
  std::vector<Point> estimates;
  std::vector<std::vector<Point>> bands(1);  // An unknown interval ends a band.
  Range height;
  for (const Fit& fit : fits) {
    estimates.push_back({fit.quantile, fit.coefficients[term]});
    height.add(fit.coefficients[term]);
    if (fit.lower.empty() || !std::isfinite(fit.upper[term] - fit.lower[term])) {
      bands.emplace_back();
      continue;
    }
    bands.back().insert(bands.back().begin(), {fit.quantile, fit.lower[term]});
    bands.back().push_back({fit.quantile, fit.upper[term]});
    height.add(fit.lower[term]);
    height.add(fit.upper[term]);
  }
  const Axis levels{.ticks = {{0, "0"}, {0.25, ""}, {0.5, "0.5"}, {0.75, ""}, {1, "1"}}};
  Chart chart(page, levels, numeric_axis("", height.low, height.high, true, 4), frame);
  chart.heading(shortened(name, 28));
  for (const std::vector<Point>& band : bands) {
    if (!band.empty()) chart.area(band, colour::follower);
  }
  chart.line(estimates, colour::follower, fits.size() < 10);
}

void draw_coefficients(std::ostream& out, const std::string& file, const ModelMatrix& model,
                       const std::vector<Fit>& fits, double confidence) {
  std::vector<std::size_t> terms(model.terms.size());
  std::iota(terms.begin(), terms.end(), 0);
  std::erase_if(terms, [&](std::size_t term) { return std::ranges::binary_search(fits.front().dependent, term); });

  const std::size_t abreast = terms.size() == 4 ? 2 : std::clamp<std::size_t>(terms.size(), 1, 3);
  const auto corner_of = [&](std::size_t panel) {
    constexpr double panel_height = 180;
    const std::size_t row = panel / abreast;
    return Point{Frame().right * static_cast<double>(panel % abreast) / static_cast<double>(abreast),
                 Frame().top + panel_height * static_cast<double>(row)};
  };
  const std::string summary =
      fmt::format("Each term's effect on {} against the quantile{}", shortened(model.response_name, 36),
                  fits.front().lower.empty() ? "" : ", with " + shown_share(confidence) + " intervals");
  Page page(out, "Coefficients by quantile", {file, summary}, corner_of(terms.size() + abreast - 1).y - 20);
  for (std::size_t panel = 0; panel < terms.size(); ++panel) {
    const Point corner = corner_of(panel);
    const Frame frame{corner.x + Frame().left, corner.x + Frame().right / static_cast<double>(abreast), corner.y,
                      corner.y + 115};
    draw_coefficient(page, frame, model.terms[terms[panel]].name, fits, terms[panel]);
  }
}

}  // namespace

void draw_fits(std::ostream& out, const std::string& file, const ModelMatrix& model, std::vector<Fit> fits,
               double confidence) {
  std::ranges::sort(fits, {}, &Fit::quantile);
  if (model.columns() == 1 && model.terms.back().kind != Term::Kind::dummy) {
    draw_lines(out, file, model, fits);
  } else if (fits.size() > 1) {
    draw_coefficients(out, file, model, fits, confidence);
  } else {
    draw_agreement(out, file, model, fits.front());
  }
}

}  // namespace fixdim::cli
