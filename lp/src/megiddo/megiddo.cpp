#include "megiddo/megiddo.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "base/scatter.hpp"
#include "canonical/checks.hpp"
#include "canonical/program.hpp"
#include "canonical/subset.hpp"
#include "fixdim/lp/problem.hpp"
#include "megiddo/locate.hpp"

namespace fixdim::lp {
namespace {

/// The value that a column must take at the point, which is infinite outside its wall; none if it is tied.
std::optional<double> forced_value(const Table<double>& table, std::size_t column, const std::vector<double>& point) {
  const double sign = table.reduced_cost(column, point).snapped(tolerance::incidence);
  if (sign == 0 && table.lower[column] < table.upper[column]) return std::nullopt;
  return sign > 0 ? table.lower[column] : table.upper[column];
}

bool outside_a_wall(const Table<double>& table, const std::vector<double>& point) {
  for (std::size_t j = 0; j < table.size; ++j) {
    if (std::isinf(forced_value(table, j, point).value_or(0))) return true;
  }
  return false;
}

class Solve {
 public:
  Solve(Simplex<double>& simplex, Context& context) : simplex_(simplex), context_(context) {}

  void run(Table<double>& table, Answer<double>& answer) {
    const auto point = megiddo::locate(table, context_);
    if (!point && find_ray(table, answer)) return;
    if (point && outside_a_wall(table, *point) && find_conflict(table, answer)) return;
    complete(table, point, answer);
  }

 private:
  /// Goes from an optimal point to a basis and an x.
  void complete(Table<double>& table, const std::optional<std::vector<double>>& point, Answer<double>& answer) {
    answer.start_at_origin(table.rows);
    if (point) {
      answer.point = *point;
      Program program(table);
      program.pinned = 0;
      Subset ties = fewest_ties(table, program, *point);
      simplex_.solve(ties.table(), answer, context_, Placeholders::keep);
      answer.renumber(ties.members());
      ties.scatter(program);
    }
    simplex_.solve(table, answer, context_);
  }

  /// Rests all but a few of the columns, and returns those few.
  ///
  /// Columns that tie at the optimum may take any values that fit the rows. Other costs choose among these, by the
  /// same search. The costs are powers of distinct numbers, so at most `rows` columns can tie under `rows + 1` of them.
  Subset fewest_ties(Table<double>& table, const Program& program, const std::vector<double>& point) {
    std::vector<ColumnIndex> tied(table.size);
    std::iota(tied.begin(), tied.end(), ColumnIndex{0});
    rest_untied(table, point, table, tied);
    Subset ties;
    for (int power = 1;; ++power) {
      ties.choose(program, tied);
      ties.gather(program, context_);
      std::vector<Sum<double>> residual = table.rhs;
      subtract_activity(table.block(), residual.data());
      ties.match_residual(residual);
      if (tied.size() <= 4 * table.rows || std::cmp_greater(power, table.rows + 1)) return ties;

      Table<double> recosted = ties.table();
      for (std::size_t k = 0; k < recosted.size; ++k) {
        const int sign = std::isfinite(recosted.lower[k]) ? 1 : -static_cast<int>(std::isfinite(recosted.upper[k]));
        recosted.cost[k] = sign * std::pow(1 + spread(tied[k]), power);
      }
      const auto tie_point = megiddo::locate(recosted, context_);
      if (!tie_point) return ties;
      rest_untied(recosted, *tie_point, table, tied);
    }
  }

  /// Column k of `part` is column `tied[k]` of the whole. Rests those that the point forces, and unlists them.
  void rest_untied(const Table<double>& part, const std::vector<double>& point, Table<double>& whole,
                   std::vector<ColumnIndex>& tied) {
    context_.statistics.operations += part.size;
    std::size_t kept = 0;
    for (std::size_t k = 0; k < part.size; ++k) {
      const double value = forced_value(part, k, point).value_or(infinity);
      whole.x[tied[k]] = std::isfinite(value) ? value : 0;
      if (!std::isfinite(value)) tied[kept++] = tied[k];
    }
    tied.resize(kept);
  }

  /// The steepest ray is the optimum without costs, among the directions whose coordinates are between −1 and 1.
  bool find_ray(const Table<double>& table, Answer<double>& answer) {
    Table<double> cone;
    cone.reshape(table.rows, table.size + 2 * table.rows, table.pinned);
    cone.rhs = table.rhs;
    for (std::size_t j = 0; j < cone.size; ++j) {
      const bool own = j < table.size;
      for (std::size_t i = 0; i < table.rows; ++i) cone.entry(i, j) = own ? table.entry(i, j) : 0;
      if (!own) cone.entry((j - table.size) / 2, j) = j % 2 == 0 ? 1 : -1;
      cone.cost[j] = own ? 0 : 1;
      cone.lower[j] = own ? table.lower[j] : 0;
      cone.upper[j] = own ? table.upper[j] : infinity;
    }
    complete(cone, megiddo::locate(cone, context_), answer);
    // The objective rises just when one of the added walls holds it back.
    bool rises = false;
    for (std::size_t k = 0; k < table.rows; ++k) {
      rises = rises || (answer.basis[k] >= table.size && answer.basic_values[k] > 0);
    }
    if (answer.ending != Ending::optimum || !rises) return false;
    answer.ray = answer.point;
    answer.start_at_origin(table.rows);
    answer.ending = Ending::ray;
    return true;
  }

  /// The conflict is the optimal x of phase one.
  bool find_conflict(Table<double>& table, Answer<double>& answer) {
    Table<double> phase_one = table;
    phase_one.rhs.assign(table.rows, {});
    Scales<double> scales;
    scales.measure(table.block());
    write_phase_one_bounds(table.block(), scales, phase_one.lower.data(), phase_one.upper.data());
    complete(phase_one, megiddo::locate(phase_one, context_), answer);
    if (answer.ending != Ending::optimum) return false;
    answer.record_conflict({phase_one.x.data(), table.size});
    return conflict_holds(Program(table), answer);
  }

  Simplex<double>& simplex_;
  Context& context_;
};

}  // namespace

void solve_by_megiddo(Table<double>& table, Answer<double>& answer, Simplex<double>& simplex, Context& context) {
  if (table.rows == 0) return simplex.solve(table, answer, context);
  Solve(simplex, context).run(table, answer);
}

}  // namespace fixdim::lp
