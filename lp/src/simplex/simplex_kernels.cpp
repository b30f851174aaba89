#include "simplex/simplex_kernels.hpp"

#include "fixdim/lp/options.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simplex/simplex_kernels.cpp"
#include <hwy/foreach_target.h>

#include "canonical/column_sums-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

bool rest_columns(const lp::Block<double>& columns, const double* nonbasic, const double* point) {
  return with_rows(columns.rows, [block = columns, nonbasic, point](auto rows) HWY_ATTR {
    Mask outside = no_lanes();
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      Vec reduced = load(block.cost + j);
      Vec magnitude = hn::Abs(reduced);
      for (std::size_t i = 0; i < rows; ++i) add_product(-point[i], load(block.row(i) + j), reduced, magnitude);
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

bool subtract_activity(const lp::Block<double>& block, Sum<double>* sums) {
  std::size_t first = 0;
  while (first < block.count && !any(hn::Ne(load(block.x + first), zero()))) first += lanes();
  if (first >= block.count) return false;
  // Two rows at a time keep four independent sums in flight.
  for (std::size_t i = 0; i < block.rows; i += 2) {
    const std::size_t next = HWY_MIN(i + 1, block.rows - 1);
    Vec value = zero();
    Vec magnitude = zero();
    Vec next_value = zero();
    Vec next_magnitude = zero();
    for (std::size_t j = first; j < block.count; j += lanes()) {
      const Vec term = hn::Mul(load(block.row(i) + j), load(block.x + j));
      const Vec next_term = hn::Mul(load(block.row(next) + j), load(block.x + j));
      value = hn::Add(value, term);
      magnitude = hn::Add(magnitude, hn::Abs(term));
      next_value = hn::Add(next_value, next_term);
      next_magnitude = hn::Add(next_magnitude, hn::Abs(next_term));
    }
    sums[i].add(-1.0, Sum<double>{total(value), total(magnitude)});
    if (next != i) sums[next].add(-1.0, Sum<double>{total(next_value), total(next_magnitude)});
  }
  return true;
}

std::size_t find_crossings(const lp::Block<double>& columns, const double* nonbasic, const lp::Line<double>& along) {
  const Vec last_step = with_rows(columns.rows, [block = columns, nonbasic, line = along](auto rows) HWY_ATTR {
    const Vec share = all(tolerance::cancellation);
    Vec earliest_stop = all(std::numeric_limits<double>::max());
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      Vec reduced = load(block.cost + j);
      Vec magnitude = hn::Abs(reduced);
      Vec rate = zero();
      Vec rate_magnitude = zero();
      for (std::size_t i = 0; i < rows; ++i) {
        const Vec entry = load(block.row(i) + j);
        add_product(-line.point[i], entry, reduced, magnitude);
        add_product(line.direction[i], entry, rate, rate_magnitude);
      }
      rate =
          hn::IfThenElseZero(hn::Gt(hn::Mul(hn::Abs(rate), load(nonbasic + j)), hn::Mul(share, rate_magnitude)), rate);
      reduced = hn::IfThenElseZero(hn::Gt(hn::Abs(reduced), hn::Mul(share, magnitude)), reduced);

      const Vec far_bound = hn::IfThenElse(hn::Gt(rate, zero()), load(block.upper + j), load(block.lower + j));
      const Vec drop = hn::Mul(rate, hn::Sub(far_bound, load(block.x + j)));
      const Vec step = hn::IfThenElse(hn::Gt(drop, zero()), hn::Max(hn::Div(reduced, rate), zero()), infinite());
      earliest_stop = hn::Min(earliest_stop, hn::IfThenElse(hn::Ge(drop, all(line.slope)), step, infinite()));
      store(rate, line.rate + j);
      store(step, line.step + j);
      store(drop, line.drop + j);
    }
    return hn::MinOfLanes(Tag(), earliest_stop);
  });

  IndexList crossed(0, along.crossed);
  for (std::size_t j = 0; j < columns.count; j += lanes()) crossed.add(hn::Le(load(along.step + j), last_step));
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
HWY_EXPORT(subtract_activity);
HWY_EXPORT(find_crossings);
HWY_EXPORT(measure_rows);
HWY_EXPORT(measure_columns);

bool rest_columns(const Block<double>& block, const double* nonbasic, const double* point) {
  return HWY_DYNAMIC_DISPATCH(rest_columns)(block, nonbasic, point);
}

bool subtract_activity(const Block<double>& block, Sum<double>* sums) {
  return HWY_DYNAMIC_DISPATCH(subtract_activity)(block, sums);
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
