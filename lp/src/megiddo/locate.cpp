#include "megiddo/locate.hpp"

#include <algorithm>
#include <cmath>

#include "megiddo/search.hpp"
#include "simplex/scales.hpp"

namespace fixdim::lp::megiddo {
namespace {

Extended<double> extended(double bound, double unit) {
  return std::isfinite(bound) ? Extended<double>{0, bound} : Extended<double>{std::copysign(unit, bound), 0};
}

template <std::size_t D>
std::optional<std::vector<double>> locate_in(Table<double>& table, Context& context) {
  Scales<double> sizes;
  sizes.measure(table.block());
  // Powers of two bring the rows to one size without rounding, so that charts compare like with like.
  Point<D> scales{};
  Objective<D> objective;
  for (std::size_t i = 0; i < D; ++i) {
    scales[i] = std::isnormal(sizes.rows()[i]) ? std::ldexp(1.0, -std::ilogb(sizes.rows()[i])) : 1;
    objective.gradient[i].finite.add(scales[i], table.rhs[i]);
  }
  objective.terms.reserve(table.size);
  for (std::size_t j = 0; j < table.size; ++j) {
    const double unit = sizes.column_unit(j);
    Term<D> term{{.offset = table.cost[j]}, extended(table.lower[j], unit), extended(table.upper[j], unit)};
    for (std::size_t i = 0; i < D; ++i) term.plane.normal[i] = table.entry(i, j) * scales[i];
    if (table.lower[j] == table.upper[j]) {
      objective.fold(term, 1);
    } else if (term.plane.normal != Point<D>{}) {
      objective.terms.push_back(term);
    }
  }
  context.statistics.operations += table.size;

  const std::optional<Point<D>> best = maximise(std::move(objective), context);
  if (!best) return std::nullopt;
  std::vector<double> point(D);
  for (std::size_t i = 0; i < D; ++i) point[i] = (*best)[i] * scales[i];
  return point;
}

}  // namespace

std::optional<std::vector<double>> locate(Table<double>& table, Context& context) {
  static_assert(max_dimension(Engine::megiddo) <= 4);
  if (table.rows == 1) return locate_in<1>(table, context);
  if (table.rows == 2) return locate_in<2>(table, context);
  return table.rows == 3 ? locate_in<3>(table, context) : locate_in<4>(table, context);
}

}  // namespace fixdim::lp::megiddo
