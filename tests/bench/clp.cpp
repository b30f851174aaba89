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

struct Columns {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> indices;
  std::vector<double> entries;
};

template <class Problem>
void load_into(ClpSimplex& model, const Problem& problem, const Columns& matrix) {
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  model.loadProblem(static_cast<int>(columns), static_cast<int>(rows), matrix.starts.data(), matrix.indices.data(),
                    matrix.entries.data(), finite(problem.lower, columns).data(), finite(problem.upper, columns).data(),
                    problem.cost.data(), finite(problem.row_lower, rows).data(),
                    finite(problem.row_upper, rows).data());
  model.setOptimizationDirection(problem.sense == lp::Sense::minimise ? 1 : -1);
  model.setObjectiveOffset(-problem.offset);
}

}  // namespace

Clp::Clp() : model_(std::make_unique<ClpSimplex>()) { model_->setLogLevel(0); }

Clp::~Clp() = default;

void Clp::load(const lp::Problem& problem, bool warm) {
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  Columns matrix;
  auto& [starts, indices, entries] = matrix;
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
  load_into(*model_, problem, matrix);
  if (!basis.empty()) model_->copyinStatus(basis.data());
}

void Clp::load(const lp::SparseProblem& problem) {
  Columns matrix;
  for (std::size_t j = 0; j < problem.matrix.columns(); ++j)
    matrix.starts.push_back(static_cast<CoinBigIndex>(problem.matrix.starts()[j + 1]));
  problem.matrix.for_each([&](std::size_t i, std::size_t /*j*/, double value) {
    matrix.indices.push_back(static_cast<int>(i));
    matrix.entries.push_back(value);
  });
  load_into(*model_, problem, matrix);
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
  model_->cleanup(3);  // Goes on if only the scaled model is at its optimum.
  if (model_->isProvenOptimal()) return {Status::optimal, model_->objectiveValue()};
  return {model_->isProvenPrimalInfeasible() ? Status::infeasible : Status::numerical_trouble};
}

}  // namespace fixdim::bench
