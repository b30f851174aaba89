#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "fixdim/lp/sparse.hpp"
#include "support/lp_data.hpp"

namespace fixdim::testing {

/// A sparse LP that is written row by row, as in a modelling tool.
struct SparseModel {
  struct Entry {
    int column;
    double value;
  };
  using Form = std::vector<Entry>;

  std::vector<double> cost{}, lower{}, upper{}, row_lower{}, row_upper{};
  std::vector<int> starts{0};
  std::vector<int> indices{};
  std::vector<double> values{};
  bool by_columns = false;
  lp::Sense sense = lp::Sense::minimise;
  double offset = 0;

  std::size_t rows() const { return row_lower.size(); }
  std::size_t columns() const { return cost.size(); }

  int add_column(double column_cost, double low = -lp::infinity, double high = lp::infinity) {
    cost.push_back(column_cost);
    lower.push_back(low);
    upper.push_back(high);
    return static_cast<int>(cost.size()) - 1;
  }

  /// `low ≤ factor × form + own ≤ high`
  void add_row(double low, double factor, const Form& form, const Form& own, double high) {
    for (const auto& [column, value] : form) add_entry(column, factor * value);
    for (const auto& [column, value] : own) add_entry(column, value);
    starts.push_back(static_cast<int>(values.size()));
    row_lower.push_back(low);
    row_upper.push_back(high);
  }

  void add_row(double low, const Form& form, double high) { add_row(low, 1, form, {}, high); }

  lp::SparseProblem problem() const {
    const auto layout = by_columns ? lp::SparseMatrix::by_columns : lp::SparseMatrix::by_rows;
    return {cost,  layout(starts, indices, values, rows(), columns()), row_lower, row_upper, lower, upper, sense,
            offset};
  }

  /// The same LP in compressed columns.
  SparseModel transposed() const {
    SparseModel other = *this;
    other.by_columns = true;
    other.starts.assign(columns() + 1, 0);
    for (const int column : indices) ++other.starts[static_cast<std::size_t>(column) + 1];
    std::partial_sum(other.starts.begin(), other.starts.end(), other.starts.begin());
    std::vector<int> next = other.starts;
    problem().matrix.for_each([&](std::size_t i, std::size_t j, double value) {
      const auto place = static_cast<std::size_t>(next[j]++);
      other.indices[place] = static_cast<int>(i);
      other.values[place] = value;
    });
    return other;
  }

  LpData dense() const {
    LpData data{.rows = rows(),
                .columns = columns(),
                .cost = cost,
                .row_lower = row_lower,
                .row_upper = row_upper,
                .lower = lower,
                .upper = upper,
                .sense = sense,
                .offset = offset};
    problem().matrix.for_each([&](std::size_t i, std::size_t j, double value) { data.at(i, j) += value; });
    return data;
  }

 private:
  void add_entry(int column, double value) {
    indices.push_back(column);
    values.push_back(value);
  }
};

}  // namespace fixdim::testing
