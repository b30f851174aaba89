#include "simplex/simplex_kernels.hpp"

#include "fixdim/lp/options.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simplex/simplex_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>

#include "canonical/column_sums-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

bool rest_columns(const lp::Block<double>& columns, const double* nonbasic, const double* point) {
  return with_rows(columns.rows, [block = columns, nonbasic, point](auto rows) HWY_ATTR {
    Mask outside = no_lanes();
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      Vec reduced = load(block.cost + j);
      Vec magnitude = hn::Abs(reduced);
      for (std::size_t i = 0; i < rows; ++i) subtract_product(point[i], load(block.row(i) + j), reduced, magnitude);
      const Vec lower = load(block.lower + j);
      const Vec upper = load(block.upper + j);
      const Vec x = load(block.x + j);
      const Vec if_tied = hn::IfThenElse(hn::Or(hn::Eq(x, lower), hn::Eq(x, upper)), x, finite_bound(lower, upper));
      const Vec bound = called_bound(reduced, hn::Mul(magnitude, all(tolerance::cancellation)), lower, upper, if_tied);
      const Mask rests = hn::Gt(load(nonbasic + j), zero());
      outside = hn::Or(outside, hn::AndNot(finite(bound), rests));
      store(hn::IfThenElseZero(hn::And(rests, finite(bound)), bound), block.x + j);
    }
    return !any(outside);
  });
}

/// Writes the rate, the drop and the step of the columns from `j` on. Lowers `earliest` to the least of the steps, and
/// `earliest_stop` to the least of those that use up the slope alone.
HWY_INLINE void record_crossings(const lp::Block<double>& block, const lp::Line<double>& line, std::size_t j,
                                 Vec reduced, Vec rate, Vec& earliest, Vec& earliest_stop) {
  const Vec far_bound = hn::IfThenElse(hn::Gt(rate, zero()), load(block.upper + j), load(block.lower + j));
  const Vec drop = hn::Mul(rate, hn::Sub(far_bound, load(block.x + j)));
  const Vec step = hn::IfThenElse(hn::Gt(drop, zero()), hn::Max(hn::Div(reduced, rate), zero()), infinite());
  earliest = hn::Min(earliest, step);
  earliest_stop = hn::Min(earliest_stop, hn::IfThenElse(hn::Ge(drop, all(line.slope)), step, infinite()));
  store(rate, line.rate + j);
  store(step, line.step + j);
  store(drop, line.drop + j);
}

/// Sets to zero the lanes of `start + vector·column` that are only noise, for the columns from `j` on.
template <class Rows>
HWY_INLINE Vec snapped(Vec sums, const lp::Block<double>& block, Rows rows, std::size_t j, Vec start,
                       const double* vector) {
  Vec terms = hn::Abs(start);
  for (std::size_t i = 0; i < rows; ++i)
    terms = hn::MulAdd(hn::Abs(all(vector[i])), hn::Abs(load(block.row(i) + j)), terms);
  return hn::IfThenElseZero(hn::Gt(hn::Abs(sums), hn::Mul(all(tolerance::cancellation), terms)), sums);
}

/// No product of the vector with a column, nor that less a cost, is noise if it exceeds this over the column's unit.
HWY_INLINE double noise_bound(const double* vector, const double* row_sizes, std::size_t rows) {
  double largest = 0;
  for (std::size_t i = 0; i < rows; ++i) largest = std::max(largest, std::abs(vector[i]) * row_sizes[i]);
  return 4 * tolerance::cancellation * largest;
}

HWY_INLINE bool may_be_noise(Vec sums, Vec units, double bound) {
  return any(hn::And(hn::Le(hn::Mul(hn::Abs(sums), units), all(bound)), hn::Ne(sums, zero())));
}

/// Writes the reduced costs to `line.step`, and their rates, for as many vectors from `j` on as there are offsets.
template <class Rows, class... Offsets>
HWY_INLINE void multiply_columns(const lp::Block<double>& block, Rows rows, const lp::Line<double>& line, std::size_t j,
                                 Offsets... offsets) {
  const auto with_costs = [&](auto... reduced) HWY_ATTR {
    const auto with_rates = [&](auto... rates) HWY_ATTR {
      for (std::size_t i = 0; i < rows; ++i) {
        const double* const row = block.row(i) + j;
        // The processor's own prefetching cannot follow so many rows.
        if (rows > 8) (hwy::Prefetch(row + offsets + 4 * lanes()), ...);
        ((reduced = hn::NegMulAdd(all(line.point[i]), load(row + offsets), reduced)), ...);
        ((rates = hn::MulAdd(all(line.direction[i]), load(row + offsets), rates)), ...);
      }
      (store(reduced, line.step + j + offsets), ...);
      (store(rates, line.rate + j + offsets), ...);
    };
    with_rates((static_cast<void>(offsets), zero())...);
  };
  with_costs(load(block.cost + j + offsets)...);
}

/// A step, up to `limit`, by which the crossings have used up the slope. Most steps pass few columns, so it is sought
/// outwards from `guess`, as if the crossings were evenly spread.
double horizon(const lp::Line<double>& line, std::size_t count, double guess, double limit) {
  constexpr std::size_t worthwhile = 128;
  for (int round = 0; count >= worthwhile && round < 4 && guess < limit; ++round) {
    Vec sum = zero();
    for (std::size_t j = 0; j < count; j += lanes()) {
      sum = hn::Add(sum, hn::IfThenElseZero(hn::Le(load(line.step + j), all(guess)), load(line.drop + j)));
    }
    // The margin covers a sum in any other order.
    if (total(sum) > 1.001 * line.slope) return guess;
    guess *= 1.5 * line.slope / total(sum);
  }
  return limit;
}

