// How long to promise for a delivery: the median and the ninth decile of its minutes, by its distance.
#include <cmath>
#include <cstddef>
#include <fixdim/regression.hpp>
#include <iostream>
#include <random>
#include <vector>

namespace lp = fixdim::lp;
namespace regression = fixdim::regression;

int main() {
  // A kilometre takes from 2 to 3 minutes, so quantile q has the slope 2 + q.
  constexpr std::size_t count = 100'000;
  std::mt19937_64 engine(1);
  std::uniform_real_distribution<double> uniform(0, 1);
  std::vector<double> distance;
  std::vector<double> minutes;
  for (std::size_t i = 0; i < count; ++i) {
    distance.push_back(1 + 29 * uniform(engine));
    minutes.push_back(5 + (2 + uniform(engine)) * distance.back());
  }

  const regression::Problem problem{.predictors = lp::Matrix::row_major(distance, count, 1), .response = minutes};
  const std::vector<double> levels{0.5, 0.9};
  const std::vector<regression::Fit> fits =
      regression::quantiles(problem, levels, {.inference = regression::Inference::sandwich});
  for (const regression::Fit& fit : fits) {
    if (fit.status != fixdim::Status::optimal) return 1;
    std::cout << fit.quantile << ": " << fit.coefficients[0] << " + " << fit.coefficients[1] << " a kilometre, from "
              << fit.lower[1] << " to " << fit.upper[1] << '\n';
  }

  for (const regression::Fit& fit : fits) {
    if (!(std::abs(fit.coefficients[1] - 2 - fit.quantile) < 4 * fit.standard_errors[1])) return 1;
  }
}
