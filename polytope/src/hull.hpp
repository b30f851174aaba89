/// A polyhedron's affine hull, and a point inside it.
///
/// An LP pushes a point as far from all inequalities as it can. If that is no distance at all, the rows with a positive
/// dual hold with equality everywhere. They cut the flat down, and the LP is solved again.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "flat.hpp"
#include "judge.hpp"

namespace fixdim::polytope {

/// Its lists are in rising order. A row that is in neither `equalities` nor `inequalities` is strictly met on all the
/// flat.
template <class Number>
struct Hull {
  Flat<Number> flat;
  RowList equalities{};
  RowList independent{};
  RowList inequalities{};
  std::vector<Number> centre{};  ///< On the flat, and strictly inside the inequalities.
};

/// A power of two near a size, or 1 for a size that says nothing.
inline double power_of_two_near(double size) { return std::isnormal(size) ? std::ldexp(1.0, std::ilogb(size)) : 1; }

/// For each coordinate, the median distance from the origin at which its axis meets a row. Without that, one in
/// millimetres beside one in light years would make any set look flat.
template <class Number>
std::vector<double> typical_units(const System<Number>& system) {
  constexpr std::size_t enough_rows = 1024;
  std::vector<double> units;
  for (std::size_t j = 0; j < system.columns; ++j) {
    std::vector<double> crossings;
    std::vector<double> inverses;
    for (std::size_t i = 0; i < system.size() && crossings.size() < enough_rows; ++i) {
      const double inverse = 1 / std::abs(approximately(system.row(i)[j]));
      if (!std::isnormal(inverse)) continue;
      const double crossing = std::abs(approximately(system.limits[i])) * inverse;
      std::isnormal(crossing) ? crossings.push_back(crossing) : inverses.push_back(inverse);
    }
    std::vector<double>& sizes = crossings.empty() ? inverses : crossings;
    std::ranges::sort(sizes);
    units.push_back(sizes.empty() ? 1 : power_of_two_near(sizes[(sizes.size() - 1) / 2]));
  }
  return units;
}

template <class Number>
class HullFinder {
 public:
  HullFinder(const System<Number>& system, const Session& session)
      : system_(system),
        session_(session),
        judge_(session),
        units_(typical_units(system)),
        hull_{Flat<Number>(units_)} {}

  /// None if the set is empty.
  std::optional<Hull<Number>> find(RowList equalities, RowList inequalities) {
    hull_.inequalities = std::move(inequalities);
    while (add_equalities(equalities) && set_constant_rows_aside()) {
      System<Number> pushing = system_.subset(hull_.independent, hull_.inequalities).with_column([&](auto row) {
        return length_in_units(row);
      });
      const std::vector<Number> clearance = last_axis<Number>(pushing.columns);
      pushing.append(clearance, 1);
      Comparison<Number> found = judge_.compare(pushing, clearance, 0);
      if (found.sign < 0) break;
      if (found.sign == 0) {
        equalities = take_tight_rows(pushing, found.solution.duals);
        continue;
      }
      hull_.centre = std::move(found.solution.x);
      hull_.centre.pop_back();
      std::ranges::sort(hull_.equalities);
      std::ranges::sort(hull_.independent);
      return std::move(hull_);
    }
    return std::nullopt;
  }

 private:
  double length_in_units(std::span<const Number> row) const {
    double length = 0;
    for (std::size_t j = 0; j < row.size(); ++j) length += std::abs(approximately(row[j])) * units_[j];
    return power_of_two_near(length);
  }

  /// Returns false if they contradict the earlier ones.
  bool add_equalities(const RowList& rows) {
    for (const std::size_t row : rows) {
      session_.interrupt.check();
      hull_.flat.reduce(system_.row(row), system_.limits[row], reduced_);
      hull_.equalities.push_back(row);
      if (!reduced_.constant()) {
        hull_.flat.restrict_to(reduced_);
        hull_.independent.push_back(row);
      } else if (reduced_.slack != 0) {
        return false;
      }
    }
    return true;
  }

  /// Returns false if one of them fails on the whole flat.
  bool set_constant_rows_aside() {
    RowList varying;
    for (const std::size_t row : hull_.inequalities) {
      session_.interrupt.check();
      hull_.flat.reduce(system_.row(row), system_.limits[row], reduced_);
      if (!reduced_.constant()) {
        varying.push_back(row);
      } else if (reduced_.slack == 0) {
        hull_.equalities.push_back(row);
      } else if (reduced_.slack < 0) {
        return false;
      }
    }
    hull_.inequalities = std::move(varying);
    return true;
  }

  /// A small dual may be noise. Its row can wait for a later round.
  RowList take_tight_rows(const System<Number>& pushing, const std::vector<Number>& duals) {
    constexpr int least_share = 16;
    const auto share_of = [&](std::size_t k) {
      const std::size_t row = pushing.equalities + k;
      return Number(duals[row] * pushing.row(row).back());
    };
    Number largest = 0;
    for (std::size_t k = 0; k < hull_.inequalities.size(); ++k) largest = std::max(largest, share_of(k));
    if (!(largest > 0)) throw Interrupted{Status::numerical_trouble};
    RowList tight;
    RowList others;
    for (std::size_t k = 0; k < hull_.inequalities.size(); ++k) {
      (share_of(k) * least_share >= largest ? tight : others).push_back(hull_.inequalities[k]);
    }
    hull_.inequalities = std::move(others);
    return tight;
  }

  const System<Number>& system_;
  const Session& session_;
  Judge judge_;
  std::vector<double> units_;
  Hull<Number> hull_;
  ReducedRow<Number> reduced_;
};

}  // namespace fixdim::polytope
