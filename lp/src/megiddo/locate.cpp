#include "megiddo/locate.hpp"

#include <cmath>
#include <type_traits>
#include <utility>

#include "base/comparisons.hpp"
#include "canonical/exact_bound.hpp"
#include "megiddo/lazy_rational.hpp"
#include "megiddo/search.hpp"
#include "simplex/scales.hpp"

namespace fixdim::lp::megiddo {
namespace {

/// What the search computes with.
template <class Number>
using Working = std::conditional_t<is_exact<Number>, LazyRational, double>;

double value_of(double number) { return number; }
Rational value_of(const LazyRational& number) { return number.exact(); }

/// Powers of two bring the rows to one size without rounding, so that charts compare like with like.
template <class Number>
Working<Number> row_scale(const Number& size) {
  if constexpr (!is_exact<Number>) {
    if (std::isnormal(size)) return std::ldexp(1.0, -std::ilogb(size));
  }
  return 1;
}

template <class Number>
Extended<Working<Number>> extended(const BoundOf<Number>& bound, double if_infinite) {
  if (BoundTraits<Number>::finite(bound)) return {0, Working<Number>(BoundTraits<Number>::value(bound))};
  return {Working<Number>(Number(if_infinite)), 0};
}

template <std::size_t D, class Number, class Work = Working<Number>>
std::optional<std::vector<Number>> locate_in(Table<Number>& table, Context& context) {
  Scales<Number> sizes;
  sizes.measure(table.block());
  Point<Work, D> scales{};
  Objective<Work, D> objective;
  for (std::size_t i = 0; i < D; ++i) {
    scales[i] = row_scale(sizes.rows()[i]);
    if constexpr (is_exact<Number>) {
      objective.gradient[i].finite.value = Work(table.rhs[i].value);
    } else {
      objective.gradient[i].finite.add(scales[i], table.rhs[i]);
    }
  }
  objective.terms.reserve(table.size);
  for (std::size_t j = 0; j < table.size; ++j) {
    const double unit = sizes.column_unit(j);
    Term<Work, D> term{{.offset = Work(table.cost[j])},
                       extended<Number>(table.lower[j], -unit),
                       extended<Number>(table.upper[j], unit)};
    for (std::size_t i = 0; i < D; ++i) term.plane.normal[i] = Work(table.entry(i, j)) * scales[i];
    if (bounds_meet<Number>(table.lower[j], table.upper[j])) {
      objective.fold(term, 1);
    } else if (term.plane.normal != Point<Work, D>{}) {
      objective.terms.push_back(std::move(term));
    }
  }
  context.statistics.operations += table.size;

  const std::optional<Point<Work, D>> best = maximise(std::move(objective), context);
  if (!best) return std::nullopt;
  std::vector<Number> point(D);
  for (std::size_t i = 0; i < D; ++i) point[i] = value_of((*best)[i] * scales[i]);
  return point;
}

}  // namespace

template <class Number>
std::optional<std::vector<Number>> locate(Table<Number>& table, Context& context) {
  static_assert(max_dimension(Engine::megiddo) == 4);
  if (table.rows == 1) return locate_in<1>(table, context);
  if (table.rows == 2) return locate_in<2>(table, context);
  return table.rows == 3 ? locate_in<3>(table, context) : locate_in<4>(table, context);
}

template std::optional<std::vector<double>> locate(Table<double>&, Context&);
template std::optional<std::vector<Rational>> locate(Table<Rational>&, Context&);

}  // namespace fixdim::lp::megiddo
