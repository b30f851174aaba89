/// Ill-conditioned fits, each beside a well-conditioned twin of the same size and nearly the same optimum.
#include <cstdint>
#include <functional>
#include <string>

#include "bench/harness.hpp"
#include "support/fits.hpp"

namespace fixdim::bench {
namespace {

using testing::Fit;
using testing::LpData;
using MakeFit = std::function<Fit(bool ill_conditioned, std::uint64_t seed)>;

Body solve(const MakeFit& make, LpData (*form)(const Fit&), bool ill_conditioned) {
  return [=](benchmark::State& state) {
    const auto inputs = make_inputs(2, [&](std::uint64_t seed) { return form(make(ill_conditioned, seed)); });
    lp::Solver solver({.threads = 1});
    for (std::size_t k = 0; k < inputs.size(); ++k) {
      const lp::Solution& solution = solver.solve(inputs[k].problem());
      require(solution.status == Status::optimal, std::string(to_string(solution.status)));
      require_near(solution.objective, lp::solve(form(make(false, k + 1)).problem()).objective, 1e-6);
    }
    time_calls(state, inputs.size(), [&](std::size_t k) { solver.solve(inputs[k].problem()); });
  };
}

void add_twins(const std::string& name, const MakeFit& make) {
  for (const auto& [loss, form] : {std::pair{"median/", &testing::median_lp}, {"minimax/", &testing::minimax_lp}}) {
    add_case("ill/" + (loss + name), many_rounds, solve(make, form, true));
    add_case("twin/ill/" + (loss + name), many_rounds, solve(make, form, false));
  }
}

void add_cases() {
  for (const std::size_t points : {30U, 1000U, 1'000'000U}) {
    add_twins("timestamps/" + label(points), [points](bool ill, std::uint64_t seed) {
      return testing::polynomial_fit(points, 1, ill ? 1.7e12 : 0, 100'000, seed);
    });
  }
  add_twins("quartic_in_years/1e5", [](bool ill, std::uint64_t seed) {
    return testing::polynomial_fit(100'000, 4, ill ? 1990 : -17, 35, seed);
  });
  add_twins("degree_10/12000", [](bool ill, std::uint64_t seed) {
    return curve_fit(12'000, 10, ill ? testing::Polynomials::powers : testing::Polynomials::chebyshev, seed);
  });
  add_twins("two_units/200000",
            [](bool ill, std::uint64_t seed) { return testing::two_units_fit(200'000, ill, seed); });
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
