#include "bench/clp.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cstddef>
#include <vector>

namespace fixdim::bench {
namespace {

std::vector<double> finite(const lp::Bounds& bounds, std::size_t count) {
  std::vector<double> each(count);
  for (std::size_t i = 0; i < count; ++i) each[i] = std::clamp(bounds[i], -COIN_DBL_MAX, COIN_DBL_MAX);
  return each;
}

}  // namespace

Clp::Clp() : model_(std::make_unique<ClpSimplex>()) { model_->setLogLevel(0); }

Clp::~Clp() = default;

void Clp::load(const lp::Problem& problem, bool warm) {
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> indices;
  std::vector<double> entries;
  for (std::size_t j = 0; j < columns; ++j) {
    for (std::size_t i = 0; i < rows; ++i) {
      if (problem.matrix(i, j) == 0) continue;
      indices.push_back(static_cast<int>(i));
      entries.push_back(problem.matrix(i, j));
    }
    starts.push_back(static_cast<CoinBigIndex>(entries.size()));
  }

  std::vector<unsigned char> basis;
  if (warm && model_->statusExists()) basis.assign(model_->statusArray(), model_->statusArray() + rows + columns);
  model_->loadProblem(static_cast<int>(columns), static_cast<int>(rows), starts.data(), indices.data(), entries.data(),
                      finite(problem.lower, columns).data(), finite(problem.upper, columns).data(), problem.cost.data(),
                      finite(problem.row_lower, rows).data(), finite(problem.row_upper, rows).data());
  model_->setOptimizationDirection(problem.sense == lp::Sense::minimise ? 1 : -1);
  model_->setObjectiveOffset(-problem.offset);
  if (!basis.empty()) model_->copyinStatus(basis.data());
}

testing::Answer Clp::solve(Method method) {
  if (method == Method::unscaled_dual) model_->scaling(0);
  if (method == Method::automatic) {
    model_->initialSolve();
  } else if (method == Method::primal) {
    model_->primal();
  } else {
    model_->dual();
  }
  if (model_->isProvenOptimal()) return {Status::optimal, model_->objectiveValue()};
  return {model_->isProvenPrimalInfeasible() ? Status::infeasible : Status::numerical_trouble};
}

}  // namespace fixdim::bench
