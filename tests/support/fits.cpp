#include "support/fits.hpp"

#include <cmath>

#include "support/random.hpp"

namespace fixdim::testing {

LpData median_lp(const Fit& fit) {
  LpData data{.rows = fit.terms.size(),
              .columns = fit.response.size(),
              .cost = fit.response,
              .entries = {},
              .row_lower = {0.0},
              .row_upper = {0.0},
              .lower = {-1.0},
              .upper = {1.0},
              .sense = lp::Sense::maximise};
  for (const Column& term : fit.terms) data.entries.insert(data.entries.end(), term.begin(), term.end());
  return data;
}

LpData median_lp_with_slacks(const Fit& fit) {
  const std::size_t points = fit.response.size();
  const std::size_t terms = fit.terms.size();
  LpData data{.rows = points, .columns = terms + 2 * points, .row_lower = fit.response, .row_upper = fit.response};
  data.lower.assign(terms, -lp::infinity);
  data.lower.resize(data.columns, 0);
  for (std::size_t i = 0; i < points; ++i) {
    for (std::size_t j = 0; j < terms; ++j) data.at(i, j) = fit.terms[j][i];
    data.at(i, terms + i) = data.cost[terms + i] = data.cost[terms + points + i] = 1;
    data.at(i, terms + points + i) = -1;
  }
  return data;
}

LpData minimax_lp(const Fit& fit) {
  LpData data{
      .rows = 2 * fit.response.size(), .columns = fit.terms.size() + 1, .row_upper = {}, .lower = {-lp::infinity}};
  data.cost.back() = 1;
  for (std::size_t i = 0; i < data.rows; ++i) {
    const double sign = i % 2 == 0 ? 1 : -1;
    for (std::size_t j = 0; j < fit.terms.size(); ++j) data.at(i, j) = sign * fit.terms[j][i / 2];
    data.at(i, fit.terms.size()) = -1;
    data.row_upper.push_back(sign * fit.response[i / 2]);
  }
  return data;
}

LpData with_bounds_as_rows(const LpData& given) {
  const LpData each = given.spelled_out();
  LpData data = each.column_major ? each.relaid() : each;
  data.rows += data.columns;
  data.entries.resize(data.rows * data.columns);
  for (std::size_t j = 0; j < data.columns; ++j) data.at(each.rows + j, j) = 1;
  data.row_lower.insert(data.row_lower.end(), each.lower.begin(), each.lower.end());
  data.row_upper.insert(data.row_upper.end(), each.upper.begin(), each.upper.end());
  data.lower = {-lp::infinity};
  data.upper = {lp::infinity};
  return data;
}

Fit with_opposite_terms(Fit fit) {
  for (std::size_t j = 0, terms = fit.terms.size(); j < terms; ++j) {
    fit.terms.push_back(fit.terms[j]);
    for (double& entry : fit.terms.back()) entry = -entry;
  }
  return fit;
}

Fit polynomial_fit(std::size_t points, int degree, double origin, int span, std::uint64_t seed) {
  Random random(seed);
  Fit fit{std::vector<Column>(static_cast<std::size_t>(degree) + 1), {}};
  for (std::size_t i = 0; i < points; ++i) {
    const double x = random.integer(0, span);
    double power = 1;
    for (Column& term : fit.terms) {
      term.push_back(power);
      power *= origin + x;
    }
    fit.response.push_back(std::round(1000 * std::sin(3 * x / span) + 100 * random.normal()));
  }
  return fit;
}

Fit curve_fit(std::size_t points, int degree, Polynomials kind, std::uint64_t seed) {
  Random random(seed);
  Fit fit{std::vector<Column>(static_cast<std::size_t>(degree) + 1), {}};
  for (std::size_t i = 0; i < points; ++i) {
    const double x = random.real();
    double k = 0;
    for (Column& term : fit.terms) {
      term.push_back(kind == Polynomials::powers ? std::pow(x, k) : std::cos(k * std::acos(2 * x - 1)));
      ++k;
    }
    fit.response.push_back(std::sin(9 * x) + 0.1 * random.normal());
  }
  return fit;
}

Fit two_units_fit(std::size_t points, bool raw, std::uint64_t seed) {
  Random random(seed);
  Fit fit{std::vector<Column>(3), {}};
  for (std::size_t i = 0; i < points; ++i) {
    const double inches = random.real(55, 80);
    const double centimetres = std::round(2.54e6 * inches) / 1e6;
    fit.terms[0].push_back(1);
    fit.terms[1].push_back(inches);
    fit.terms[2].push_back(raw ? centimetres : std::fma(-2.54, inches, centimetres));
    fit.response.push_back(2 * inches + 10 * random.normal());
  }
  return fit;
}

}  // namespace fixdim::testing
