#include "support/everyday_fit.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace fixdim::testing {
namespace {

double to_decimals(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(value * scale) / scale;
}

Column column_of(std::size_t points, const std::function<double(std::size_t)>& entry) {
  Column column(points);
  for (std::size_t i = 0; i < points; ++i) column[i] = entry(i);
  return column;
}

Column everyday_column(std::size_t points, Random& random) {
  const double share = random.pick({0.5, 0.05, 0.002});
  const std::vector<std::function<double(std::size_t)>> kinds = {
      [&](std::size_t) { return random.integer(1990, 2025); },
      [&](std::size_t) { return 1.7e9 + random.integer(0, 30 * 86'400); },
      [&](std::size_t i) { return 1.7e12 + 1000 * static_cast<double>(i); },
      [&](std::size_t i) { return 45'000 + static_cast<double>(i % 365); },
      [&](std::size_t) { return random.chance(share) ? 1 : 0; },
      [&](std::size_t) { return random.integer(0, 5); },
      [&](std::size_t) { return random.chance(0.9) ? 0 : random.integer(1, 999); },
      [&](std::size_t) { return random.chance(0.02) ? -9999 : random.integer(0, 99); },
      [&](std::size_t) { return to_decimals(std::exp(10 + 1.5 * random.normal()), 2); },
      [&](std::size_t) { return to_decimals(1e-4 * random.normal(), 8); },
      [&](std::size_t) { return to_decimals(170 + 10 * random.normal(), 1); },
      [&](std::size_t) { return to_decimals(52.5 + 0.01 * random.normal(), 6); },
      [&](std::size_t) { return to_decimals(random.heavy_tailed(), 3); },
      [&](std::size_t) { return random.normal(); }};
  return column_of(points, kinds[random.below(kinds.size())]);
}

void add_effect(const Column& term, double effect, Column& response) {
  const auto [least, most] = std::ranges::minmax(term);
  for (std::size_t i = 0; least < most && i < term.size(); ++i)
    response[i] += effect * ((term[i] - least) / (most - least) - 0.5);
}

}  // namespace

Fit everyday_fit(std::size_t points, Random& random) {
  Fit fit{{Column(points, 1)}, column_of(points, [&](std::size_t) { return random.normal(); })};
  for (int terms = random.integer(1, 6); terms > 0; --terms) {
    fit.terms.push_back(everyday_column(points, random));
    add_effect(fit.terms.back(), 4 * random.normal(), fit.response);
  }
  const std::vector<double (*)(double)> kinds = {
      [](double y) { return to_decimals(5000 + 100 * y, 2); }, [](double y) { return std::round(y); },
      [](double y) { return to_decimals(std::max(y, 0.0), 1); }, [](double y) { return 1e9 + 1e6 * y; },
      [](double y) { return y > 0 ? 1.0 : 0.0; }};
  std::ranges::transform(fit.response, fit.response.begin(), kinds[random.below(kinds.size())]);
  return fit;
}

void add_derived_terms(Fit& fit, Random& random) {
  const Column first = fit.terms[1];
  const Column last = fit.terms.back();
  const std::vector<std::function<double(std::size_t)>> kinds = {
      [&](std::size_t i) { return first[i] * first[i]; },
      [&](std::size_t i) { return to_decimals(2.54 * first[i], 6); }, [&](std::size_t i) { return first[i] + last[i]; },
      [&](std::size_t i) { return first[i]; }};
  if (const std::size_t kind = random.below(kinds.size() + 1); kind < kinds.size()) {
    fit.terms.push_back(column_of(first.size(), kinds[kind]));
    return;
  }
  const Column levels = column_of(first.size(), [&](std::size_t) { return random.integer(0, 3); });
  for (const double level : {0, 1, 2, 3})
    fit.terms.push_back(column_of(first.size(), [&](std::size_t i) { return levels[i] == level ? 1 : 0; }));
}

}  // namespace fixdim::testing
