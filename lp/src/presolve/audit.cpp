#include "presolve/audit.hpp"

#include <cmath>
#include <vector>

namespace fixdim::lp::presolve {
namespace {

/// An error of this share of the objective is below `tolerance::acceptance` once it is squared.
constexpr double first_order = 3e-6;

/// `bound − activity`, for the bound that a minimisation's multiplier leans on.
Total<double> room(const Model<double>& model, Index row, double multiplier, const std::vector<double>& x) {
  Total<double> total;
  total.add(model.row_bound(row, -sign_of(multiplier)));
  for (const Index e : model.matrix.entries(row)) total.add(-model.matrix.value[e], x[model.matrix.column[e]]);
  return total;
}

/// The Lagrangian `cost·x + Σ dual × (bound − activity)` is stationary at the optimum. So where x and the duals are
/// each a little off, it misses the optimum only by the product of their errors.
bool correct_optimum(const Model<double>& model, Result<double>& result, const Work<double>& work) {
  Total<double> lagrangian;
  lagrangian.add(model.offset);
  work.pass(model.columns(), [&](Index j) { lagrangian.add(model.cost[j], result.x[j]); });
  double size = lagrangian.magnitude;
  double misfit = 0;
  work.pass(model.rows(), [&](Index i) {
    const double dual = result.multipliers[i];
    if (dual == 0) return;
    const Total<double> left = room(model, i, model.minimised(dual), result.x);
    lagrangian.add(dual, left.value());
    size += std::abs(dual) * left.magnitude;
    misfit += std::abs(dual * left.value());
  });
  const double value = lagrangian.value();
  const double noise = tolerance::rounding * size;
  // Beyond the noise, a misfit means that the rows which the reduction took for parallel are not.
  if (!(misfit <= noise + tolerance::acceptance * std::abs(value))) return false;
  if (std::abs(value - result.objective) <= tolerance::acceptance * std::abs(value)) return true;
  // An optimum that a few ulps of the data would make zero, such as that of a perfect fit, has no digits to lose.
  if (std::abs(value) <= noise) return true;
  result.objective = value;
  return 0x1p-53 * size <= first_order * std::abs(value);
}

bool has_margin(const Total<double>& margin) { return margin.value() > tolerance::rounding * margin.magnitude; }

bool farkas_holds(const Model<double>& model, const Result<double>& result, const Work<double>& work) {
  Total<double> margin;
  work.pass(model.rows(),
            [&](Index i) { margin.add(result.multipliers[i], model.row_bound(i, -sign_of(result.multipliers[i]))); });
  const std::vector<Sum<double>> reduced = reduced_costs(model, result, work);
  for (Index j = 0; j < model.columns(); ++j) {
    const double bound = model.bound(j, -sign_of(reduced[j].value));
    margin.add(
        std::isfinite(bound) ? reduced[j].snapped(tolerance::rounding) : reduced[j].snapped(tolerance::acceptance),
        bound);
  }
  return has_margin(margin);
}

bool direction_improves(const Model<double>& model, const Result<double>& result) {
  Total<double> gain;
  for (Index j = 0; j < model.columns(); ++j) gain.add(-model.minimised(model.cost[j]), result.direction[j]);
  return has_margin(gain);
}

}  // namespace

bool audit(const Model<double>& model, Result<double>& result, const Work<double>& work) {
  if (result.status == Status::optimal) return correct_optimum(model, result, work);
  return result.status == Status::infeasible ? farkas_holds(model, result, work) : direction_improves(model, result);
}

}  // namespace fixdim::lp::presolve
