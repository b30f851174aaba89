#include "conditioning/sensitivity.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/tolerances.hpp"
#include "canonical/column.hpp"
#include "conditioning/probes.hpp"

namespace fixdim::lp {
namespace {

/// Whether one of a wide LP's own columns rests on a bound other than zero.
bool has_resting_values(const Program& program) {
  const Segment& own = program.segments().back();
  const std::size_t count = std::min(own.count, program.size - program.pinned);
  return own.x != nullptr && std::any_of(own.x + own.count - count, own.x + own.count, [](double x) { return x != 0; });
}

/// Whether the point is on the bound of one coordinate, and far beyond where some other basic hyperplane lies.
bool is_on_a_far_bound(const Program& program, const Answer<double>& answer) {
  bool bounded = false;
  bool far = false;
  for (const ColumnIndex index : answer.basis) {
    if (index == placeholder) continue;
    const LoadedColumn column(program, index);
    if (column.cost == 0) continue;
    std::size_t entries = 0;
    for (std::size_t i = 0; i < program.rows; ++i) entries += column[i] != 0 ? 1U : 0U;
    bounded |= entries == 1;
    far |= column.times(answer.point).magnitude > most_amplification * std::abs(column.cost);
  }
  return bounded && far;
}

}  // namespace

bool sensitive(double value, double terms, const Program& program, const Answer<double>& answer) {
  if (!(tolerance::contact * terms > tolerance::objective * std::abs(value))) return false;
  return std::abs(value) > tolerance::rounding * terms || has_resting_values(program) ||
         is_on_a_far_bound(program, answer);
}

}  // namespace fixdim::lp
