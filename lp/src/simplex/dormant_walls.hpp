#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "canonical/answer.hpp"
#include "canonical/table.hpp"
#include "simplex/scales.hpp"
#include "simplex/vertex.hpp"

namespace fixdim::lp {

/// Walls that the simplex method ignores until one is the most violated of all, as in Remez's exchange method.
///
/// Where walls lie close together, as those of a fit on a fine grid do, a walk from vertex to vertex takes neighbours
/// into the basis, which is then nearly singular. The most violated walls lie far apart.
class DormantWalls {
 public:
  /// Takes the non-basic walls that rest at zero out of the vertex's sight.
  void hide(const Table<double>& table, Vertex<double>& vertex) {
    columns_.clear();
    for (std::size_t j = table.pinned; j < table.size; ++j) {
      const bool wall = std::isinf(table.lower[j]) != std::isinf(table.upper[j]);
      if (!wall || (table.lower[j] != 0 && table.upper[j] != 0) || vertex.nonbasic()[j] == 0) continue;
      columns_.push_back(j);
      vertex.set_visible(j, false);
    }
  }

  /// Wakes the wall that the vertex, or the ray if there is one, violates most. Returns false if it violates none.
  bool wake_worst(const Table<double>& table, const Scales<double>& scales, std::span<const double> ray,
                  Vertex<double>& vertex) {
    auto worst = columns_.end();
    double worst_depth = 0;
    for (auto column = columns_.begin(); column != columns_.end(); ++column) {
      const Sum<double> reduced =
          ray.empty() ? table.reduced_cost(*column, vertex.point()) : table.reduced_cost(*column, ray, 0);
      const double depth = reduced.snapped() * scales.column_unit(*column) * (table.lower[*column] == 0 ? -1 : 1);
      if (depth > worst_depth) {
        worst = column;
        worst_depth = depth;
      }
    }
    if (worst == columns_.end()) return false;
    vertex.set_visible(*worst, true);
    columns_.erase(worst);
    return true;
  }

  void wake_all(Vertex<double>& vertex) {
    for (const ColumnIndex column : columns_) vertex.set_visible(column, true);
    columns_.clear();
  }

 private:
  std::vector<ColumnIndex> columns_;
};

}  // namespace fixdim::lp
