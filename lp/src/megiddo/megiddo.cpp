#include "megiddo/megiddo.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "base/comparisons.hpp"
#include "base/scatter.hpp"
#include "canonical/checks.hpp"
#include "canonical/exact_bound.hpp"
#include "canonical/program.hpp"
#include "fixdim/lp/problem.hpp"
#include "megiddo/locate.hpp"
#include "simplex/exact_passes.hpp"

namespace fixdim::lp {
namespace {

/// The bound that a column must rest on at the point, which is infinite outside its wall; null if it is tied.
template <class Number>
const BoundOf<Number>* forced_bound(const Table<Number>& table, std::size_t column, const std::vector<Number>& point) {
  const int sign = sign_of(table.reduced_cost(column, point).snapped(tolerance::incidence));
  if (sign == 0 && !bounds_meet<Number>(table.lower[column], table.upper[column])) return nullptr;
  return sign > 0 ? &table.lower[column] : &table.upper[column];
}

template <class Number>
bool outside_a_wall(const Table<Number>& table, const std::vector<Number>& point) {
  for (std::size_t j = 0; j < table.size; ++j) {
    const BoundOf<Number>* const bound = forced_bound(table, j, point);
    if (bound != nullptr && !BoundTraits<Number>::finite(*bound)) return true;
  }
  return false;
}

template <class Number>
void copy_column(const Table<Number>& from, std::size_t column, Table<Number>& to, std::size_t place) {
  for (std::size_t i = 0; i < from.rows; ++i) to.entry(i, place) = from.entry(i, column);
  to.cost[place] = from.cost[column];
  to.lower[place] = from.lower[column];
  to.upper[place] = from.upper[column];
}

/// The LP that is left for these columns, whose x is zero, when all others stay where they rest.
template <class Number>
Table<Number> part_of(Table<Number>& table, const std::vector<ColumnIndex>& columns) {
  Table<Number> part;
  part.reshape(table.rows, columns.size(), 0);
  for (std::size_t k = 0; k < columns.size(); ++k) copy_column(table, columns[k], part, k);
  part.rhs = table.rhs;
  subtract_activity(table.block(), part.rhs.data());
  return part;
}

/// A power of a positive number that no other column has. In doubles those numbers must be of one size.
template <class Number>
Number tie_breaker(ColumnIndex column, std::size_t power) {
  const Number base = is_exact<Number> ? Number(column + 1) : Number(1 + spread(column));
  Number product = base;
  while (--power > 0) product *= base;
  return product;
}

template <class Number>
class Solve {
 public:
  Solve(Simplex<Number>& simplex, Context& context) : simplex_(simplex), context_(context) {}

  void run(Table<Number>& table, Answer<Number>& answer) {
    const auto point = megiddo::locate(table, context_);
    if (!point && find_ray(table, answer)) return;
    if (point && outside_a_wall(table, *point) && find_conflict(table, answer)) return;
    complete(table, point, answer);
  }

 private:
  using Bounds = BoundTraits<Number>;

  /// Goes from an optimal point to a basis and an x.
  void complete(Table<Number>& table, const std::optional<std::vector<Number>>& point, Answer<Number>& answer) {
    answer.start_at_origin(table.rows);
    if (point) {
      answer.point = *point;
      const std::vector<ColumnIndex> tied = fewest_ties(table, *point);
      Table<Number> ties = part_of(table, tied);
      simplex_.solve(ties, answer, context_, Placeholders::keep);
      answer.renumber(tied);
      for (std::size_t k = 0; k < tied.size(); ++k) table.x[tied[k]] = ties.x[k];
    }
    simplex_.solve(table, answer, context_);
  }

  /// Rests all but a few of the columns, and returns those few.
  ///
  /// Columns that tie at the optimum may take any values that fit the rows. Other costs choose among these, by the
  /// same search. The costs are powers of distinct numbers, so at most `rows` columns can tie under `rows + 1` of them.
  std::vector<ColumnIndex> fewest_ties(Table<Number>& table, const std::vector<Number>& point) {
    std::vector<ColumnIndex> tied(table.size);
    std::iota(tied.begin(), tied.end(), ColumnIndex{0});
    rest_untied(table, point, table, tied);
    for (std::size_t power = 1; power <= table.rows + 1 && tied.size() > 4 * table.rows; ++power) {
      Table<Number> ties = part_of(table, tied);
      for (std::size_t k = 0; k < ties.size; ++k) {
        const int sign = Bounds::finite(ties.lower[k]) ? 1 : -static_cast<int>(Bounds::finite(ties.upper[k]));
        ties.cost[k] = sign * tie_breaker<Number>(tied[k], power);
      }
      const auto tie_point = megiddo::locate(ties, context_);
      if (!tie_point) break;
      rest_untied(ties, *tie_point, table, tied);
    }
    return tied;
  }

  /// Column k of `part` is column `tied[k]` of the whole. Rests those that the point forces, and unlists them.
  void rest_untied(const Table<Number>& part, const std::vector<Number>& point, Table<Number>& whole,
                   std::vector<ColumnIndex>& tied) {
    context_.statistics.operations += part.size;
    std::size_t kept = 0;
    for (std::size_t k = 0; k < part.size; ++k) {
      const BoundOf<Number>* const bound = forced_bound(part, k, point);
      const bool rests = bound != nullptr && Bounds::finite(*bound);
      whole.x[tied[k]] = rests ? Bounds::value(*bound) : Number(0);
      if (!rests) tied[kept++] = tied[k];
    }
    tied.resize(kept);
  }

  /// The steepest ray is the optimum without costs, among the directions whose coordinates are between −1 and 1.
  bool find_ray(const Table<Number>& table, Answer<Number>& answer) {
    Table<Number> cone;
    cone.reshape(table.rows, table.size + 2 * table.rows, table.pinned);
    cone.rhs = table.rhs;
    for (std::size_t j = 0; j < table.size; ++j) {
      copy_column(table, j, cone, j);
      cone.cost[j] = 0;
    }
    for (std::size_t j = table.size; j < cone.size; ++j) {
      for (std::size_t i = 0; i < table.rows; ++i) cone.entry(i, j) = 0;
      cone.entry((j - table.size) / 2, j) = j % 2 == 0 ? 1 : -1;
      cone.cost[j] = 1;
      cone.lower[j] = 0.0;
      cone.upper[j] = infinity;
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
  bool find_conflict(Table<Number>& table, Answer<Number>& answer) {
    Table<Number> phase_one = table;
    phase_one.rhs.assign(table.rows, {});
    Scales<Number> scales;
    scales.measure(table.block());
    write_phase_one_bounds(table.block(), scales, phase_one.lower.data(), phase_one.upper.data());
    complete(phase_one, megiddo::locate(phase_one, context_), answer);
    if (answer.ending != Ending::optimum) return false;
    answer.record_conflict({phase_one.x.data(), table.size});
    if constexpr (is_exact<Number>) {
      return true;
    } else {
      return conflict_holds(Program(table), answer);
    }
  }

  Simplex<Number>& simplex_;
  Context& context_;
};

}  // namespace

template <class Number>
void solve_by_megiddo(Table<Number>& table, Answer<Number>& answer, Simplex<Number>& simplex, Context& context) {
  if (table.rows == 0) return simplex.solve(table, answer, context);
  Solve<Number>(simplex, context).run(table, answer);
}

template void solve_by_megiddo(Table<double>&, Answer<double>&, Simplex<double>&, Context&);
template void solve_by_megiddo(Table<Rational>&, Answer<Rational>&, Simplex<Rational>&, Context&);

}  // namespace fixdim::lp
