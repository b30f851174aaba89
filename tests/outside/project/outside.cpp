/// One call into each library, by a program that knows fixdim only by its package.
#include <cmath>
#include <fixdim/bilevel.hpp>
#include <fixdim/knapsack.hpp>
#include <fixdim/lp.hpp>
#include <fixdim/polytope.hpp>
#include <fixdim/regression.hpp>
#include <iostream>
#include <vector>

int main() {
  using namespace fixdim;  // NOLINT(google-build-using-namespace): every name below is the library's.
  bool right = true;
  const auto expect = [&right](const char* what, double value, double expected) {
    if (std::abs(value - expected) < 1e-12) return;
    std::cerr << what << ": " << value << " for " << expected << "\n";
    right = false;
  };

  const std::vector<double> profit{10, 8, 6};
  const std::vector<double> weight{4, 4, 4};
  const std::vector<double> cost{3, 1, 1};
  const lp::Problem packing{.cost = profit,
                            .matrix = lp::Matrix::row_major(weight, 1, 3),
                            .row_upper = 6.0,
                            .upper = 1.0,
                            .sense = lp::Sense::maximise};
  expect("lp", lp::solve(packing).objective, 14);
  expect("knapsack", knapsack::solve({.profit = profit, .weight = weight, .capacity = 6}).objective, 14);

  const bilevel::Instance game{
      .profit = profit, .weight = weight, .interdiction_cost = cost, .capacity = 3, .budget = 2};
  expect("bilevel", bilevel::solve(game).objective, 20.0 / 3);
  expect("regression",
         regression::quantile({.predictors = lp::Matrix::row_major(cost, 3, 1), .response = profit}, 0.5).loss, 1);
  polytope::Polytope ray(lp::Matrix::row_major(weight, 3, 1), profit);
  expect("polytope", ray.bounding_box().upper[0], 1.5);

  StopSource stop;
  stop.request_stop();
  expect("stop", lp::solve(packing, {.stop = stop.get_token()}).status == Status::optimal ? 1 : 0, 0);
  return right ? 0 : 1;
}
