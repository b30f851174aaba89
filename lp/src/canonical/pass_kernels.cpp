#include "canonical/pass_kernels.hpp"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "canonical/pass_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>

#include "canonical/column_sums-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

HWY_INLINE Vec fraction(Vec values) { return hn::Sub(values, hn::Floor(values)); }

HWY_INLINE Vec numbers_from(std::size_t first) {
  return hn::Add(all(static_cast<double>(first)), load(lane_numbers<double>.data()));
}

/// The processor's own prefetching loses pace each time that a block is summed.
HWY_INLINE void prefetch_ahead(const lp::Block<double>& block, std::size_t rows, std::size_t j) {
  constexpr std::size_t ahead = 128;
  if (j % lane_padding != 0) return;
  for (std::size_t i = 0; i < rows; ++i) hwy::Prefetch(block.row(i) + j + ahead);
  hwy::Prefetch(block.cost + j + ahead);
  hwy::Prefetch(block.x + j + ahead);
}

template <class Rows>
HWY_INLINE Vec norms(const lp::Block<double>& block, Rows rows, std::size_t j, const double* map) {
  Vec norm = zero();
  for (std::size_t i = 0; i < rows; ++i) {
    Vec image = zero();
    for (std::size_t k = 0; k <= i; ++k) image = hn::MulAdd(all(map[i * rows + k]), load(block.row(k) + j), image);
    norm = hn::Add(norm, hn::Abs(image));
  }
  return norm;
}

HWY_INLINE Mask within(const lp::Window& window, Vec reduced, Vec norm) {
  return hn::And(hn::Lt(reduced, hn::Mul(norm, all(window.above))), hn::Gt(reduced, hn::Mul(norm, all(-window.below))));
}

/// `lp::tie_cost` for the columns from `first` on.
HWY_INLINE Vec tie_costs(std::size_t first, Vec norm, Vec lower, Vec upper) {
  const Vec size = hn::Mul(fraction(hn::Mul(numbers_from(first), all(golden_fraction))), norm);
  return hn::IfThenElse(finite(lower), size, hn::IfThenElseZero(finite(upper), hn::Neg(size)));
}

lp::Listed fold_block(const lp::Block<double>& columns, std::size_t first, const double* point,
                      const lp::BandRule& band_rule, lp::ColumnIndex* listed) {
  return with_rows(columns.rows, [=, block = columns, rule = band_rule](auto rows) HWY_ATTR {
    IndexList list(first, listed);
    Vec poison = zero();
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      prefetch_ahead(block, rows, j);
      const Vec cost = hn::Mul(load(block.cost + j), all(block.cost_factor));
      Vec reduced = cost;
      Vec magnitude = zero();
      for (std::size_t i = 0; i < rows; ++i) add_product(-point[i], load(block.row(i) + j), reduced, magnitude);
      const Vec norm = rule.norm_map == nullptr ? zero() : norms(block, rows, j, rule.norm_map);
      poison = hn::MulAdd(magnitude, zero(), poison);
      const Vec lower = load(block.lower + j);
      const Vec upper = load(block.upper + j);
      Vec noise = hn::Mul(hn::Add(magnitude, hn::Abs(cost)), all(tolerance::cancellation));
      Mask near = within(rule.window, reduced, norm);
      if (rule.tie_point != nullptr) {
        const Mask tied = hn::And(hn::Le(hn::Abs(reduced), noise), finite(noise));
        Vec second = tie_costs(first + j, norm, lower, upper);
        for (std::size_t i = 0; i < rows; ++i)
          second = hn::NegMulAdd(all(rule.tie_point[i]), load(block.row(i) + j), second);
        near = hn::Or(hn::AndNot(tied, near), hn::And(tied, within(rule.tie_window, second, norm)));
        reduced = hn::IfThenElse(tied, second, reduced);
        noise = hn::IfThenElse(tied, hn::Mul(norm, all(tolerance::cancellation)), noise);
      }
      const Vec bound = called_bound(reduced, noise, lower, upper, finite_bound(lower, upper));
      Mask joins = hn::Or(hn::And(near, hn::Lt(lower, upper)), hn::Not(finite(bound)));
      if (first + j < rule.pinned) {
        joins = hn::Or(joins, hn::FirstN(Tag(), HWY_MIN(rule.pinned - first, block.count) - j));
      }
      store(hn::IfThenZeroElse(joins, bound), block.x + j);
      list.add(joins);
    }
    return lp::Listed{list.finish(), !any(hn::IsNaN(poison))};
  });
}

