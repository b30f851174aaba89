/// The definitions of `Simplex`. One source file instantiates them for doubles and one for rationals.
#pragma once

#include <algorithm>

#include "simplex/simplex.hpp"

namespace fixdim::lp {

template <class Number>
void Simplex<Number>::solve(Table<Number>& table, Answer<Number>& answer, Context& context, Placeholders placeholders) {
  direction_.resize(table.rows);
  scales_.measure(table.block());
  noise_share_ = context.strict ? tolerance::rounding / 2 : tolerance::cancellation;

  // In doubles each pivot wears the inverse. Where that shows, the walk goes on from a fresh one.
  constexpr int most_inversions = 3;
  for (int inversions = 1;; ++inversions) {
    vertex_.load(table, answer, scales_.rows());
    answer.ending = run_phases(table, answer, context);
    if (answer.ending == Ending::optimum && placeholders == Placeholders::zero) {
      zero_placeholders({table, table.block(), table.rhs});
    }
    bool worn = false;
    if constexpr (!is_exact<Number>) {
      const std::size_t pivots = vertex_.pivots_since_load();
      worn = pivots > 0 && (answer.ending == Ending::trouble || pivots > 32 + 2 * table.rows ||
                            (answer.ending == Ending::optimum && !vertex_.accurate(table, rest_.sums())));
      vertex_.polish_point(table);
    }
    record_vertex(table.block(), answer);
    if (answer.ending == Ending::ray) answer.ray = direction_;
    if (!worn || inversions == most_inversions) return;
  }
}

template <class Number>
Ending Simplex<Number>::run_phases(Table<Number>& table, Answer<Number>& answer, Context& context) {
  const Phase phase{table, table.block(), table.rhs};
  context.statistics.operations += table.size;
  if (!rest_columns(phase.block, vertex_.nonbasic(), vertex_.point().data())) {
    const Ending ending = enter_walls(table, answer, context);
    if (ending != Ending::optimum) return ending;
  }
  return climb(phase, context);
}

/// Phase one. If its optimum is still outside a wall, its x is the conflict.
template <class Number>
Ending Simplex<Number>::enter_walls(Table<Number>& table, Answer<Number>& answer, Context& context) {
  resize_for_overwrite(phase_one_lower_, table.stride);
  resize_for_overwrite(phase_one_upper_, table.stride);
  write_phase_one_bounds(table.block(), scales_, phase_one_lower_.data(), phase_one_upper_.data());
  phase_one_x_.assign(table.stride, Number(0));
  zero_rhs_.assign(table.rows, {});
  Phase phase{table, table.block(), zero_rhs_};
  phase.block.lower = phase_one_lower_.data();
  phase.block.upper = phase_one_upper_.data();
  phase.block.x = phase_one_x_.data();

  rest_columns(phase.block, vertex_.nonbasic(), vertex_.point().data());
  if (climb(phase, context) != Ending::optimum) return Ending::trouble;
  if (rest_columns(table.block(), vertex_.nonbasic(), vertex_.point().data())) return Ending::optimum;

  // The conflict is a certificate, whose columns must cancel to the last digits.
  if constexpr (!is_exact<Number>) vertex_.polish_values(table, rest_.sums());
  record_vertex(phase.block, answer);
  answer.record_conflict({phase_one_x_.data(), table.size});
  return Ending::conflict;
}

template <class Number>
Ending Simplex<Number>::climb(const Phase& phase, Context& context) {
  const Table<Number>& table = phase.table;
  const std::size_t patience = 50 + 20 * table.rows;
  // Rounding voids Bland's proof, so doubles give up at last.
  const std::size_t most_steps = 4 * patience;
  ratio_test_.reset(table.size, scales_);
  rest_.sum_afresh(phase.block, phase.rhs);

  for (std::size_t steps = 0, stalled = 0; is_exact<Number> || steps < most_steps; ++steps) {
    context.interrupt.check();
    vertex_.update_values(rest_.sums());
    const bool bland = stalled > patience;
    std::optional<Violation> leaving;
    Number slope = aim_across_placeholders(phase);
    if (slope == 0) {
      leaving = choose_leaving(phase, bland);
      if (!leaving && rest_.fresh()) return Ending::optimum;
      if (!leaving) {
        rest_.sum_afresh(phase.block, phase.rhs);
        continue;
      }
      slope = aim_along_edge(*leaving);
    }

    ++context.statistics.pivots;
    context.statistics.operations += table.size;
    const auto stop = bland ? ratio_test_.short_step(phase.block, vertex_, direction_.data())
                            : ratio_test_.long_step(phase.block, vertex_, direction_.data(), slope);
    if (!stop) return Ending::ray;
    stalled = stop->step > 0 ? 0 : stalled + 1;

    const auto move = [&](ColumnIndex column, const Number& to) { rest_.move(phase.block, column, to); };
    ratio_test_.flip(phase.block, move);
    move(stop->column, Number(0));
    if (leaving) {
      const ColumnIndex column = vertex_.basis()[leaving->position];
      const bool to_upper = leaving->excess > 0;
      move(column, BoundTraits<Number>::value((to_upper ? phase.block.upper : phase.block.lower)[column]));
      ratio_test_.note_leaving(column, to_upper);
    }
    const bool pivoted = leaving ? vertex_.exchange(table, leaving->position, stop->column)
                                 : vertex_.advance(table, direction_, stop->step, stop->column, scales_.rows());
    if (!pivoted) return Ending::trouble;
    rest_.settle(phase.block, phase.rhs);
  }
  return Ending::trouble;
}

/// How far a basic value is above its upper bound or, negative, below its lower bound. Zero within the noise.
template <class Number>
Number Simplex<Number>::excess(const Phase& phase, std::size_t position) const {
  using Bounds = BoundTraits<Number>;
  const Sum<Number>& value = vertex_.value(position);
  const ColumnIndex column = vertex_.basis()[position];
  if (column == placeholder) return value.snapped(noise_share_);
  if (Bounds::finite(phase.block.upper[column])) {
    const Number above = value.value - Bounds::value(phase.block.upper[column]);
    if (above > value.noise(noise_share_)) return above;
  }
  if (Bounds::finite(phase.block.lower[column])) {
    const Number below = value.value - Bounds::value(phase.block.lower[column]);
    if (below < -value.noise(noise_share_)) return below;
  }
  return Number(0);
}

/// While placeholders carry a value, they all give way at once, which follows the gradient within the hyperplanes met
/// so far and lands far nearer the optimum than one axis at a time. Returns the slope, or 0 if none carries a value.
template <class Number>
Number Simplex<Number>::aim_across_placeholders(const Phase& phase) {
  const std::size_t rows = phase.table.rows;
  Number slope{};
  for (std::size_t k = 0; k < rows; ++k) {
    if (vertex_.basis()[k] != placeholder) continue;
    const Number value = excess(phase, k);
    if (value == 0) continue;
    if (slope == 0) std::ranges::fill(direction_, Number(0));
    const Number pace = value / scales_.rows()[k] / scales_.rows()[k];
    slope += magnitude_of(pace) * (magnitude_of(value) - vertex_.value(k).noise(noise_share_) / 2);
    for (std::size_t i = 0; i < rows; ++i) direction_[i] = add_snapped(direction_[i], pace, vertex_.edge(k)[i]);
  }
  return slope;
}

/// The steepest edge or, for Bland's rule, that of the lowest-numbered column.
template <class Number>
auto Simplex<Number>::choose_leaving(const Phase& phase, bool bland) const -> std::optional<Violation> {
  std::optional<Violation> best;
  Number best_merit{};
  for (std::size_t k = 0; k < phase.table.rows; ++k) {
    const Number violation = excess(phase, k);
    if (violation == 0) continue;
    if (vertex_.basis()[k] == placeholder) continue;
    Number length{};
    for (std::size_t i = 0; i < phase.table.rows; ++i) {
      const Number scaled = vertex_.edge(k)[i] * scales_.rows()[i];
      length += scaled * scaled;
    }
    const Number merit = bland ? Number(-Number(vertex_.basis()[k])) : Number(violation * violation / length);
    if (!best || merit > best_merit) {
      best = Violation{k, violation};
      best_merit = merit;
    }
  }
  return best;
}

/// Returns the slope, less some noise so that crossings which use it up to within rounding do stop the step.
template <class Number>
Number Simplex<Number>::aim_along_edge(const Violation& leaving) {
  const std::span<const Number> edge = vertex_.edge(leaving.position);
  for (std::size_t i = 0; i < edge.size(); ++i) direction_[i] = leaving.excess > 0 ? edge[i] : Number(-edge[i]);
  return magnitude_of(leaving.excess) - vertex_.value(leaving.position).noise(noise_share_) / 2;
}

template <class Number>
void Simplex<Number>::zero_placeholders(const Phase& phase) {
  for (std::size_t k = 0; k < phase.table.rows; ++k) {
    if (vertex_.basis()[k] != placeholder || vertex_.point()[k] == 0) continue;
    const Number coordinate = vertex_.point()[k];
    aim_along_edge({k, -coordinate});
    const auto stop = ratio_test_.short_step(phase.block, vertex_, direction_.data());
    if (stop && stop->step <= magnitude_of(coordinate) && vertex_.exchange(phase.table, k, stop->column)) {
      phase.block.x[stop->column] = 0;
      rest_.sum_afresh(phase.block, phase.rhs);
      vertex_.update_values(rest_.sums());
    } else {
      vertex_.zero_placeholder(k);
    }
  }
}

/// A basic value, put exactly on a bound or on zero when it is there to within the noise.
template <class Number>
Number Simplex<Number>::settled_value(const Block<Number>& block, std::size_t position) const {
  using Bounds = BoundTraits<Number>;
  const Sum<Number>& value = vertex_.value(position);
  const ColumnIndex column = vertex_.basis()[position];
  const BoundOf<Number>& lower = block.lower[column];
  const BoundOf<Number>& upper = block.upper[column];
  const Number noise = value.noise(noise_share_ / 10);
  if (Bounds::finite(lower) && value.value - noise <= Bounds::value(lower)) return Bounds::value(lower);
  if (Bounds::finite(upper) && value.value + noise >= Bounds::value(upper)) return Bounds::value(upper);
  return value.snapped(noise_share_ / 10);
}

template <class Number>
void Simplex<Number>::record_vertex(const Block<Number>& block, Answer<Number>& answer) const {
  answer.point = vertex_.point();
  answer.basis = vertex_.basis();
  answer.basic_values.resize(block.rows);
  for (std::size_t k = 0; k < block.rows; ++k) {
    answer.basic_values[k] = answer.basis[k] == placeholder ? Number(0) : settled_value(block, k);
  }
}

}  // namespace fixdim::lp
