#include "support/disguises.hpp"

#include <numeric>

#include "support/random.hpp"

namespace fixdim::testing {
namespace {

using lp::infinity;

SparseModel with_coefficients(const Observations& data) {
  SparseModel model;
  for (std::size_t k = 0; k < data.width; ++k) model.add_column(0);
  return model;
}

void add_pinball(SparseModel& model, const SparseModel::Form& form, double y, double quantile, Disguise disguise) {
  if (disguise == Disguise::two_slacks) {
    model.add_row(y, 1, form, {{model.add_column(quantile, 0), 1}, {model.add_column(1 - quantile, 0), -1}}, y);
  } else if (disguise == Disguise::positive_parts) {
    for (const double sign : {1, -1}) {
      const int part = model.add_column(sign > 0 ? quantile : 1 - quantile);
      model.add_row(sign * y, sign, form, {{part, 1}}, infinity);
      model.add_row(0, {{part, 1}}, infinity);
    }
  } else if (disguise == Disguise::residuals) {
    const int residual = model.add_column(0);
    model.add_row(y, 1, form, {{residual, 1}}, y);
    add_pinball(model, {{residual, -1}}, 0, quantile, Disguise::epigraph);
  } else if (disguise == Disguise::predictions) {
    const int prediction = model.add_column(0);
    const int residual = model.add_column(0);
    model.add_row(0, 1, form, {{prediction, -1}}, 0);
    model.add_row(y, {{prediction, 1}, {residual, 1}}, y);
    add_pinball(model, {{residual, -1}}, 0, quantile, Disguise::two_slacks);
  } else {
    const int loss = model.add_column(1, disguise == Disguise::epigraph ? -infinity : 0);
    for (const double slope : {quantile, quantile - 1}) model.add_row(slope * y, slope, form, {{loss, 1}}, infinity);
  }
}

void name_the_objective(SparseModel& model) {
  SparseModel::Form sum;
  for (std::size_t j = 0; j < model.columns(); ++j) {
    if (model.cost[j] != 0) sum.push_back({static_cast<int>(j), std::exchange(model.cost[j], 0)});
  }
  model.add_row(0, 1, sum, {{model.add_column(1, 0), -1}}, 0);
}

double label(const Observations& data, std::size_t row) { return data.response[row] > data.response[0] ? 1 : -1; }

LpData wide_dual(const Observations& data, std::vector<double> cost, double lower, double upper) {
  return {.rows = data.width,
          .columns = cost.size(),
          .cost = std::move(cost),
          .entries = data.features,
          .row_lower = {0.0},
          .row_upper = {0.0},
          .lower = {lower},
          .upper = {upper},
          .sense = lp::Sense::maximise,
          .column_major = true};
}

/// The assets' mean returns, and the return to reach.
std::pair<SparseModel::Form, double> mean_returns(const Observations& data) {
  SparseModel::Form means;
  double target = 0;
  for (std::size_t k = 1; k < data.width; ++k) {
    double sum = 0;
    for (std::size_t i = 0; i < data.response.size(); ++i) sum += data.features[i * data.width + k];
    means.push_back({static_cast<int>(k), sum / static_cast<double>(data.response.size())});
    target += means.back().value / static_cast<double>(data.width - 1);
  }
  return {means, target};
}

double tail_weight(const Observations& data, double level) {
  return 1 / ((1 - level) * static_cast<double>(data.response.size()));
}

}  // namespace

SparseModel::Form Observations::form(std::size_t row) const {
  SparseModel::Form entries;
  for (std::size_t k = 0; k < width; ++k) {
    if (features[row * width + k] != 0) entries.push_back({static_cast<int>(k), features[row * width + k]});
  }
  return entries;
}

Observations noisy_plane(std::size_t count, std::size_t width, std::uint64_t seed) {
  Random random(seed);
  Observations data{.width = width};
  for (std::size_t i = 0; i < count; ++i) {
    data.features.push_back(1);
    for (std::size_t k = 1; k < width; ++k) data.features.push_back(random.normal());
    const auto row = data.features.end() - static_cast<std::ptrdiff_t>(width);
    data.response.push_back(std::accumulate(row, data.features.end(), random.normal()));
  }
  return data;
}

SparseModel quantile_fit(const Observations& data, double quantile, Disguise disguise) {
  SparseModel model = with_coefficients(data);
  for (std::size_t i = 0; i < data.response.size(); ++i)
    add_pinball(model, data.form(i), data.response[i], quantile, disguise);
  if (disguise == Disguise::predictions) name_the_objective(model);
  return model;
}

LpData quantile_fit_dual(const Observations& data, double quantile) {
  return wide_dual(data, data.response, quantile - 1, quantile);
}

SparseModel absolute_fit(const Observations& data) {
  SparseModel model = with_coefficients(data);
  for (std::size_t i = 0; i < data.response.size(); ++i) {
    const int size = model.add_column(1, 0);
    for (const double sign : {1, -1}) model.add_row(sign * data.response[i], sign, data.form(i), {{size, 1}}, infinity);
  }
  return model;
}

LpData absolute_fit_dual(const Observations& data) { return wide_dual(data, data.response, -1, 1); }

SparseModel hinge_fit(const Observations& data) {
  SparseModel model = with_coefficients(data);
  for (std::size_t i = 0; i < data.response.size(); ++i) {
    model.add_row(1, label(data, i), data.form(i), {{model.add_column(1, 0), 1}}, infinity);
  }
  return model;
}

LpData hinge_fit_dual(const Observations& data) {
  LpData dual = wide_dual(data, std::vector<double>(data.response.size(), 1), 0, 1);
  for (std::size_t e = 0; e < dual.entries.size(); ++e) dual.entries[e] *= label(data, e / data.width);
  return dual;
}

// The first column is the value at risk.
SparseModel least_risk(const Observations& data, double level) {
  SparseModel model;
  SparseModel::Form weights;
  model.add_column(1);
  for (std::size_t k = 1; k < data.width; ++k) weights.push_back({model.add_column(0, 0), 1});
  for (std::size_t i = 0; i < data.response.size(); ++i) {
    model.add_row(0, 1, data.form(i), {{model.add_column(tail_weight(data, level), 0), 1}}, infinity);
  }
  const auto [means, target] = mean_returns(data);
  model.add_row(1, weights, 1);
  model.add_row(target, means, infinity);
  return model;
}

LpData least_risk_dual(const Observations& data, double level) {
  LpData dual = wide_dual(data, std::vector<double>(data.response.size()), 0, tail_weight(data, level)).spelled_out();
  const auto [means, target] = mean_returns(data);
  dual.row_lower.assign(data.width, -infinity);
  dual.row_lower[0] = dual.row_upper[0] = 1;
  dual.columns += 2;
  dual.entries.resize(dual.rows * dual.columns);
  for (const auto& [row, mean] : means) {
    dual.at(static_cast<std::size_t>(row), dual.columns - 2) = 1;
    dual.at(static_cast<std::size_t>(row), dual.columns - 1) = mean;
  }
  dual.cost.insert(dual.cost.end(), {1, target});
  dual.lower.insert(dual.lower.end(), {-infinity, 0});
  dual.upper.insert(dual.upper.end(), {infinity, infinity});
  return dual;
}

}  // namespace fixdim::testing
