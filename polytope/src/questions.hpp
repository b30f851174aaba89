/// The definitions behind `fixdim/polytope.hpp`, compiled once for doubles and once for rationals.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "ball.hpp"
#include "base/input_checks.hpp"
#include "facets.hpp"
#include "hull.hpp"
#include "polar.hpp"
#include "support.hpp"

namespace fixdim::polytope {

template <class Number>
void require_finite(std::string_view field, const lp::BasicMatrix<Number>& matrix) {
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) {
      if (const char* fault = fault_of(matrix(i, j), Sign::any)) {
        throw InvalidInput(std::string(field) + "[" + std::to_string(i) + ", " + std::to_string(j) + "]" + fault);
      }
    }
  }
}

/// The LPs have one more column.
inline void require_few_columns(std::string_view field, std::size_t columns) {
  constexpr std::size_t most = lp::max_dimension(lp::Engine::sampling) - 1;
  if (columns <= most) return;
  throw InvalidInput(std::string(field) + ": has " + std::to_string(columns) + " columns, and the limit is " +
                     std::to_string(most));
}

/// Returns `question(session)`, on a clock of its own.
template <class Question>
auto ask(const Options& options, Statistics& statistics, const Question& question) {
  const Interrupt interrupt(options.time_limit, options.stop);
  try {
    return question(Session{options, interrupt, statistics});
  } catch (const Interrupted& interrupted) {
    throw Unfinished(interrupted.status);
  }
}

inline double negated(double limit) { return 0 - limit; }
inline lp::ExactBound negated(const lp::ExactBound& limit) {
  return limit.finite() ? lp::ExactBound(Rational(-limit.value())) : -limit.infinite_sign() * lp::infinity;
}

inline bool is_infinity(double limit) { return limit == lp::infinity; }
inline bool is_infinity(const lp::ExactBound& limit) { return limit.infinite_sign() > 0; }

template <class Number, class Bound>
struct BasicPolytope<Number, Bound>::State {
  System<Number> system{};
  RowList declared_equalities{};
  RowList declared_inequalities{};  ///< Those with a finite limit.
  Options options{};
  Statistics statistics{};

  bool hull_known = false;
  std::optional<Hull<Number>> known_hull{};
  std::optional<RowList> known_facets{};
  std::optional<BasicBox<Bound>> known_box{};

  template <class Question>
  auto ask(const Question& question) {
    return polytope::ask(options, statistics, question);
  }

  /// None if the set is empty.
  const std::optional<Hull<Number>>& hull(const Session& session) {
    if (!hull_known) known_hull = HullFinder(system, session).find(declared_equalities, declared_inequalities);
    hull_known = true;
    return known_hull;
  }

  const std::optional<Hull<Number>>& hull() {
    ask([&](const Session& session) { hull(session); });
    return known_hull;
  }

  const RowList& facets(const Session& session) {
    if (known_facets) return *known_facets;
    if (!hull(session)) return known_facets.emplace();
    FacetFinder finder(system, known_hull->independent, known_hull->inequalities, session);
    return known_facets.emplace(finder.find(polar_of_rows(system, *known_hull, session)));
  }

  /// For a set that is not empty: rows that describe it, as few as pays for so many LPs.
  System<Number> description(std::size_t programs, const Session& session) {
    constexpr std::size_t worth_of_facets = 500;
    const bool reduced = known_facets || programs > worth_of_facets;
    return system.subset(known_hull->independent, reduced ? facets(session) : known_hull->inequalities);
  }

  std::vector<Bound> support(const Matrix& directions, const Session& session) {
    if (!hull(session)) return std::vector<Bound>(directions.rows(), -lp::infinity);
    return support_of(description(directions.rows(), session), directions, session);
  }
};

