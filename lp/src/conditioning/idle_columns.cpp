#include "conditioning/idle_columns.hpp"

#include <algorithm>
#include <cmath>

#include "base/opposites.hpp"
#include "conditioning/elimination.hpp"
#include "conditioning/framing.hpp"
#include "fixdim/lp/problem.hpp"

namespace fixdim::lp {
namespace {

/// For each column, the first of those that make a free one with it. Empty in a large LP.
std::vector<ColumnIndex> pair_walls(const Program& program) {
  if (program.size > most_opposites) return {};
  std::vector<Fingerprint> walls(program.size);
  for (ColumnIndex j = program.pinned; j < program.size; ++j) {
    const Program::Column column = program.column(j);
    const bool rises = std::isinf(column.segment.upper[column.index]);
    if (rises == std::isinf(column.segment.lower[column.index]) || std::isinf(column.cost())) continue;
    const double side = rises ? 1 : -1;
    for (std::size_t i = 0; i < program.rows; ++i) walls[j].add(i, side * column.entry(i));
    walls[j].add(program.rows, side * column.cost());
  }
  return group_opposites(walls);
}

/// A vertex has a free column for each row at most, so a few times as many are all that a model will have.
std::vector<ColumnIndex> first_free_columns(const Program& program, std::span<const ColumnIndex> leaders) {
  const std::size_t most = 16 + 4 * program.rows;
  const Segment& own = program.segments().back();
  const bool uniform = own.lower.stride == 0 && own.upper.stride == 0;
  std::vector<ColumnIndex> columns;
  for (std::size_t j = 0; j < own.count && columns.size() < most; ++j) {
    if (own.lower[j] == -infinity && own.upper[j] == infinity) columns.push_back(program.size - own.count + j);
    if (uniform && columns.empty()) break;
  }
  for (ColumnIndex j = 0; j < leaders.size() && columns.size() < most; ++j) {
    if (leaders[j] == j) columns.push_back(j);
  }
  return columns;
}

std::vector<ColumnIndex> find_idle(const Program& program, std::span<const ColumnIndex> free, Context& context) {
  if (free.size() < 2) return {};
  Subset subset;
  const std::vector<std::size_t> positions = gather_columns(program, free, {}, subset, context);
  Table<double>& table = subset.table();
  if (Wholeness(table).entries) return {};
  Elimination elimination(table, true);
  elimination.pivot_on(positions);

  std::vector<ColumnIndex> idle;
  for (const std::size_t j : positions) {
    bool is_pivot = false;
    Sum<double> reduced_cost;
    reduced_cost.add(table.cost[j]);
    for (std::size_t k = 0; k < program.rows; ++k) {
      is_pivot |= elimination.pivot(k) == j;
      reduced_cost.add(-elimination.image(k, j), elimination.basic_cost(k));
    }
    if (!is_pivot && reduced_cost.snapped(tolerance::contact) == 0) idle.push_back(subset.members()[j]);
  }
  return idle;
}

}  // namespace

IdleColumns::IdleColumns(const Program& program, Context& context) : program_(program) {
  const std::vector<ColumnIndex> leaders = pair_walls(program);
  const std::vector<ColumnIndex> idle = find_idle(program, first_free_columns(program, leaders), context);
  if (idle.empty()) return;
  lower_.resize(program.size);
  upper_.resize(program.size);
  ColumnIndex first = 0;
  for (Segment& segment : program_.segments()) {
    for (std::size_t j = 0; j < segment.count; ++j) {
      lower_[first + j] = segment.lower[j];
      upper_[first + j] = segment.upper[j];
    }
    segment.lower = {lower_.data() + first};
    segment.upper = {upper_.data() + first};
    first += segment.count;
  }
  const auto fix = [&](ColumnIndex j) {
    lower_[j] = upper_[j] = std::isfinite(lower_[j]) ? lower_[j] : std::isfinite(upper_[j]) ? upper_[j] : 0;
    if (const auto [segment, index] = program.column(j); segment.x != nullptr) segment.x[index] = lower_[j];
  };
  for (const ColumnIndex column : idle) {
    fix(column);
    for (ColumnIndex j = column + 1; j < leaders.size(); ++j) {
      if (leaders[j] == column) fix(j);
    }
  }
}

}  // namespace fixdim::lp
