/// What the steps of presolve hand to each other. Each turns a model into a simpler one, and later that one's result
/// into a result for its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <ranges>
#include <utility>
#include <vector>

#include "base/buffer.hpp"
#include "base/comparisons.hpp"
#include "base/interrupt.hpp"
#include "base/number.hpp"
#include "canonical/context.hpp"
#include "fixdim/lp.hpp"
#include "presolve/arithmetic.hpp"

namespace fixdim::lp::presolve {

using Index = std::uint32_t;
inline constexpr Index none = std::numeric_limits<Index>::max();

/// Compressed rows. Within a row the columns rise, and no value is zero.
template <class Number>
struct Rows {
  ArrayView<Index> starts;
  ArrayView<Index> column;
  ArrayView<Number> value;
  Index width = 0;

  Index rows() const { return static_cast<Index>(starts.size() - 1); }
  Index columns() const { return width; }
  Index length(Index row) const { return starts[row + 1] - starts[row]; }
  auto entries(Index row) const { return std::views::iota(starts[row], starts[row + 1]); }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (Index i = 0; i < rows(); ++i) {
      for (const Index e : entries(i)) visit(i, column[e], value[e]);
    }
  }
};

/// A side is +1 for an upper bound and −1 for a lower one.
template <class Number, class Entries = Rows<Number>>
struct Model : BasicProblem<Number, BoundOf<Number>, Entries> {
  using Bound = BoundOf<Number>;

  static bool finite(const Bound& bound) { return BoundTraits<Number>::finite(bound); }
  static decltype(auto) value(const Bound& bound) { return BoundTraits<Number>::value(bound); }

  Index rows() const { return static_cast<Index>(this->matrix.rows()); }
  Index columns() const { return static_cast<Index>(this->matrix.columns()); }

  /// Turns costs and duals into those of a minimisation, and back.
  Number minimised(const Number& number) const { return this->sense == Sense::minimise ? number : Number(0 - number); }

  const Bound& bound(Index column, int side) const { return side > 0 ? this->upper[column] : this->lower[column]; }
  const Bound& row_bound(Index row, int side) const { return side > 0 ? this->row_upper[row] : this->row_lower[row]; }
  bool is_fixed(Index column) const { return bounds_meet<Number>(this->lower[column], this->upper[column]); }
  bool is_free(Index column) const { return !finite(this->lower[column]) && !finite(this->upper[column]); }
  bool is_equality(Index row) const { return bounds_meet<Number>(this->row_lower[row], this->row_upper[row]); }

  /// Whether the row ties columns together. `BoundRows` sees to all other rows, and the later steps pass them over.
  bool is_live(Index row) const {
    return this->matrix.length(row) > 1 && (finite(this->row_lower[row]) || finite(this->row_upper[row]));
  }

  /// The nearest value within the column's bounds.
  Number clamped(Index column, Number x) const {
    if (finite(this->lower[column]) && x < value(this->lower[column])) return value(this->lower[column]);
    if (finite(this->upper[column]) && x > value(this->upper[column])) return value(this->upper[column]);
    return x;
  }

  /// The nearest change that the column can keep up for ever.
  Number clamped_direction(Index column, const Number& change) const {
    return finite(bound(column, change > 0 ? 1 : -1)) ? Number(0) : change;
  }

  Sum<Number> activity(Index row, const std::vector<Number>& x, Index without = none) const {
    Sum<Number> sum;
    for (const Index e : this->matrix.entries(row)) {
      if (this->matrix.column[e] != without) sum.add(this->matrix.value[e], x[this->matrix.column[e]]);
    }
    return sum;
  }
};

template <class Element>
std::vector<Element> zeros(std::size_t size) {
  std::vector<Element> array;
  resize_for_overwrite(array, size);
  return array;
}

/// A solution with its basis as flags. `multipliers` are the duals or the Farkas ray, as the status has it.
template <class Number>
struct Result {
  Status status = Status::numerical_trouble;
  Number objective{};
  std::vector<Number> x{};
  std::vector<Number> multipliers{};
  std::vector<Number> direction{};
  std::vector<std::uint8_t> basic{};  ///< For each column.
  std::vector<std::uint8_t> tight{};  ///< For each row: whether it is non-basic.
  bool in_doubt = false;              ///< Rounding may have changed the status or the ninth digit.

  /// All zero, in the sizes that the status calls for.
  static Result blank(Status status, Index rows, Index columns) {
    const bool optimal = status == Status::optimal;
    return {.status = status,
            .x = zeros<Number>(status == Status::infeasible ? 0 : columns),
            .multipliers = zeros<Number>(status == Status::unbounded ? 0 : rows),
            .direction = zeros<Number>(status == Status::unbounded ? columns : 0),
            .basic = zeros<std::uint8_t>(optimal ? columns : 0),
            .tight = zeros<std::uint8_t>(optimal ? rows : 0)};
  }
};

/// What all steps of one solve share. A step that cannot go on throws `Interrupted`.
template <class Number>
class Work {
 public:
  explicit Work(const Options& options) : options_(options), interrupt_(options.time_limit, options.stop) {}

  /// Whether `holds(k)` for each k below `count`, in rising order, minding the time limit.
  template <class Test>
  bool all(std::size_t count, const Test& holds) const {
    for (std::size_t k = 0; k < count; ++k) {
      if (k % 4096 == 4095) interrupt_.check();
      if (!holds(static_cast<Index>(k))) return false;
    }
    return true;
  }

  template <class Visit>
  void pass(std::size_t count, const Visit& visit) const {
    all(count, [&](Index k) {
      visit(k);
      return true;
    });
  }

  /// The options for a dense solve that starts now.
  Options remaining() const {
    Options options = options_;
    options.time_limit = interrupt_.remaining();
    return options;
  }

  /// Solves a thin LP to one of the three answers.
  BasicSolution<Number> solve_thin(const BasicProblem<Number, BoundOf<Number>>& thin) {
    Options options = remaining();
    options.reduced_costs = false;
    BasicSolution<Number> solution = solve(thin, options);
    add_to(statistics, solution.statistics);
    const Status status = solution.status;
    if (status != Status::optimal && status != Status::infeasible && status != Status::unbounded) {
      throw Interrupted{status};
    }
    return solution;
  }

  Engine engine() const { return options_.engine; }
  std::size_t limit() const { return max_dimension(options_.engine); }

  Arithmetic<Number> arithmetic;
  Statistics statistics;

 private:
  const Options& options_;
  Interrupt interrupt_;
};

/// `cost − matrixᵀ·multipliers`, with no cost for a Farkas ray.
template <class Number, class Entries>
std::vector<Sum<Number>> reduced_costs(const Model<Number, Entries>& model, const Result<Number>& result,
                                       const Work<Number>& work) {
  auto sums = zeros<Sum<Number>>(model.columns());
  if (result.status == Status::optimal) work.pass(model.columns(), [&](Index j) { sums[j].add(model.cost[j]); });
  model.matrix.for_each([&](std::size_t i, std::size_t j, const Number& value) {
    if (result.multipliers[i] != 0) sums[j].add(Number(-result.multipliers[i]), value);
  });
  return sums;
}

}  // namespace fixdim::lp::presolve
