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

bool is_a_bound(const Program& program, ColumnIndex index) {
  if (index == placeholder || program.column(index).cost() == 0) return false;
  const Program::Column column = program.column(index);
  std::size_t entries = 0;
  for (std::size_t i = 0; i < program.rows; ++i) entries += column.entry(i) != 0 ? 1U : 0U;
  return entries == 1;
}

/// Whether the point is on the bound of one coordinate, and far beyond where other hyperplanes lie.
bool is_on_a_far_bound(const Program& program, const Answer<double>& answer) {
  if (std::ranges::none_of(answer.basis, [&](ColumnIndex index) { return is_a_bound(program, index); })) return false;
  bool far = false;
  const auto measure = [&](ColumnIndex index) {
    if (index == placeholder) return;
    const LoadedColumn column(program, index);
    far |= column.cost != 0 && column.times(answer.point).magnitude > most_amplification * std::abs(column.cost);
  };
  std::ranges::for_each(answer.basis, measure);
  for_each_probe(program, 16 + 4 * program.rows, measure);
  return far;
}

/// Whether a row's terms leave none of the right-hand sides six digits. Rows that are to make zero do not count, as
/// their unit is unknown.
bool drowns_a_row(const Program& program, const Findings& audit) {
  const Segment& head = program.segments().front();
  double largest_side = 0;
  double largest_terms = 0;
  for (std::size_t i = 0; i < program.rows; ++i) {
    double side = program.rhs[i].magnitude;
    // Only a wide LP's pinned columns rest off zero, and there each row has its own.
    if (i < program.pinned) side += std::abs(head.x[i]);
    largest_side = std::max(largest_side, side);
    if (side != 0) largest_terms = std::max(largest_terms, audit.misses[i].magnitude);
  }
  return tolerance::acceptance * largest_terms > largest_side;
}

}  // namespace

bool sensitive(double value, double terms, const Program& program) {
  if (!(tolerance::contact * terms > tolerance::objective * std::abs(value))) return false;
  return std::abs(value) > tolerance::rounding * terms || has_resting_values(program);
}

bool swollen(const Program& program, const Answer<double>& answer, const Findings& audit) {
  return drowns_a_row(program, audit) || is_on_a_far_bound(program, answer);
}

}  // namespace fixdim::lp
