#include "warm_start.hpp"

#include <algorithm>
#include <cmath>

namespace fixdim::lp {
namespace {

/// The canonical column for one of the few rows or columns that is not in the earlier basis's square.
ColumnIndex column_outside_square(const Translation<double>& translation, std::size_t position, double coordinate) {
  if (translation.wide()) return position;
  const Problem& problem = translation.problem();
  for (ColumnIndex column = 0; column < translation.pinned(); ++column) {
    const Wall wall = translation.wall(column);
    if (wall.index == position && coordinate == (wall.upper ? problem.upper : problem.lower)[position]) return column;
  }
  return placeholder;
}

/// The canonical column for one of the many rows or columns that is in it.
ColumnIndex column_in_square(const Translation<double>& translation, std::size_t index, const Solution& earlier) {
  const Problem& problem = translation.problem();
  if (translation.wide()) return index < problem.matrix.columns() ? translation.pinned() + index : placeholder;
  if (index >= problem.matrix.rows()) return placeholder;
  double activity = 0;
  for (std::size_t j = 0; j < earlier.x.size(); ++j) activity += problem.matrix(index, j) * earlier.x[j];
  const double dual = index < earlier.duals.size() ? earlier.duals[index] * translation.sense_sign() : 0;
  const bool upper = dual != 0 ? dual < 0 : problem.row_upper[index] - activity <= activity - problem.row_lower[index];
  if (!std::isfinite((upper ? problem.row_upper : problem.row_lower)[index])) return placeholder;
  return translation.pinned() + index + (upper ? 0 : translation.upper_walls());
}

}  // namespace

bool start_from(const Solution& earlier, const Translation<double>& translation, Answer<double>& start) {
  start.start_at_origin(translation.rows());
  const std::vector<double>& point = translation.wide() ? earlier.duals : earlier.x;
  if (earlier.status != Status::optimal || point.size() != translation.rows()) return false;
  if (!std::ranges::all_of(point, [](double coordinate) { return std::isfinite(coordinate); })) return false;

  const std::vector<std::size_t>& few = translation.wide() ? earlier.basis.rows : earlier.basis.columns;
  const std::vector<std::size_t>& many = translation.wide() ? earlier.basis.columns : earlier.basis.rows;
  auto next = many.begin();
  for (std::size_t k = 0; k < point.size(); ++k) {
    start.point[k] = translation.wide() ? point[k] * translation.sense_sign() : point[k];
    if (std::ranges::find(few, k) == few.end()) {
      start.basis[k] = column_outside_square(translation, k, point[k]);
    } else if (next != many.end()) {
      start.basis[k] = column_in_square(translation, *next++, earlier);
    }
  }
  return true;
}

}  // namespace fixdim::lp
