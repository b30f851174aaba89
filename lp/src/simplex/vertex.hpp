#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/double_double.hpp"
#include "base/number.hpp"
#include "canonical/answer.hpp"
#include "canonical/table.hpp"
#include "simplex/basis_inverse.hpp"

namespace fixdim::lp {

/// A basis of a table, with the point where its hyperplanes meet and the values that its columns must take.
template <class Number>
class Vertex {
 public:
  /// Takes the answer's basis and point. A column that depends on the others gives way to a placeholder.
  void load(const Table<Number>& table, const Answer<Number>& start, std::span<const Number> row_sizes) {
    const std::size_t rows = table.rows;
    inverse_.reset_to_identity(rows);
    basis_.assign(rows, placeholder);
    costs_ = start.point;
    point_ = start.point;
    values_.resize(rows);
    misses_.resize(rows);
    nonbasic_.assign(padded(table.size), 1.0);
    for (const ColumnIndex column : start.basis) {
      if (column == placeholder) continue;
      const auto open = [&](std::size_t position) { return start.basis[position] != placeholder; };
      replace_placeholder(table, column, row_sizes, open);
    }
    update_point();
    pivots_since_load_ = 0;
  }

  /// Brings a column in. Returns false, and changes nothing, if the basis would be singular.
  bool exchange(const Table<Number>& table, std::size_t position, ColumnIndex column) {
    if (inverse_.express(&table.entry(0, column), table.stride)[position] == 0) return false;
    install(table, position, column);
    update_point();
    return true;
  }

  /// Moves the placeholders by `step × direction`, and brings a column in for the one that makes the best pivot.
  bool advance(const Table<Number>& table, std::span<const Number> direction, const Number& step, ColumnIndex column,
               std::span<const Number> row_sizes) {
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if (basis_[i] == placeholder) costs_[i] = add_snapped(costs_[i], step, direction[i]);
    }
    const bool replaced = replace_placeholder(table, column, row_sizes, [](std::size_t /*position*/) { return true; });
    update_point();
    return replaced;
  }

  /// Moves a placeholder so that the point's coordinate there is zero.
  void zero_placeholder(std::size_t position) {
    costs_[position] = 0;
    update_point();
  }

  /// Finds the basic values that make up `rest`: the right-hand side less the non-basic columns.
  void update_values(const std::vector<Sum<Number>>& rest) {
    for (std::size_t k = 0; k < basis_.size(); ++k) values_[k] = inverse_.solve(k, rest);
  }

  /// Whether the point is on its hyperplanes and the values make up `rest`, about as well as doubles allow.
  bool accurate(const Table<Number>& table, const std::vector<Sum<Number>>& rest) const {
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      if (reduced_cost(table, k).snapped(tolerance::drift) != 0) return false;
      if (row_miss(table, rest, k).snapped(tolerance::drift) != 0) return false;
    }
    return true;
  }

  /// A step of iterative refinement with exact residuals, which leaves the point about as near as doubles come. Then a
  /// hyperplane that passes through the vertex is seen to do so. A coordinate that cancelled stays zero.
  void polish_point(const Table<Number>& table)
    requires(!is_exact<Number>)
  {
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      DoubleDouble miss{costs_[k]};
      for (std::size_t i = 0; i < basis_.size(); ++i) {
        miss -= DoubleDouble::exact_product(point_[i], basic_entry(table, i, k));
      }
      misses_[k] = std::isfinite(miss.high) ? miss.high : 0;
    }
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if (point_[i] != 0) point_[i] += inverse_.solve_transposed(i, misses_).value;
    }
  }

  /// The same step for the basic values.
  void polish_values(const Table<Number>& table, const std::vector<Sum<Number>>& rest)
    requires(!is_exact<Number>)
  {
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      DoubleDouble miss{rest[i].value};
      for (std::size_t k = 0; k < basis_.size(); ++k) {
        miss -= DoubleDouble::exact_product(values_[k].value, basic_entry(table, i, k));
      }
      misses_[i] = std::isfinite(miss.high) ? miss.high : 0;
    }
    for (std::size_t k = 0; k < basis_.size(); ++k) values_[k].value += inverse_.solve(k, misses_).value;
  }

  const std::vector<ColumnIndex>& basis() const { return basis_; }
  const std::vector<Number>& point() const { return point_; }
  const Sum<Number>& value(std::size_t position) const { return values_[position]; }
  std::span<const Number> edge(std::size_t position) const { return inverse_.row(position); }
  const double* nonbasic() const { return nonbasic_.data(); }
  std::size_t pivots_since_load() const { return pivots_since_load_; }

 private:
  template <class Allowed>
  bool replace_placeholder(const Table<Number>& table, ColumnIndex column, std::span<const Number> row_sizes,
                           const Allowed& allowed) {
    const std::span<const Number> coordinates = inverse_.express(&table.entry(0, column), table.stride);
    std::size_t best = 0;
    Number best_size{};
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      if (basis_[k] != placeholder || !allowed(k)) continue;
      const Number size = magnitude_of(coordinates[k]) / row_sizes[k];
      if (size > best_size) {
        best = k;
        best_size = size;
      }
    }
    if (best_size == 0) return false;
    install(table, best, column);
    return true;
  }

  void install(const Table<Number>& table, std::size_t position, ColumnIndex column) {
    inverse_.replace(position);
    if (basis_[position] != placeholder) nonbasic_[basis_[position]] = 1;
    nonbasic_[column] = 0;
    basis_[position] = column;
    costs_[position] = table.cost[column];
    ++pivots_since_load_;
  }

  void update_point() {
    for (std::size_t i = 0; i < basis_.size(); ++i) point_[i] = inverse_.solve_transposed(i, costs_).snapped();
  }

  Number basic_entry(const Table<Number>& table, std::size_t i, std::size_t position) const {
    return basis_[position] == placeholder ? Number(i == position ? 1 : 0) : table.entry(i, basis_[position]);
  }

  Sum<Number> reduced_cost(const Table<Number>& table, std::size_t position) const {
    Sum<Number> sum;
    sum.add(costs_[position]);
    for (std::size_t i = 0; i < basis_.size(); ++i) sum.add(Number(-point_[i]), basic_entry(table, i, position));
    return sum;
  }

  Sum<Number> row_miss(const Table<Number>& table, const std::vector<Sum<Number>>& rest, std::size_t i) const {
    Sum<Number> sum = rest[i];
    for (std::size_t k = 0; k < basis_.size(); ++k) sum.add(Number(-values_[k].value), basic_entry(table, i, k));
    return sum;
  }

  BasisInverse<Number> inverse_;
  std::vector<ColumnIndex> basis_;
  std::vector<Number> costs_;  ///< Of the basic columns. A placeholder's is the coordinate that it holds.
  std::vector<Number> point_;
  std::vector<Sum<Number>> values_;
  std::vector<Number> misses_;
  Buffer<double> nonbasic_;
  std::size_t pivots_since_load_ = 0;
};

}  // namespace fixdim::lp