std::size_t find_crossings(const lp::Block<double>& columns, const double* nonbasic, const lp::Line<double>& along) {
  const double last_step = with_rows(columns.rows, [block = columns, nonbasic, line = along](auto rows) HWY_ATTR {
    Vec earliest_stop = all(std::numeric_limits<double>::max());
    Vec earliest = infinite();
    const double rate_noise = noise_bound(line.direction, line.row_sizes, rows);
    const double cost_noise = noise_bound(line.point, line.row_sizes, rows);
    for (std::size_t j = 0, multiplied = 0; j < block.count; j += lanes()) {
      if (j == multiplied && j + 4 * lanes() < block.count + lanes()) {
        multiply_columns(block, rows, line, j, 0U, lanes(), 2 * lanes(), 3 * lanes());
        multiplied += 4 * lanes();
      } else if (j == multiplied) {
        multiply_columns(block, rows, line, j, 0U);
        multiplied += lanes();
      }
      // Summing the terms doubles the work, and is seldom needed.
      const Vec units = load(line.column_units + j);
      Vec rate = hn::IfThenElseZero(hn::Gt(load(nonbasic + j), zero()), load(line.rate + j));
      if (may_be_noise(rate, units, rate_noise)) rate = snapped(rate, block, rows, j, zero(), line.direction);
      Vec reduced = hn::IfThenElseZero(hn::Ne(rate, zero()), load(line.step + j));
      if (may_be_noise(reduced, units, cost_noise))
        reduced = snapped(reduced, block, rows, j, load(block.cost + j), line.point);
      record_crossings(block, line, j, reduced, rate, earliest, earliest_stop);
    }
    return horizon(line, block.count, -least(hn::Neg(earliest)), least(earliest_stop));
  });

  IndexList crossed(0, along.crossed);
  for (std::size_t j = 0; j < columns.count; j += lanes()) crossed.add(hn::Le(load(along.step + j), all(last_step)));
  return crossed.finish();
}

void measure_rows(const lp::Block<double>& block, const double* column_units, double* sizes) {
  for (std::size_t i = 0; i < block.rows; ++i) {
    Vec size = zero();
    std::size_t present = 0;
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      const Vec entry = hn::Abs(load(block.row(i) + j));
      present += hn::CountTrue(Tag(), hn::Gt(entry, zero()));
      size = column_units == nullptr ? hn::Add(size, entry) : hn::MulAdd(entry, load(column_units + j), size);
    }
    sizes[i] = present == 0 ? 1 : total(size) / static_cast<double>(present);
  }
}

double measure_columns(const lp::Block<double>& block, const double* row_sizes, double* units) {
  std::array<double, lp::max_dimension(lp::Engine::sampling)> row_units;
  for (std::size_t i = 0; i < block.rows; ++i) row_units[i] = 1 / row_sizes[i];
  Vec smallest = infinite();
  Vec largest = zero();
  for (std::size_t j = 0; j < block.count; j += lanes()) {
    Vec size = zero();
    for (std::size_t i = 0; i < block.rows; ++i) {
      size = hn::MulAdd(hn::Abs(load(block.row(i) + j)), all(row_units[i]), size);
    }
    const Mask present = hn::Gt(size, zero());
    const Mask counts = j < block.pinned ? hn::AndNot(hn::FirstN(Tag(), block.pinned - j), present) : present;
    smallest = hn::Min(smallest, hn::IfThenElse(counts, size, infinite()));
    largest = hn::Max(largest, hn::IfThenElseZero(counts, size));
    size = hn::IfThenElse(present, size, hn::Mul(hn::Abs(load(block.cost + j)), all(0x1p-60)));
    // Infinity has all of the exponent's bits and no others.
    const Vec unit = hn::And(hn::Div(all(1.5), size), infinite());
    store(hn::IfThenElse(hn::And(finite(unit), hn::Gt(unit, zero())), unit, all(1)), units + j);
  }
  return -least(hn::Neg(largest)) / least(smallest);
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::lp {

HWY_EXPORT(rest_columns);
HWY_EXPORT(find_crossings);
HWY_EXPORT(measure_rows);
HWY_EXPORT(measure_columns);

bool rest_columns(const Block<double>& block, const double* nonbasic, const double* point) {
  return HWY_DYNAMIC_DISPATCH(rest_columns)(block, nonbasic, point);
}

std::size_t find_crossings(const Block<double>& block, const double* nonbasic, const Line<double>& line) {
  return HWY_DYNAMIC_DISPATCH(find_crossings)(block, nonbasic, line);
}

void measure_rows(const Block<double>& block, const double* column_units, double* sizes) {
  HWY_DYNAMIC_DISPATCH(measure_rows)(block, column_units, sizes);
}

double measure_columns(const Block<double>& block, const double* row_sizes, double* units) {
  return HWY_DYNAMIC_DISPATCH(measure_columns)(block, row_sizes, units);
}

}  // namespace fixdim::lp
#endif
