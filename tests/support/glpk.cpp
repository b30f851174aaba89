#include "support/glpk.hpp"

#include <glpk.h>

#include <cmath>
#include <cstddef>
#include <vector>

namespace fixdim::testing {
namespace {

int bound_type(double lower, double upper) {
  if (std::isinf(lower)) return std::isinf(upper) ? GLP_FR : GLP_UP;
  if (std::isinf(upper)) return GLP_LO;
  return lower == upper ? GLP_FX : GLP_DB;
}

/// GLPK counts from 1.
int number(std::size_t index) { return static_cast<int>(index) + 1; }

glp_smcp quiet() {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  return settings;
}

}  // namespace

Glpk::Glpk(const lp::Problem& problem) : model_(glp_create_prob(), glp_delete_prob) {
  glp_prob* const model = model_.get();
  const lp::Matrix& matrix = problem.matrix;
  glp_set_obj_dir(model, problem.sense == lp::Sense::minimise ? GLP_MIN : GLP_MAX);
  glp_set_obj_coef(model, 0, problem.offset);
  glp_add_rows(model, static_cast<int>(matrix.rows()));
  glp_add_cols(model, static_cast<int>(matrix.columns()));

  std::vector<int> rows{0};
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    const double lower = problem.row_lower[i];
    const double upper = problem.row_upper[i];
    glp_set_row_bnds(model, number(i), bound_type(lower, upper), lower, upper);
    rows.push_back(number(i));
  }
  std::vector<double> column(rows.size());
  for (std::size_t j = 0; j < matrix.columns(); ++j) {
    const double lower = problem.lower[j];
    const double upper = problem.upper[j];
    glp_set_col_bnds(model, number(j), bound_type(lower, upper), lower, upper);
    glp_set_obj_coef(model, number(j), problem.cost[j]);
    for (std::size_t i = 0; i < matrix.rows(); ++i) column[i + 1] = matrix(i, j);
    glp_set_mat_col(model, number(j), static_cast<int>(matrix.rows()), rows.data(), column.data());
  }
}

void Glpk::reset() { glp_std_basis(model_.get()); }

Answer Glpk::solve(Method method) {
  glp_smcp settings = quiet();
  settings.meth = method == Method::primal ? GLP_PRIMAL : GLP_DUALP;
  if (method == Method::dual_long_step) settings.r_test = GLP_RT_FLIP;
  return glp_simplex(model_.get(), &settings) == 0 ? answer() : Answer{};
}

Answer Glpk::solve_exactly() {
  const glp_smcp settings = quiet();
  return glp_exact(model_.get(), &settings) == 0 ? answer() : Answer{};
}

Answer Glpk::answer() const {
  switch (glp_get_status(model_.get())) {
    case GLP_OPT:
      return {Status::optimal, glp_get_obj_val(model_.get())};
    case GLP_NOFEAS:
      return {Status::infeasible};
    case GLP_UNBND:
      return {Status::unbounded};
    default:
      return {};
  }
}

}  // namespace fixdim::testing
