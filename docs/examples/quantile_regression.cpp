// The line with nine tenths of a million points below it. The dual of quantile regression is a wide LP, with a row for
// each coefficient and a column for each point, and its duals are the coefficients.
#include <cmath>
#include <cstddef>
#include <fixdim/lp.hpp>
#include <iostream>
#include <random>
#include <vector>

namespace lp = fixdim::lp;

int main() {
  constexpr std::size_t count = 1'000'000;
  constexpr double quantile = 0.9;
  std::mt19937_64 engine(1);
  std::uniform_real_distribution<double> uniform(0, 1);
  std::vector<double> features;  // 1 and t, for each point
  std::vector<double> observed;
  for (std::size_t i = 0; i < count; ++i) {
    const double t = uniform(engine);
    features.insert(features.end(), {1, t});
    observed.push_back(2 + 3 * t + uniform(engine));
  }

  const lp::Solution fit = lp::solve({.cost = observed,
                                      .matrix = lp::Matrix::column_major(features, 2, count),
                                      .row_lower = 0.0,
                                      .row_upper = 0.0,
                                      .lower = quantile - 1,
                                      .upper = quantile,
                                      .sense = lp::Sense::maximise});
  if (fit.status != lp::Status::optimal) return 1;

  std::cout << "y = " << fit.duals[0] << " + " << fit.duals[1] << " t\n";
  return std::abs(fit.duals[0] - 2.9) < 0.01 && std::abs(fit.duals[1] - 3) < 0.01 ? 0 : 1;
}
