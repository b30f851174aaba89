#include "presolve/recentring.hpp"

#include <cmath>
#include <cstddef>
#include <utility>

namespace fixdim::lp::presolve {
namespace {

/// A few ulps of terms this many times those of the objective come near its ninth digit.
constexpr double huge = 1e4;

/// Recentring squares the share of the objective that rounding the matrix costs. This one leaves nine digits then.
constexpr double most_error = 3e-5;

/// The terms that the right-hand sides bring to the objective.
double size_of_data(const Model<double, SparseMatrix>& model, const Result<double>& optimum, const Work<double>& work) {
  double size = 0;
  work.pass(model.rows(), [&](Index i) {
    const double dual = optimum.multipliers[i];
    if (dual != 0) size += std::abs(dual * model.row_bound(i, -sign_of(model.minimised(dual))));
  });
  return size;
}

}  // namespace

Recentring::Recentring(const Model<double, SparseMatrix>& model, const Result<double>& optimum,
                       const Work<double>& work)
    : given_(model), centred_(model), origin_(zeros<double>(model.columns())) {
  choose_columns(optimum, work);
  if (!moves()) return;
  move_columns(work);
  move_rows(work);
}

void Recentring::restore(Result<double>& optimum) const {
  for (const Index j : moved_) {
    double& x = optimum.x[j];
    const int side = x == centred_.lower[j] ? -1 : x == centred_.upper[j] ? 1 : 0;
    x = side != 0 ? given_.bound(j, side) : given_.clamped(j, origin_[j] + x);
  }
}

/// A column's terms count by the duals of their rows. A slack's are then its own part of the objective, so it stays.
void Recentring::choose_columns(const Result<double>& optimum, const Work<double>& work) {
  Sum<double> objective;
  work.pass(given_.columns(), [&](Index j) { objective.add(given_.cost[j], optimum.x[j]); });
  if (objective.magnitude == 0) return;
  const std::vector<Sum<double>> reduced = reduced_costs(given_, optimum, work);
  double terms = 0;
  work.pass(given_.columns(), [&](Index j) {
    const double own_terms = reduced[j].magnitude * std::abs(optimum.x[j]);
    if (own_terms <= huge * objective.magnitude) return;
    moved_.push_back(j);
    origin_[j] = optimum.x[j];
    terms += own_terms;
  });
  if (0x1p-53 * terms <= most_error * objective.magnitude) return;
  // A perfect fit has no digits to lose, so long as the data themselves stand clear of the noise.
  const double noise = tolerance::rounding * terms;
  drowned_ = objective.magnitude > noise || noise > most_error * size_of_data(given_, optimum, work);
}

void Recentring::move_columns(const Work<double>& work) {
  Buffer<double> lower(given_.columns());
  Buffer<double> upper(given_.columns());
  Total<double> offset;
  offset.add(given_.offset);
  work.pass(given_.columns(), [&](Index j) {
    lower[j] = given_.lower[j] - origin_[j];
    upper[j] = given_.upper[j] - origin_[j];
    offset.add(given_.cost[j], origin_[j]);
  });
  centred_.lower = std::move(lower);
  centred_.upper = std::move(upper);
  centred_.offset = offset.value();
}

void Recentring::move_rows(const Work<double>& work) {
  auto shifts = zeros<Total<double>>(given_.rows());
  given_.matrix.for_each([&](std::size_t i, std::size_t j, double value) { shifts[i].add(-value, origin_[j]); });
  for (const int side : {-1, 1}) {
    Buffer<double> bounds(given_.rows());
    work.pass(given_.rows(), [&](Index i) {
      bounds[i] = given_.row_bound(i, side);
      if (!std::isfinite(bounds[i])) return;
      Total<double> moved = shifts[i];
      moved.add(bounds[i]);
      bounds[i] = moved.value();
    });
    (side > 0 ? centred_.row_upper : centred_.row_lower) = std::move(bounds);
  }
}

}  // namespace fixdim::lp::presolve
