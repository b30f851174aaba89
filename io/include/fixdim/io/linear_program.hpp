#pragma once

#include <string>
#include <vector>

#include "fixdim/lp/problem.hpp"

namespace fixdim::io {

/// An LP that owns its arrays, as an MPS file gives it.
template <class Number, class Bound = Number>
struct BasicLinearProgram {
  std::vector<Number> cost{};
  std::vector<Number> entries{};  ///< Dense: row by row when `wide()`, else column by column.
  std::vector<Bound> row_lower{};
  std::vector<Bound> row_upper{};
  std::vector<Bound> lower{};
  std::vector<Bound> upper{};
  lp::Sense sense = lp::Sense::minimise;
  Number offset{};

  std::vector<std::string> row_names{};
  std::vector<std::string> column_names{};

  bool wide() const { return row_lower.size() <= cost.size(); }

  /// What the solver takes. It points into this object's arrays.
  lp::BasicProblem<Number, Bound> view() const& {
    const auto matrix = wide() ? lp::BasicMatrix<Number>::row_major(entries, row_lower.size(), cost.size())
                               : lp::BasicMatrix<Number>::column_major(entries, row_lower.size(), cost.size());
    return {cost, matrix, row_lower, row_upper, lower, upper, sense, offset};
  }
  lp::BasicProblem<Number, Bound> view() const&& = delete;
};

using LinearProgram = BasicLinearProgram<double>;

}  // namespace fixdim::io