template <class Number, class Bound>
BasicPolytope<Number, Bound>::BasicPolytope(const Matrix& matrix, const ArrayView<Number>& limits,
                                            const ArrayView<std::size_t>& equalities, Options options)
    : state_(std::make_unique<State>()) {
  require_length("limits", limits.size(), matrix.rows(), "the row count of matrix");
  require_few_columns("matrix", matrix.columns());
  require_finite("matrix", matrix);
  std::vector<bool> equal(matrix.rows());
  for (std::size_t k = 0; k < equalities.size(); ++k) {
    if (equalities[k] >= matrix.rows()) {
      throw InvalidInput(element_name("equalities", k) + ": there is no row " + std::to_string(equalities[k]));
    }
    equal[equalities[k]] = true;
  }

  state_->options = std::move(options);
  state_->system.columns = matrix.columns();
  std::vector<Number> row;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    copy_row(matrix, i, row);
    state_->system.append(row, limits[i]);
    if (const char* fault = fault_of(limits[i], Sign::any)) {
      if (equal[i] || !(limits[i] > 0)) throw InvalidInput(element_name("limits", i) + fault);
    } else {
      (equal[i] ? state_->declared_equalities : state_->declared_inequalities).push_back(i);
    }
  }
}

template <class Number, class Bound>
BasicPolytope<Number, Bound>::BasicPolytope(BasicPolytope&& other) noexcept = default;
template <class Number, class Bound>
BasicPolytope<Number, Bound>& BasicPolytope<Number, Bound>::operator=(BasicPolytope&& other) noexcept = default;
template <class Number, class Bound>
BasicPolytope<Number, Bound>::~BasicPolytope() = default;

template <class Number, class Bound>
std::size_t BasicPolytope<Number, Bound>::rows() const {
  return state_->system.size();
}

template <class Number, class Bound>
std::size_t BasicPolytope<Number, Bound>::columns() const {
  return state_->system.columns;
}

template <class Number, class Bound>
Options& BasicPolytope<Number, Bound>::options() {
  return state_->options;
}

template <class Number, class Bound>
const Statistics& BasicPolytope<Number, Bound>::statistics() const {
  return state_->statistics;
}

template <class Number, class Bound>
bool BasicPolytope<Number, Bound>::empty() {
  return !state_->hull();
}

template <class Number, class Bound>
int BasicPolytope<Number, Bound>::dimension() {
  return empty() ? -1 : static_cast<int>(state_->known_hull->flat.dimension());
}

template <class Number, class Bound>
std::vector<std::size_t> BasicPolytope<Number, Bound>::equalities() {
  return empty() ? RowList() : state_->known_hull->equalities;
}

template <class Number, class Bound>
std::vector<std::size_t> BasicPolytope<Number, Bound>::independent_equalities() {
  return empty() ? RowList() : state_->known_hull->independent;
}

template <class Number, class Bound>
std::vector<std::size_t> BasicPolytope<Number, Bound>::facets() {
  return state_->ask([&](const Session& session) { return state_->facets(session); });
}

template <class Number, class Bound>
BasicBall<Number, Bound> BasicPolytope<Number, Bound>::chebyshev_ball() {
  return state_->ask([&](const Session& session) -> BasicBall<Number, Bound> {
    const std::optional<Hull<Number>>& hull = state_->hull(session);
    if (!hull) return {{}, -lp::infinity};
    if (!hull->independent.empty()) return {hull->centre, 0.0};
    return largest_ball(state_->description(1, session), hull->centre, session);
  });
}

template <class Number, class Bound>
std::vector<Bound> BasicPolytope<Number, Bound>::support(const Matrix& directions) {
  if (directions.rows() == 0) return {};
  require_length("each of directions", directions.columns(), columns(), "the polytope");
  require_finite("directions", directions);
  return state_->ask([&](const Session& session) { return state_->support(directions, session); });
}

