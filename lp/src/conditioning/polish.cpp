#include "conditioning/polish.hpp"

#include <algorithm>
#include <cmath>

#include "canonical/block_reader.hpp"
#include "conditioning/elimination.hpp"

namespace fixdim::lp {
namespace {

void add_lanes(PreciseSum& sum, double factor, const PreciseLanes& lanes) {
  for (std::size_t lane = 0; lane < lane_padding; ++lane) {
    sum.value += DoubleDouble{factor * lanes.high[lane], factor * lanes.low[lane]};
    sum.magnitude += std::abs(factor) * lanes.magnitude[lane];
  }
}

double snapped(double value, double noise) { return std::abs(value) <= noise ? 0 : value; }

}  // namespace

std::vector<PreciseSum> sum_precisely(const Program& program, Context& context) {
  const std::size_t rows = program.rows;
  std::vector<PreciseSum> sums(rows + 1);
  for (std::size_t i = 0; i < rows; ++i) sums[i] = {{program.rhs[i].value}, program.rhs[i].magnitude};
  for (const Segment& segment : program.segments()) {
    if (segment.x == nullptr) continue;
    context.interrupt.check();
    context.statistics.operations += segment.count;
    std::vector<PreciseLanes> lanes(rows + 1);
    BlockReader reader(segment, rows, 1);
    for (std::size_t begin = 0; begin < segment.count; begin += reader.block_length()) {
      const Block<double> block = reader.read(begin, std::min(reader.block_length(), segment.count - begin));
      add_activity_precisely(block, lanes.data());
      add_activity_precisely({.rows = 1, .count = block.count, .entries = block.cost, .x = block.x}, &lanes[rows]);
    }
    for (std::size_t i = 0; i <= rows; ++i) add_lanes(sums[i], i < rows ? -1 : segment.cost_factor, lanes[i]);
  }
  return sums;
}

std::optional<Polished> polish_optimum(const Program& program, double offset, const Framing& framing,
                                       Answer<double>& answer, Context& context) {
  const double noise_share = framing.excuses_entries() ? tolerance::contact : 4 * tolerance::precise_rounding;
  const std::size_t rows = program.rows;
  Subset columns;
  const std::vector<std::size_t> basic = gather_columns(program, answer.basis, {}, columns, context);
  Table<double>& table = columns.table();
  Elimination elimination(table, false);
  for (std::size_t k = 0; k < rows; ++k) {
    if (answer.basis[k] == placeholder) elimination.close(k);
  }
  elimination.pivot_on(basic);

  std::vector<PreciseSum> rest = sum_precisely(program, context);
  std::vector<DoubleDouble> rhs(rows);
  std::ranges::transform(std::span(rest).first(rows), rhs.begin(), &PreciseSum::value);
  std::vector<double> values(rows);
  std::ranges::transform(elimination.basic_values(rhs), values.begin(), &DoubleDouble::high);
  for (std::size_t k = 0; k < rows; ++k) {
    if (answer.basis[k] == placeholder) values[k] = 0;
    if (answer.basis[k] != placeholder && elimination.pivot(k) == placeholder) return std::nullopt;
  }
  for (std::size_t k = 0; k < rows; ++k) {
    for (std::size_t i = 0; values[k] != 0 && i < rows; ++i) {
      rest[i].magnitude += std::abs(table.entry(i, elimination.pivot(k)) * values[k]);
    }
  }

  const std::vector<DoubleDouble> point = elimination.vertex();
  const std::vector<double> pricing = elimination.pricing_terms(point);
  PreciseSum cost = rest[rows];
  double plain_terms = cost.magnitude;
  double error = 0;
  double moved_cost = 0;  // By snapping and clamping.
  bool inside = true;
  for (std::size_t k = 0; k < rows; ++k) {
    cost.value += point[k] * rest[k].value;
    cost.magnitude += std::abs(point[k].high) * rest[k].magnitude;
    double value_terms = 0;
    double point_terms = 0;
    for (std::size_t i = 0; i < rows; ++i) {
      value_terms += std::abs(elimination.map(k)[i].high) * rest[i].magnitude;
      point_terms += std::abs(elimination.map(i)[k].high) * pricing[i];
    }
    answer.point[k] = snapped(point[k].high, noise_share * point_terms);
    answer.basic_values[k] = 0;
    const ColumnIndex pivot = elimination.pivot(k);
    if (pivot == placeholder) continue;
    answer.basis[k] = columns.members()[pivot];
    answer.basic_values[k] =
        std::clamp(snapped(values[k], noise_share * value_terms), table.lower[pivot], table.upper[pivot]);
    // The frame judged contacts by the last attempt's terms, which may have been far larger than these.
    inside &= std::abs(answer.basic_values[k] - values[k]) <= 2 * tolerance::rounding * value_terms;
    moved_cost += table.cost[pivot] * (answer.basic_values[k] - values[k]);
    DoubleDouble reduced_cost{table.cost[pivot]};
    for (std::size_t i = 0; i < rows; ++i) reduced_cost -= point[i] * DoubleDouble{table.entry(i, pivot)};
    error += std::abs(values[k] * reduced_cost.high);
    plain_terms += std::abs(table.cost[pivot] * answer.basic_values[k]);
  }
  cost.value += DoubleDouble{offset};
  error += tolerance::precise_rounding * cost.magnitude;
  const double allowed = tolerance::objective * std::abs(cost.value.high);
  const bool lost = !(error <= allowed);
  const bool is_zero =
      std::abs(cost.value.high) <= error && (error <= tolerance::contact * plain_terms || plain_terms == 0);
  if (lost && !is_zero) return std::nullopt;
  if (lost) cost.value = {};
  const bool keeps_cost = std::abs(moved_cost) <= std::max(allowed + tolerance::contact * plain_terms, error);
  return Polished{cost, elimination.amplification(), inside && (keeps_cost || framing.as_meant)};
}

}  // namespace fixdim::lp
