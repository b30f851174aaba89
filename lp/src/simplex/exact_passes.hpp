/// The passes of `simplex/simplex_kernels.hpp` and `subtract_activity`, for rationals.
#pragma once

#include <algorithm>
#include <optional>

#include "canonical/exact_bound.hpp"
#include "simplex/simplex_kernels.hpp"

namespace fixdim::lp {

inline Rational column_product(const Block<Rational>& block, std::size_t column, const Rational* vector) {
  Sum<Rational> product;
  for (std::size_t i = 0; i < block.rows; ++i) product.add(vector[i], block.row(i)[column]);
  return product.value;
}

inline bool rest_columns(const Block<Rational>& block, const double* nonbasic, const Rational* point) {
  bool inside = true;
  for (std::size_t j = 0; j < block.count; ++j) {
    if (nonbasic[j] == 0) {
      block.x[j] = 0;
      continue;
    }
    const int sign = block.cost[j].compare(column_product(block, j, point));
    const bool stays = block.upper[j].finite() && block.x[j] == block.upper[j].value();
    const bool rises = sign < 0 || (sign == 0 && (stays || !block.lower[j].finite()));
    const ExactBound& bound = rises ? block.upper[j] : block.lower[j];
    inside = inside && (sign == 0 || bound.finite());
    block.x[j] = bound.value();
  }
  return inside;
}

inline bool subtract_activity(const Block<Rational>& block, Sum<Rational>* sums) {
  bool any = false;
  for (std::size_t j = 0; j < block.count; ++j) {
    if (block.x[j].is_zero()) continue;
    any = true;
    const Rational factor = -block.x[j];
    for (std::size_t i = 0; i < block.rows; ++i) sums[i].add(factor, block.row(i)[j]);
  }
  return any;
}

inline std::size_t find_crossings(const Block<Rational>& block, const double* nonbasic, const Line<Rational>& line) {
  std::optional<Rational> last_step;
  std::size_t count = 0;
  for (std::size_t j = 0; j < block.count; ++j) {
    const Rational& rate = line.rate[j] = nonbasic[j] == 0 ? Rational() : column_product(block, j, line.direction);
    const ExactBound& far_bound = rate > 0 ? block.upper[j] : block.lower[j];
    if (rate.is_zero() || (far_bound.finite() && far_bound.value() == block.x[j])) continue;
    line.drop[j] = far_bound.finite() ? Rational(rate * (far_bound.value() - block.x[j])) : line.slope;
    line.step[j] = (block.cost[j] - column_product(block, j, line.point)) / rate;
    if (line.drop[j] >= line.slope && (!last_step || line.step[j] < *last_step)) last_step = line.step[j];
    line.crossed[count++] = j;
  }
  const auto too_late = [&](ColumnIndex j) { return last_step && line.step[j] > *last_step; };
  return static_cast<std::size_t>(std::remove_if(line.crossed, line.crossed + count, too_late) - line.crossed);
}

}  // namespace fixdim::lp
