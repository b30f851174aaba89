#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "canonical/program.hpp"
#include "fixdim/lp/options.hpp"

namespace fixdim::lp {

/// A copy of one column as the engine sees it, that is in the program's frame.
class LoadedColumn {
 public:
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): the entries are written as far as they are read.
  LoadedColumn(const Program& program, ColumnIndex index) : rows_(program.rows) {
    const Program::Column stored = program.column(index);
    cost = stored.cost();
    lower = stored.segment.lower[stored.index];
    upper = stored.segment.upper[stored.index];
    for (std::size_t i = 0; i < rows_; ++i) entries_[i] = stored.entry(i);
    if (program.frame != nullptr) reframe_column(*program.frame, entries_.data(), cost);
  }

  double operator[](std::size_t row) const { return entries_[row]; }

  Sum<double> times(std::span<const double> vector) const {
    Sum<double> product;
    for (std::size_t i = 0; i < rows_; ++i) product.add(vector[i], entries_[i]);
    return product;
  }

  Sum<double> reduced_cost(std::span<const double> point) const {
    Sum<double> reduced;
    reduced.add(cost);
    reduced.add(-1.0, times(point));
    return reduced;
  }

  void subtract_from(std::span<Sum<double>> sums, double amount) const {
    for (std::size_t i = 0; i < rows_; ++i) sums[i].add(-amount, entries_[i]);
  }

  double cost, lower, upper;

 private:
  std::size_t rows_;
  std::array<double, max_dimension(Engine::sampling)> entries_;
};

}  // namespace fixdim::lp
