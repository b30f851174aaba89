#include "check/guess.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/opposites.hpp"

namespace fixdim::lp::checker {
namespace {

/// A dependent equation has no multiplier to tell its worth, and may be missed by this much more than an inequality.
constexpr Real dependence_factor = 1e6;

/// Covers the singletons that `SquareSystem` could not solve exactly.
const Real singleton_share = std::ldexp(Real{1}, 50 - SquareSystem::singleton_bits);

/// Of the half-space that each form with just one limit makes.
std::vector<Fingerprint> fingerprints(const Polyhedron<double>& polyhedron) {
  const Lines<double>& forms = polyhedron.forms;
  std::vector<Fingerprint> prints(forms.count());
  for (std::size_t form = 0; form < forms.count(); ++form) {
    const Interval<double> limits = polyhedron.form_limits(form);
    if ((limits.lower == nullptr) == (limits.upper == nullptr)) continue;
    const int side = limits.lower == nullptr ? 1 : -1;
    forms.for_each(form, [&](std::size_t j, double entry) { prints[form].add(j, side * entry); });
    prints[form].add(forms.length(), side * *limits.towards(side));
  }
  return prints;
}

}  // namespace

Guess::Guess(const Polyhedron<double>& polyhedron, std::span<const double> values, Hints hints, double tolerance)
    : polyhedron_(polyhedron), hints_(std::move(hints)), tolerance_(tolerance) {
  move_inside(values);
  const Point point(values_);
  const Lines<double>& forms = polyhedron_.forms;
  std::erase_if(hints_.equations, [&](const Equation& equation) {
    const Point::Activity activity = point.activity(forms, equation.form);
    return !activity.within(equation.target, tolerance_);
  });
  add_touched_bounds(point);
  for (std::size_t form = 0; form < forms.count(); ++form) {
    const Interval<double> limits = polyhedron_.form_limits(form);
    if (limits.lower == nullptr && limits.upper == nullptr) continue;
    const Point::Activity activity = point.activity(forms, form);
    for (const int side : {-1, 1}) {
      const double* const limit = limits.towards(side);
      if (limit == nullptr || near(activity, form, *limit, side)) continue;
      polyhedron_.reject({true, form, *limit, activity.minus(*limit)});
    }
  }
  std::vector<Equation> met;
  for (const Equation& equation : hints_.equations) {
    const Point::Activity activity = point.activity(forms, equation.form);
    if (near(activity, equation.form, equation.target, 0)) met.push_back(equation);
  }
  hints_.equations = std::move(met);
}

void Guess::move_inside(std::span<const double> values) {
  values_.assign(values.begin(), values.end());
  room_.resize(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    const Interval<double> limits = polyhedron_.unknown_limits(j);
    room_[j] = std::max(std::abs(values[j]), hints_.zeros_move ? std::numeric_limits<double>::min() : 0);
    for (const int side : {-1, 1}) {
      const double* const limit = limits.towards(side);
      if (limit == nullptr) continue;
      const double excess = values[j] - *limit;
      if (side * excess > tolerance_ * std::abs(*limit)) polyhedron_.reject({false, j, *limit, excess});
      if (side * excess > 0) values_[j] = *limit;
      room_[j] = std::clamp(-side * excess, 0.0, room_[j]);
    }
  }
}

bool Guess::near(const Point::Activity& activity, std::size_t form, double target, int side) const {
  if (activity.within(target, std::min(tolerance_, rounding_share(activity.terms())))) return true;
  const Real miss = activity.minus(target);
  if (side * miss < 0) return true;
  return activity.within(target, tolerance_) &&
         std::abs(miss) <= tolerance_ * (size_at_vertex(form) + std::abs(target));
}

/// A form of one movable unknown is a bound on it, and one that is touched holds it in place. An equality always holds.
void Guess::add_touched_bounds(const Point& point) {
  const Lines<double>& forms = polyhedron_.forms;
  std::vector<bool> listed(forms.count());
  for (const Equation& equation : hints_.equations) listed[equation.form] = true;
  for (std::size_t form = 0; form < forms.count(); ++form) {
    const Interval<double> limits = polyhedron_.form_limits(form);
    if (listed[form] || (limits.lower == nullptr && limits.upper == nullptr)) continue;
    if (limits.single()) {
      hints_.equations.push_back({form, *limits.lower});
      continue;
    }
    std::size_t terms = 0;
    forms.for_each(form, [&](std::size_t j, double /*entry*/) { terms += values_[j] == 0 ? 0U : 1U; });
    if (terms != 1) continue;
    const Point::Activity activity = point.activity(forms, form);
    for (const double* const limit : {limits.lower, limits.upper}) {
      if (limit != nullptr && activity.within(*limit, rounding_share(1))) hints_.equations.push_back({form, *limit});
    }
  }
}

std::vector<Equation> Guess::touched() const {
  const Point point(values_);
  std::vector<std::pair<Real, Equation>> ranked;
  for (std::size_t form = 0; form < polyhedron_.forms.count(); ++form) {
    const Interval<double> limits = polyhedron_.form_limits(form);
    const Point::Activity activity = point.activity(polyhedron_.forms, form);
    for (const double* const limit : {limits.lower, limits.upper}) {
      if (limit != nullptr && activity.within(*limit, tolerance_))
        ranked.push_back({activity.share(*limit), {form, *limit}});
    }
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
  std::vector<Equation> equations = hints_.equations;
  std::vector<bool> listed(polyhedron_.forms.count());
  for (const Equation& equation : equations) listed[equation.form] = true;
  for (const auto& [share, equation] : ranked) {
    if (!listed[equation.form]) equations.push_back(equation);
  }
  return equations;
}

void Guess::find_vertex() const {
  SquareSystem system(polyhedron_.forms, hints_.equations, room_);
  if (system.pivots().size() + static_cast<std::size_t>(std::ranges::count(room_, 0.0)) < room_.size()) {
    system = SquareSystem(polyhedron_.forms, touched(), room_);
  }
  // What no limit holds in place is the result's free choice, and counts as zero.
  std::vector<double> start = values_;
  for (std::size_t j = 0; j < start.size(); ++j) start[j] = room_[j] == 0 ? start[j] : 0;
  for (const SquareSystem::Pivot& pivot : system.pivots()) start[pivot.unknown] = values_[pivot.unknown];
  const Point point = system.solve(start);

  Vertex vertex{std::move(start)};
  for (std::size_t j = 0; j < values_.size(); ++j) {
    vertex.sizes[j] = static_cast<double>(std::min<Real>(std::abs(point[j]), std::abs(values_[j])));
  }
  vertex.rests_on_rounded_data = std::ranges::any_of(
      system.pivots(), [&](const SquareSystem::Pivot& pivot) { return has_rounded_data(pivot.equation); });
  vertex_ = std::move(vertex);
}

const std::vector<double>& Guess::sizes_at_vertex() const {
  if (!vertex_) find_vertex();
  return vertex_->sizes;
}

Real Guess::size_at_vertex(std::size_t form) const {
  const std::vector<double>& sizes = sizes_at_vertex();
  Real size = 0;
  polyhedron_.forms.for_each(form, [&](std::size_t j, double entry) { size += std::abs(Real{entry}) * sizes[j]; });
  return size;
}

bool Guess::has_rounded_data(const Equation& equation) const {
  bool found = looks_rounded(equation.target);
  polyhedron_.forms.for_each(equation.form, [&](std::size_t j, double entry) {
    const double value = values_[j];
    if (found || value == 0) return;
    // A whole bound is exact however large, so that no big M lends its ulps to a row.
    found = looks_rounded(entry) || (room_[j] == 0 && value != std::floor(value) && looks_rounded(value));
  });
  return found;
}

Real Guess::excuse(std::size_t form, double limit) const {
  const Real size = size_at_vertex(form) + std::abs(limit);
  if (!vertex_->rests_on_rounded_data && !has_rounded_data({form, limit}))
    return std::min(tolerance_, singleton_share) * size;
  std::size_t terms = 0;
  polyhedron_.forms.for_each(form, [&](std::size_t j, double /*entry*/) { terms += values_[j] == 0 ? 0U : 1U; });
  const Real rounding = std::min(tolerance_, rounding_share(terms)) * size;
  if (!hints_.harmless_miss) return rounding;
  const Real harmless = hints_.harmless_miss(form, size);
  return std::min(rounding, harmless < rounding && is_equality(form) ? harmless * dependence_factor : harmless);
}

bool Guess::is_equality(std::size_t form) const {
  if (polyhedron_.form_limits(form).single()) return true;
  if (opposites_.empty()) opposites_ = group_opposites(fingerprints(polyhedron_));
  return opposites_[form] != no_opposite;
}

}  // namespace fixdim::lp::checker