template <class Number, class Bound>
BasicBox<Bound> BasicPolytope<Number, Bound>::bounding_box() {
  if (state_->known_box) return *state_->known_box;
  const std::size_t size = columns();
  std::vector<Number> axes(2 * size * size);
  for (std::size_t j = 0; j < size; ++j) {
    axes[j * size + j] = -1;
    axes[(size + j) * size + j] = 1;
  }
  const std::vector<Bound> reach = support(Matrix::row_major(axes, 2 * size, size));
  BasicBox<Bound> box;
  for (std::size_t j = 0; j < size; ++j) {
    box.lower.push_back(negated(reach[j]));
    box.upper.push_back(reach[size + j]);
  }
  return state_->known_box.emplace(std::move(box));
}

template <class Number, class Bound>
bool BasicPolytope<Number, Bound>::bounded() {
  const BasicBox<Bound> box = bounding_box();
  return std::ranges::none_of(box.upper, [](const Bound& side) { return is_infinity(side); }) &&
         std::ranges::none_of(box.lower, [](const Bound& side) { return is_infinity(negated(side)); });
}

template <class Number, class Bound>
std::vector<bool> BasicPolytope<Number, Bound>::contains(const Matrix& points, double tolerance) {
  if (points.rows() == 0) return {};
  require_length("each of points", points.columns(), columns(), "the polytope");
  require_finite("points", points);
  require_valid("tolerance", tolerance, Sign::non_negative);
  const System<Number> system = state_->system.subset(state_->declared_equalities, state_->declared_inequalities);
  return state_->ask([&](const Session& session) {
    std::vector<bool> inside(points.rows(), true);
    std::vector<Number> point;
    for (std::size_t k = 0; k < points.rows(); ++k) {
      copy_row(points, k, point);
      for (std::size_t i = 0; i < system.size() && inside[k]; ++i) {
        Sum<Number> excess;
        excess.add(-system.limits[i]);
        for (std::size_t j = 0; j < point.size(); ++j) excess.add(system.row(i)[j], point[j]);
        inside[k] = (i < system.equalities ? magnitude_of(excess.value) : excess.value) <= excess.noise(tolerance);
      }
      session.advance(k + 1, points.rows());
    }
    return inside;
  });
}

template <class Number, class Bound>
bool BasicPolytope<Number, Bound>::contains(BasicPolytope& other) {
  require_length("each row of the other polytope", other.columns(), columns(), "this one");
  return state_->ask([&](const Session& session) {
    if (!other.state_->hull(session)) return true;
    if (!state_->hull(session)) return false;
    System<Number> outer = state_->description(0, session);
    for (std::size_t i = 0; i < outer.equalities; ++i) {
      std::vector<Number> opposite;
      for (const Number& entry : outer.row(i)) opposite.push_back(-entry);
      outer.append(opposite, Number(-outer.limits[i]));
    }
    const System<Number> inner = other.state_->description(outer.size(), session);
    Judge judge(session);
    for (std::size_t i = 0; i < outer.size(); ++i) {
      if (judge.compare(inner, outer.row(i), outer.limits[i]).sign > 0) return false;
      session.advance(i + 1, outer.size());
    }
    return true;
  });
}

/// A point q is extreme exactly when `q·v ≤ t` is a facet of the cone of all those rows.
template <class Number>
RowList find_extreme_points(const lp::BasicMatrix<Number>& points, const Options& options) {
  require_few_columns("points", points.columns());
  require_finite("points", points);
  if (points.rows() == 0) return {};
  if (points.columns() == 0) return {0};
  System<Number> cone{points.columns() + 1};
  std::vector<Number> row;
  for (std::size_t i = 0; i < points.rows(); ++i) {
    copy_row(points, i, row);
    row.emplace_back(-1);
    cone.append(row, 0);
  }
  RowList all(points.rows());
  std::iota(all.begin(), all.end(), 0);
  Statistics statistics;
  return ask(options, statistics, [&](const Session& session) {
    return FacetFinder(cone, RowList(), all, session).find(polar_of_points(points));
  });
}

}  // namespace fixdim::polytope
