// The portfolio with the least conditional value at risk (Rockafellar and Uryasev, 2000): the least mean loss in the
// worst twentieth of 100,000 scenarios. The LP is written as in the textbooks, with a row and a column for each
// scenario, and presolve finds its five dimensions.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <fixdim/lp/sparse.hpp>
#include <iostream>
#include <numeric>
#include <random>
#include <vector>

namespace lp = fixdim::lp;

struct Asset {
  const char* name;
  double mean, market, own;  // The return is mean + market × a shared shock + own × a shock of its own.
};

int main() {
  constexpr std::array<Asset, 4> assets = {{{"bonds", 0.02, -0.01, 0.03},
                                            {"property", 0.05, 0.06, 0.08},
                                            {"shares", 0.08, 0.15, 0.05},
                                            {"gold", 0.03, 0, 0.15}}};
  constexpr std::size_t scenarios = 100'000;
  constexpr std::size_t worst = scenarios / 20;
  constexpr double least_return = 0.04;

  // The columns: the assets' weights, the value at risk, and each scenario's loss beyond it.
  constexpr std::size_t at_risk = assets.size();
  std::vector<double> cost(at_risk + 1 + scenarios, 1.0 / worst);
  std::vector<double> lower(cost.size(), 0);
  std::fill_n(cost.begin(), assets.size(), 0);
  cost[at_risk] = 1;
  lower[at_risk] = -lp::infinity;

  std::vector<std::size_t> starts{0}, indices;
  std::vector<double> values, row_lower, row_upper;
  const auto add_entry = [&](std::size_t column, double value) {
    indices.push_back(column);
    values.push_back(value);
  };
  const auto end_row = [&](double low, double high) {
    starts.push_back(values.size());
    row_lower.push_back(low);
    row_upper.push_back(high);
  };

  std::mt19937_64 engine(1);
  std::normal_distribution<double> shock;
  for (std::size_t s = 0; s < scenarios; ++s) {  // return + value at risk + excess loss ≥ 0
    const double market = shock(engine);
    for (std::size_t k = 0; k < assets.size(); ++k)
      add_entry(k, assets[k].mean + assets[k].market * market + assets[k].own * shock(engine));
    add_entry(at_risk, 1);
    add_entry(at_risk + 1 + s, 1);
    end_row(0, lp::infinity);
  }
  for (std::size_t k = 0; k < assets.size(); ++k) add_entry(k, 1);
  end_row(1, 1);
  for (std::size_t k = 0; k < assets.size(); ++k) add_entry(k, assets[k].mean);
  end_row(least_return, lp::infinity);

  const lp::SparseProblem problem{
      .cost = cost,
      .matrix = lp::SparseMatrix::by_rows(starts, indices, values, row_lower.size(), cost.size()),
      .row_lower = row_lower,
      .row_upper = row_upper,
      .lower = lower};
  const lp::Solution best = lp::solve(problem);
  if (best.status != lp::Status::optimal) return 1;

  for (std::size_t k = 0; k < assets.size(); ++k) std::cout << assets[k].name << ": " << best.x[k] << "\n";
  std::cout << "value at risk: " << best.x[at_risk] << "\nconditional value at risk: " << best.objective
            << "\nrisk for each further unit of return: " << best.duals.back() << "\n";

  // The objective is the mean of the worst losses.
  std::vector<double> losses(scenarios);
  for (std::size_t s = 0; s < scenarios; ++s)
    losses[s] = -std::inner_product(&values[starts[s]], &values[starts[s] + assets.size()], best.x.begin(), 0.0);
  std::ranges::sort(losses);
  const double mean = std::accumulate(losses.end() - worst, losses.end(), 0.0) / worst;
  return std::abs(mean - best.objective) < 1e-9 && lp::verify(problem, best).accepted ? 0 : 1;
}
