#include "lp/small_lp.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace fixdim::testing {
namespace {

/// How one LP draws the bounds of its rows, or of its columns.
class BoundStyle {
 public:
  explicit BoundStyle(Random& random)
      : has_lower_(random.pick({0.0, 0.5, 0.9, 1.0, 1.0})),
        has_upper_(random.pick({0.0, 0.5, 0.9, 1.0, 1.0})),
        tight_(random.pick({0.0, 0.1, 0.5, 0.8})) {}

  void draw(Random& random, double inside, int reach, std::vector<double>& lower, std::vector<double>& upper) const {
    const auto slack = [&]() -> double { return random.chance(tight_) ? 0 : random.integer(1, reach); };
    lower.push_back(random.chance(has_lower_) ? inside - slack() : -lp::infinity);
    upper.push_back(random.chance(has_upper_) ? inside + slack() : lp::infinity);
  }

 private:
  double has_lower_;
  double has_upper_;
  double tight_;
};

void fill_matrix(LpData& data, Random& random, int range) {
  const double density = random.pick({0.3, 0.7, 1.0, 1.0});
  const int least = random.chance(0.25) ? 0 : -range;
  for (double& entry : data.entries) entry = random.chance(density) ? random.integer(least, range) : 0;

  const double copies = random.pick({0.0, 0.0, 0.3});
  for (std::size_t i = 1; i < data.rows; ++i) {
    if (!random.chance(copies)) continue;
    const std::size_t source = random.below(i);
    const int factor = random.integer(-2, 2);
    for (std::size_t j = 0; j < data.columns; ++j) data.at(i, j) = factor * data.at(source, j);
  }
  for (std::size_t j = 1; j < data.columns; ++j) {
    if (!random.chance(copies)) continue;
    const std::size_t source = random.below(j);
    for (std::size_t i = 0; i < data.rows; ++i) data.at(i, j) = data.at(i, source);
  }
}

/// A cost that duals of the right signs nearly make up, so that the LP is bounded and has many zero reduced costs.
void price_columns(LpData& data, Random& random) {
  const auto allowed = [&](double lower, double upper) {
    return random.integer(std::isinf(upper) ? 0 : -2, std::isinf(lower) ? 0 : 2);
  };
  for (std::size_t j = 0; j < data.columns; ++j) {
    data.cost[j] = random.chance(0.5) ? 0 : allowed(data.lower[j], data.upper[j]);
  }
  for (std::size_t k = std::min(data.rows, data.columns); k > 0; --k) {
    const std::size_t i = random.below(data.rows);
    const int dual = allowed(data.row_lower[i], data.row_upper[i]);
    for (std::size_t j = 0; j < data.columns; ++j) data.cost[j] += dual * data.at(i, j);
  }
}

}  // namespace

LpData random_lp(Random& random, std::size_t dimension, std::size_t lines) {
  const bool wide = random.chance(0.5);
  LpData data{.rows = wide ? dimension : lines,
              .columns = wide ? lines : dimension,
              .row_lower = {},
              .row_upper = {},
              .lower = {},
              .upper = {},
              .column_major = random.chance(0.5)};
  const int range = random.pick({1, 2, 2, 5, 1000});
  fill_matrix(data, random, range);

  std::vector<double> point(data.columns);
  const BoundStyle column_style(random);
  for (double& value : point) {
    value = random.integer(-2, 2);
    column_style.draw(random, value, 3, data.lower, data.upper);
  }
  const BoundStyle row_style(random);
  const double moved = random.pick({0.0, 0.0, 2.0 / static_cast<double>(data.rows), 1.0});
  for (std::size_t i = 0; i < data.rows; ++i) {
    double activity = random.chance(moved) ? range * random.integer(-9, 9) : 0;
    for (std::size_t j = 0; j < data.columns; ++j) activity += data.at(i, j) * point[j];
    row_style.draw(random, activity, 3 * range, data.row_lower, data.row_upper);
  }

  if (random.chance(0.5)) {
    price_columns(data, random);
  } else if (random.chance(0.9)) {
    for (double& cost : data.cost) cost = random.integer(-range, range);
  }
  if (random.chance(0.5)) {
    data.sense = lp::Sense::maximise;
    for (double& cost : data.cost) cost = -cost;
  }
  data.offset = random.pick({0, 0, 7, -100});
  return data;
}

LpData small_lp(Random& random, std::size_t most_dimension) {
  const std::size_t dimension = 1 + random.below(most_dimension);
  return random_lp(random, dimension, dimension + random.below(random.pick({3U, 10U, 40U, 150U})));
}

LpData rescaled(const LpData& data, Random& random, double base, int most_power) {
  LpData scaled = data.spelled_out();
  for (std::size_t i = 0; i < data.rows; ++i) {
    const double unit = std::pow(base, random.integer(-most_power, most_power));
    for (std::size_t j = 0; j < data.columns; ++j) scaled.at(i, j) *= unit;
    scaled.row_lower[i] *= unit;
    scaled.row_upper[i] *= unit;
  }
  for (std::size_t j = 0; j < data.columns; ++j) {
    const double unit = std::pow(base, random.integer(-most_power, most_power));
    for (std::size_t i = 0; i < data.rows; ++i) scaled.at(i, j) *= unit;
    scaled.cost[j] *= unit;
    scaled.lower[j] /= unit;
    scaled.upper[j] /= unit;
  }
  return scaled;
}

}  // namespace fixdim::testing
