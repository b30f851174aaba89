#include "conditioning/idle_columns.hpp"

#include "conditioning/elimination.hpp"
#include "conditioning/framing.hpp"
#include "fixdim/lp/problem.hpp"

namespace fixdim::lp {
namespace {

/// A vertex has a free column for each row at most, so a few times as many are all that a model will have.
std::vector<ColumnIndex> first_free_columns(const Program& program) {
  const Segment& own = program.segments().back();
  const bool uniform = own.lower.stride == 0 && own.upper.stride == 0;
  std::vector<ColumnIndex> columns;
  for (std::size_t j = 0; j < own.count && columns.size() < 16 + 4 * program.rows; ++j) {
    if (own.lower[j] == -infinity && own.upper[j] == infinity) columns.push_back(program.size - own.count + j);
    if (uniform && columns.empty()) break;
  }
  return columns;
}

std::vector<ColumnIndex> find_idle(const Program& program, Context& context) {
  const std::vector<ColumnIndex> free = first_free_columns(program);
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
  const std::vector<ColumnIndex> idle = find_idle(program, context);
  if (idle.empty()) return;
  Segment& own = program_.last_segment();
  for (std::size_t j = 0; j < own.count; ++j) {
    lower_.push_back(own.lower[j]);
    upper_.push_back(own.upper[j]);
  }
  for (const ColumnIndex column : idle) {
    const std::size_t j = program.column(column).index;
    lower_[j] = upper_[j] = own.x[j] = 0;
  }
  own.lower = {lower_.data()};
  own.upper = {upper_.data()};
}

}  // namespace fixdim::lp
