#include "small/walk.hpp"

#include <bit>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "small/walk.cpp"
#include <hwy/foreach_target.h>

#include "small/lines-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {
namespace {

namespace small = lp::small;

/// Walks take about twice as many pivots as there are columns. One that takes this many is going round in a circle.
constexpr std::size_t most_pivots = 40;

/// Stands in for an infinite bound at the start. No basis that still holds it is `in_range`.
constexpr double distant = 0x1p300;

/// Every multiplier is at least zero at the corner of the box that the gain points to.
template <std::size_t columns>
small::Basis<columns> best_corner_of_box(const lp::Problem& problem, const small::Vector<columns>& turns) {
  small::Basis<columns> basis{};
  const double sense = problem.sense == lp::Sense::maximise ? 1 : -1;
  for (std::size_t j = 0; j < columns; ++j) {
    const std::array limits{problem.upper[j], -problem.lower[j]};
    const std::size_t side = turns[j] < 0 ? 1 : 0;
    basis.gain[j] = sense * turns[j] * problem.cost[j];
    basis.normals[j][j] = 1;
    basis.limits[j] = std::min(limits[side], distant);
    basis.walls[j] = 2 * (problem.matrix.rows() + j) + side;
  }
  return basis;
}

/// The ratio test: as the entering wall's multiplier grows, whose runs out first? `columns` if none ever does.
template <std::size_t columns>
std::size_t leaving_position(const small::Corner<columns>& corner, const small::Vector<columns>& entering) {
  // As in `Lines::most_violated`, the position rides in the last bits, so that choosing takes no branch.
  constexpr std::int64_t last_bits = 7;
  std::int64_t fastest = last_bits;
  for (std::size_t k = 0; k < columns; ++k) {
    const double unit = 1 / (std::abs(corner.multipliers[k]) + 0x1p-500);
    const auto pace = std::bit_cast<std::int64_t>(small::dot(entering, corner.edges[k]) * unit);
    fastest = std::max(fastest, (pace & ~last_bits) | static_cast<std::int64_t>(k));
  }
  return std::min(columns, static_cast<std::size_t>(fastest & last_bits));
}

/// The basis is the only optimal one if its multipliers are positive and its corner is clear of all other lines.
template <std::size_t columns>
bool prove(const lp::Problem& problem, const Lines<columns>& lines, const small::Basis<columns>& basis,
           const small::Corner<columns>& corner, small::Optimum& optimum) {
  const small::Corner<columns> terms = basis.corner_terms();
  if (!basis.in_range() || !small::well_conditioned(corner, terms)) return false;
  small::Vector<columns> point{};
  for (std::size_t k = 0; k < columns; ++k) {
    if (!lines.has_room(small::line_of(basis.walls[k]))) return false;
    point[k] = corner.point[k] / corner.determinant;
    optimum.x[k] = lines.turns()[k] * point[k] + 0;
    optimum.multipliers[k] = corner.multipliers[k] / corner.determinant;
    optimum.walls[k] = basis.walls[k];
  }
  if (lines.count_unclear(point) != columns) return false;

  for (const std::size_t wall : basis.walls) {
    if (small::line_of(wall) < problem.matrix.rows()) continue;
    const std::size_t j = small::line_of(wall) - problem.matrix.rows();
    optimum.x[j] = (small::is_lower(wall) ? problem.lower : problem.upper)[j];
  }
  optimum.objective = problem.offset;
  for (std::size_t j = 0; j < columns; ++j) optimum.objective += problem.cost[j] * optimum.x[j];
  const double objective_terms =
      small::dot(basis.gain, terms.point) + small::dot(basis.gain, small::absolute(point)) * terms.determinant;
  return std::isfinite(optimum.objective) && tolerance::rounding * objective_terms <= tolerance::objective *
                                                                                          std::abs(optimum.objective) *
                                                                                          corner.determinant;
}

template <std::size_t columns>
HWY_FLATTEN bool walk(const lp::Problem& problem, small::Optimum& optimum) {
  const Lines<columns> lines(problem);
  small::Basis<columns> basis = best_corner_of_box(problem, lines.turns());
  for (optimum.pivots = 0; optimum.pivots < most_pivots; ++optimum.pivots) {
    const small::Corner<columns> corner = basis.corner();
    const std::optional<std::size_t> wall = lines.most_violated(corner);
    if (!wall) return prove(problem, lines, basis, corner, optimum);
    const small::Vector<columns> normal = lines.normal(*wall);
    const std::size_t position = leaving_position(corner, normal);
    if (position == columns) return false;
    for (std::size_t j = 0; j < columns; ++j) basis.normals[position][j] = normal[j];
    basis.limits[position] = lines.limit(*wall);
    basis.walls[position] = *wall;
  }
  return false;
}

}  // namespace

bool find_optimum(const lp::Problem& problem, small::Optimum& optimum) {
  static_assert(small::least_columns == 2 && small::most_columns == 4);
  if (problem.matrix.columns() == 2) return walk<2>(problem, optimum);
  return problem.matrix.columns() == 3 ? walk<3>(problem, optimum) : walk<4>(problem, optimum);
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::lp::small {

HWY_EXPORT(find_optimum);

bool find_optimum(const Problem& problem, Optimum& optimum) {
  return HWY_DYNAMIC_DISPATCH(find_optimum)(problem, optimum);
}

}  // namespace fixdim::lp::small
#endif