lp::Listed audit_block(const lp::Block<double>& columns, std::size_t first, const double* point,
                       lp::ColumnIndex* listed) {
  return with_rows(columns.rows, [=, block = columns](auto rows) HWY_ATTR {
    IndexList list(first, listed);
    Vec poison = zero();
    Vec slack = zero();
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      prefetch_ahead(block, rows, j);
      const Vec cost = hn::Mul(load(block.cost + j), all(block.cost_factor));
      Vec reduced = cost;
      Vec magnitude = zero();
      for (std::size_t i = 0; i < rows; ++i) add_product(-point[i], load(block.row(i) + j), reduced, magnitude);
      poison = hn::MulAdd(magnitude, zero(), poison);
      const Vec x = load(block.x + j);
      const Vec terms = hn::Add(magnitude, hn::Abs(cost));
      const Vec noise = hn::Mul(terms, all(tolerance::rounding));
      const Vec bound = called_bound(reduced, noise, load(block.lower + j), load(block.upper + j), x);
      Mask misplaced = hn::Ne(x, bound);
      if (HWY_UNLIKELY(any(misplaced))) {
        const Mask slight = hn::And(misplaced, hn::Le(hn::Abs(reduced), hn::Mul(terms, all(tolerance::acceptance))));
        slack = hn::Add(slack, hn::IfThenElseZero(slight, hn::Abs(hn::Mul(reduced, hn::Sub(x, bound)))));
        misplaced = hn::AndNot(slight, misplaced);
      }
      list.add(misplaced);
    }
    return lp::Listed{list.finish(), !any(hn::IsNaN(poison)), total(slack)};
  });
}

lp::Listed draw_block(const lp::Block<double>& block, std::size_t first, const lp::DrawRule& rule,
                      lp::ColumnIndex* listed) {
  IndexList list(first, listed);
  for (std::size_t j = 0; j < block.count; j += lanes()) {
    Vec norm = zero();
    for (std::size_t i = 0; i < block.rows; ++i) {
      norm = hn::MulAdd(all(rule.row_weights[i]), hn::Abs(load(block.row(i) + j)), norm);
    }
    const Vec range = hn::Sub(load(block.upper + j), load(block.lower + j));
    const Vec kink_chance = hn::MulAdd(hn::Mul(norm, range), all(rule.chance_per_influence), all(rule.least_chance));
    const Vec chance = hn::IfThenElse(finite(range), kink_chance, all(rule.wall_chance));
    // Another irrational than the tie costs', so that the two are unrelated.
    const Vec lot = fraction(hn::MulAdd(numbers_from(first + j), all(std::numbers::sqrt2), all(rule.phase)));
    list.add(hn::And(hn::Lt(lot, chance), hn::Gt(range, zero())));
  }
  return {list.finish(), true};
}

/// Sends for a vector's worth of columns, `count` columns on.
HWY_INLINE void prefetch_next_block(const double* columns, std::size_t rows, std::size_t count) {
  for (std::size_t k = 0; k < rows * lanes(); k += lane_padding) hwy::Prefetch(columns + rows * count + k);
}

void transpose_columns(const double* columns, std::size_t rows, std::size_t count, double* to, std::size_t row_stride) {
  std::size_t j = 0;
  Vec a = zero();
  Vec b = zero();
  Vec c = zero();
  for (; rows == 2 && j + lanes() <= count; j += lanes()) {
    prefetch_next_block(columns + 2 * j, 2, count);
    hn::LoadInterleaved2(Tag(), columns + 2 * j, a, b);
    store(a, to + j);
    store(b, to + row_stride + j);
  }
  for (; rows == 3 && j + lanes() <= count; j += lanes()) {
    prefetch_next_block(columns + 3 * j, 3, count);
    hn::LoadInterleaved3(Tag(), columns + 3 * j, a, b, c);
    store(a, to + j);
    store(b, to + row_stride + j);
    store(c, to + 2 * row_stride + j);
  }
  for (; j < count; ++j) {
    for (std::size_t i = 0; i < rows; ++i) to[i * row_stride + j] = columns[j * rows + i];
  }
}

bool all_intervals_hold(const double* lower, std::size_t lower_stride, const double* upper, std::size_t upper_stride,
                        std::size_t count) {
  Mask broken = no_lanes();
  for (std::size_t j = 0; j < count; j += lanes()) {
    const Vec low = lower_stride == 0 ? all(*lower) : load_up_to(lower + j, count - j, lower[j]);
    const Vec high = upper_stride == 0 ? all(*upper) : load_up_to(upper + j, count - j, upper[j]);
    broken = hn::Or(broken, hn::Not(hn::Ge(hn::Sub(high, low), zero())));
  }
  return !any(broken);
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::lp {

HWY_EXPORT(fold_block);
HWY_EXPORT(audit_block);
HWY_EXPORT(draw_block);
HWY_EXPORT(transpose_columns);
HWY_EXPORT(all_intervals_hold);

Listed fold_block(const Block<double>& block, std::size_t first, const double* point, const BandRule& rule,
                  ColumnIndex* listed) {
  return HWY_DYNAMIC_DISPATCH(fold_block)(block, first, point, rule, listed);
}

Listed audit_block(const Block<double>& block, std::size_t first, const double* point, ColumnIndex* listed) {
  return HWY_DYNAMIC_DISPATCH(audit_block)(block, first, point, listed);
}

Listed draw_block(const Block<double>& block, std::size_t first, const DrawRule& rule, ColumnIndex* listed) {
  return HWY_DYNAMIC_DISPATCH(draw_block)(block, first, rule, listed);
}

void transpose_columns(const double* columns, std::size_t rows, std::size_t count, double* to, std::size_t row_stride) {
  HWY_DYNAMIC_DISPATCH(transpose_columns)(columns, rows, count, to, row_stride);
}

bool all_intervals_hold(const double* lower, std::size_t lower_stride, const double* upper, std::size_t upper_stride,
                        std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(all_intervals_hold)(lower, lower_stride, upper, upper_stride, count);
}

}  // namespace fixdim::lp
#endif
