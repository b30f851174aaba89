#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

#include "base/exact_number.hpp"
#include "fixdim/lp/exact.hpp"

namespace fixdim::polytope {

template <class Number>
using Limit = std::conditional_t<is_exact<Number>, lp::ExactBound, double>;

using RowList = std::vector<std::size_t>;

template <class Number>
double approximately(const Number& number) {
  return static_cast<double>(number);
}

/// Rows `a·x ≤ limit`, of which the first few may be equalities.
template <class Number>
struct System {
  std::size_t columns = 0;
  std::size_t equalities = 0;
  std::vector<Number> entries{};
  std::vector<Number> limits{};

  std::size_t size() const { return limits.size(); }
  std::span<const Number> row(std::size_t index) const { return {entries.data() + index * columns, columns}; }

  void append(std::span<const Number> coefficients, const Number& limit) {
    entries.insert(entries.end(), coefficients.begin(), coefficients.end());
    limits.push_back(limit);
  }

  /// These rows as equalities, and then those as inequalities.
  System subset(std::span<const std::size_t> equal, std::span<const std::size_t> at_most) const {
    System part{columns, equal.size()};
    part.entries.reserve((equal.size() + at_most.size()) * columns);
    for (const std::size_t index : equal) part.append(row(index), limits[index]);
    for (const std::size_t index : at_most) part.append(row(index), limits[index]);
    return part;
  }

  /// With one more column, whose entry is 0 in an equality and `entry_of(row)` in an inequality.
  template <class Entry>
  System with_column(const Entry& entry_of) const {
    System wider{columns + 1, equalities, {}, limits};
    wider.entries.reserve(size() * wider.columns);
    for (std::size_t i = 0; i < size(); ++i) {
      wider.entries.insert(wider.entries.end(), row(i).begin(), row(i).end());
      wider.entries.push_back(i < equalities ? Number() : Number(entry_of(row(i))));
    }
    return wider;
  }
};

/// The direction of the last of so many coordinates.
template <class Number>
std::vector<Number> last_axis(std::size_t columns) {
  std::vector<Number> axis(columns);
  axis.back() = 1;
  return axis;
}

}  // namespace fixdim::polytope
