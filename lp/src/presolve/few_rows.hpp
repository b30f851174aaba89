#pragma once

#include <utility>
#include <vector>

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// Solves a model with few live rows as the wide LP that it is.
template <class Number>
Result<Number> solve_few_rows(const Model<Number>& model, Work<Number>& work) {
  std::vector<Index> live;
  std::vector<BoundOf<Number>> row_lower;
  std::vector<BoundOf<Number>> row_upper;
  work.pass(model.rows(), [&](Index i) {
    if (!model.is_live(i)) return;
    live.push_back(i);
    row_lower.push_back(model.row_lower[i]);
    row_upper.push_back(model.row_upper[i]);
  });
  auto entries = zeros<Number>(live.size() * model.columns());
  for (std::size_t k = 0; k < live.size(); ++k) {
    work.pass(model.matrix.length(live[k]), [&, first = model.matrix.starts[live[k]]](Index e) {
      entries[k * model.columns() + model.matrix.column[first + e]] = model.matrix.value[first + e];
    });
  }
  BasicSolution<Number> wide =
      work.solve_thin({model.cost, BasicMatrix<Number>::row_major(entries, live.size(), model.columns()), row_lower,
                       row_upper, model.lower, model.upper, model.sense, model.offset});

  if (wide.status == Status::unbounded) {
    return {.status = wide.status, .x = std::move(wide.x), .direction = std::move(wide.ray)};
  }
  auto result = Result<Number>::blank(wide.status, model.rows(), model.columns());
  result.objective = wide.objective;
  result.x = std::move(wide.x);
  const std::vector<Number>& multipliers = wide.status == Status::optimal ? wide.duals : wide.ray;
  for (std::size_t k = 0; k < live.size(); ++k) result.multipliers[live[k]] = multipliers[k];
  for (const std::size_t j : wide.basis.columns) result.basic[j] = 1;
  for (const std::size_t k : wide.basis.rows) result.tight[live[k]] = 1;
  return result;
}

}  // namespace fixdim::lp::presolve
