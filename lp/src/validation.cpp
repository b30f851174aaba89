#include "validation.hpp"

#include "canonical/pass_kernels.hpp"

namespace fixdim::lp {
namespace {

void require_no_nan(const char* field, const Bounds& bounds) {
  if (bounds.uniform() && std::isnan(bounds[0])) require_valid(field, bounds[0], Sign::any);
  for (std::size_t i = 0; i < bounds.each().size(); ++i) {
    if (std::isnan(bounds[i])) require_valid(element_name(field, i), bounds[i], Sign::any);
  }
}

bool intervals_hold(const Bounds& lower, const Bounds& upper, std::size_t count) {
  if (count == 0) return true;
  if (lower.uniform() && upper.uniform()) return upper[0] - lower[0] >= 0;
  return all_intervals_hold(&lower[0], lower.uniform() ? 0 : 1, &upper[0], upper.uniform() ? 0 : 1, count);
}

}  // namespace

bool require_valid_vectors(const Problem& problem) {
  require_valid("offset", problem.offset, Sign::any);
  // The interval from a number to itself holds just when the number is finite.
  if (!intervals_hold(problem.cost, problem.cost, problem.cost.size())) {
    require_each_valid("cost", problem.cost, Sign::any);
  }
  if (intervals_hold(problem.row_lower, problem.row_upper, problem.matrix.rows()) &&
      intervals_hold(problem.lower, problem.upper, problem.matrix.columns())) {
    return true;
  }
  require_no_nan("row_lower", problem.row_lower);
  require_no_nan("row_upper", problem.row_upper);
  require_no_nan("lower", problem.lower);
  require_no_nan("upper", problem.upper);
  return false;
}

void require_finite_matrix(const Matrix& matrix) {
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) {
      if (std::isfinite(matrix(i, j))) continue;
      require_valid("matrix(" + std::to_string(i) + ", " + std::to_string(j) + ")", matrix(i, j), Sign::any);
    }
  }
}

}  // namespace fixdim::lp
