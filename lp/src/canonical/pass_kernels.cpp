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

/// A vector (order 1) or a square matrix (order 2), or null. It is a copy if the compiler knows the count of rows.
template <class Rows, int order>
class Copy {
 public:
  Copy(const double* numbers, Rows /*rows*/) : numbers_(numbers) {}
  const double* data() const { return numbers_; }

 private:
  const double* numbers_;
};

/// Zeros stand in for null.
template <std::size_t rows, int order>
class Copy<std::integral_constant<std::size_t, rows>, order> {
 public:
  Copy(const double* numbers, std::size_t /*rows*/) {
    for (std::size_t k = 0; numbers != nullptr && k < numbers_.size(); ++k) numbers_[k] = numbers[k];
  }
  const double* data() const { return numbers_.data(); }

 private:
  std::array<double, order == 1 ? rows : rows * rows> numbers_{};
};

/// The processor's own prefetching loses pace each time that a block is summed.
HWY_INLINE void prefetch_ahead(const lp::Block<double>& block, std::size_t rows, std::size_t j) {
  constexpr std::size_t ahead = 128;
  if (j % lane_padding != 0) return;
  for (std::size_t i = 0; i < rows; ++i) {
    if (block.upcoming == nullptr) {
      hwy::Prefetch(block.row(i) + j + ahead);
    } else {
      __builtin_prefetch(block.upcoming + j * rows + i * lane_padding, 0, 2);
    }
  }
  hwy::Prefetch(block.cost + j + ahead);
  hwy::Prefetch(block.x + j + ahead);
}

/// Takes the point's products with the columns from `j` on off `reduced`, and returns the columns' norms.
template <class Rows>
HWY_INLINE Vec reduce_and_measure(const lp::Block<double>& block, Rows rows, std::size_t j, const double* point,
                                  const double* map, Vec& reduced, Vec& magnitude) {
  if (rows <= lp::most_whitened_rows || map == nullptr) {
    for (std::size_t i = 0; i < rows; ++i) subtract_product(point[i], load(block.row(i) + j), reduced, magnitude);
    Vec norm = zero();
    for (std::size_t i = 0; map != nullptr && i < rows; ++i) {
      Vec image = zero();
      for (std::size_t k = 0; k <= i; ++k) image = hn::MulAdd(all(map[i * rows + k]), load(block.row(k) + j), image);
      norm = hn::Add(norm, hn::Abs(image));
    }
    return norm;
  }
  // Scalable vectors cannot be put in an array.
  static_assert(lp::sketch_rows == 8);
  Vec a = zero(), b = a, c = a, d = a, e = a, f = a, g = a, h = a;  // NOLINT(readability-isolate-declaration)
  for (std::size_t i = 0; i < rows; ++i) {
    const Vec entry = load(block.row(i) + j);
    subtract_product(point[i], entry, reduced, magnitude);
    const auto add_images = [&](auto&... image) HWY_ATTR { ((image = hn::MulAdd(all(*map++), entry, image)), ...); };
    add_images(a, b, c, d, e, f, g, h);
  }
  const auto pair = [](Vec first, Vec second) HWY_ATTR { return hn::Add(hn::Abs(first), hn::Abs(second)); };
  return hn::Add(hn::Add(pair(a, b), pair(c, d)), hn::Add(pair(e, f), pair(g, h)));
}

template <class Rows>
HWY_INLINE Vec sizes_of(const lp::Block<double>& block, Rows rows, std::size_t j, const double* row_weights) {
  Vec size = zero();
  for (std::size_t i = 0; i < rows; ++i) size = hn::MulAdd(all(row_weights[i]), hn::Abs(load(block.row(i) + j)), size);
  return size;
}

HWY_INLINE Mask within(const lp::Window& window, Vec reduced, Vec norm) {
  return hn::And(hn::Lt(reduced, hn::Mul(norm, all(window.above))), hn::Gt(reduced, hn::Mul(norm, all(-window.below))));
}

/// `lp::jitter` for the columns from `first` on.
HWY_INLINE Vec jitters(std::size_t first, Vec size, Vec lower, Vec upper) {
  const Vec change = hn::Mul(fraction(hn::Mul(numbers_from(first), all(golden_fraction))), size);
  return hn::IfThenElse(finite(lower), change, hn::IfThenElseZero(finite(upper), hn::Neg(change)));
}

/// Draws lots for the columns from `first` on, by another irrational than the jitter's, so that the two are unrelated.
HWY_INLINE Mask drawn(std::size_t first, double phase, Vec chance) {
  return hn::Lt(fraction(hn::MulAdd(numbers_from(first), all(std::numbers::sqrt2), all(phase))), chance);
}

/// `lp::Focus::chance`
HWY_INLINE Vec chances(const lp::Focus& focus, Vec reduced, Vec norm, Vec range) {
  const Vec ratio = hn::Div(hn::Abs(reduced), hn::Mul(norm, all(focus.radius)));
  const Vec near_chance = hn::Div(all(focus.near_chance), hn::MulAdd(hn::Mul(ratio, ratio), ratio, all(1)));
  const Vec weight = hn::IfThenElse(finite(range), hn::Mul(norm, range), all(focus.wall_weight));
  return hn::Mul(weight, hn::Add(near_chance, all(focus.far_chance)));
}

/// `fold_block`, where `is_near(j, reduced, norm, lower, upper)` picks the band and may change the reduced costs.
template <class Rows, class IsNear>
HWY_INLINE lp::Listed fold_columns(const lp::Block<double>& columns, Rows rows, std::size_t first, const double* point,
                                   const lp::BandRule& rule, lp::ColumnIndex* listed, const IsNear& is_near) {
  // Local copies, since the compiler must assume that a vector's store changes anything else.
  const lp::Block<double> block = columns;
  const Copy<Rows, 1> centre(point, rows);
  const Copy<Rows, 2> map(rule.norm_map, rows);
  const std::size_t pinned = rule.pinned > first ? HWY_MIN(rule.pinned - first, block.count) : 0;
  IndexList list(first, listed);
  Vec poison = zero();
  for (std::size_t j = 0; j < block.count; j += lanes()) {
    prefetch_ahead(block, rows, j);
    const Vec cost = hn::Mul(load(block.cost + j), all(block.cost_factor));
    Vec reduced = cost;
    Vec magnitude = zero();
    const Vec norm = reduce_and_measure(block, rows, j, centre.data(), map.data(), reduced, magnitude);
    poison = hn::MulAdd(hn::Add(magnitude, norm), zero(), poison);
    const Vec lower = load(block.lower + j);
    const Vec upper = load(block.upper + j);
    const Mask near = is_near(j, reduced, norm, lower, upper);
    const Vec noise = hn::Mul(hn::Add(magnitude, hn::Abs(cost)), all(tolerance::cancellation));
    Vec bound = hn::IfThenElse(hn::Gt(reduced, zero()), lower, upper);
    if (!hn::AllTrue(Tag(), hn::Gt(hn::Abs(reduced), noise))) {
      bound = called_bound(reduced, noise, lower, upper, finite_bound(lower, upper));
    }
    Mask joins = hn::Or(hn::And(near, hn::Lt(lower, upper)), hn::Not(finite(bound)));
    if (HWY_UNLIKELY(j < pinned)) joins = hn::Or(joins, hn::FirstN(Tag(), pinned - j));
    store(hn::IfThenZeroElse(joins, bound), block.x + j);
    list.add(joins);
  }
  return {list.finish(), !any(hn::IsNaN(poison))};
}

lp::Listed fold_block(const lp::Block<double>& block, std::size_t first, const double* point, const lp::BandRule& rule,
                      lp::ColumnIndex* listed) {
  return with_rows(block.rows, [&](auto rows) HWY_ATTR {
    if (rule.jitter_weights == nullptr && rule.focus == nullptr) {
      return fold_columns(block, rows, first, point, rule, listed,
                          [window = rule.window](std::size_t, Vec reduced, Vec norm, Vec, Vec)
                              HWY_ATTR { return within(window, reduced, norm); });
    }
    const auto is_near = [&](std::size_t j, Vec& reduced, Vec norm, Vec lower, Vec upper) HWY_ATTR {
      if (rule.jitter_weights != nullptr) {
        reduced = hn::Add(reduced, jitters(first + j, sizes_of(block, rows, j, rule.jitter_weights), lower, upper));
      }
      if (rule.focus == nullptr) return within(rule.window, reduced, norm);
      return drawn(first + j, rule.focus->phase, chances(*rule.focus, reduced, norm, hn::Sub(upper, lower)));
    };
    return fold_columns(block, rows, first, point, rule, listed, is_near);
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
      for (std::size_t i = 0; i < rows; ++i) subtract_product(point[i], load(block.row(i) + j), reduced, magnitude);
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
    const Vec size = sizes_of(block, block.rows, j, rule.row_weights);
    const Vec range = hn::Sub(load(block.upper + j), load(block.lower + j));
    const Vec kink_chance = hn::MulAdd(hn::Mul(size, range), all(rule.chance_per_influence), all(rule.least_chance));
    const Vec chance = hn::IfThenElse(finite(range), kink_chance, all(rule.wall_chance));
    list.add(hn::And(drawn(first + j, rule.phase, chance), hn::Gt(range, zero())));
  }
  return {list.finish(), true};
}

void measure_sizes(const lp::Block<double>& block, const double* row_weights, double* sizes) {
  for (std::size_t j = 0; j < block.count; j += lanes()) store(sizes_of(block, block.rows, j, row_weights), sizes + j);
}

void measure_distances(const lp::Block<double>& block, const double* point, const double* norm_map, double* norms,
                       double* distances) {
  for (std::size_t j = 0; j < block.count; j += lanes()) {
    Vec reduced = load(block.cost + j);
    Vec magnitude = hn::Abs(reduced);
    const Vec norm = reduce_and_measure(block, block.rows, j, point, norm_map, reduced, magnitude);
    const Mask tied = hn::Lt(hn::Abs(reduced), hn::Mul(magnitude, all(tolerance::cancellation)));
    store(norm, norms + j);
    store(hn::Div(hn::IfThenZeroElse(tied, reduced), norm), distances + j);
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
HWY_EXPORT(measure_sizes);
HWY_EXPORT(measure_distances);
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

void measure_sizes(const Block<double>& block, const double* row_weights, double* sizes) {
  HWY_DYNAMIC_DISPATCH(measure_sizes)(block, row_weights, sizes);
}

void measure_distances(const Block<double>& block, const double* point, const double* norm_map, double* norms,
                       double* distances) {
  HWY_DYNAMIC_DISPATCH(measure_distances)(block, point, norm_map, norms, distances);
}

bool all_intervals_hold(const double* lower, std::size_t lower_stride, const double* upper, std::size_t upper_stride,
                        std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(all_intervals_hold)(lower, lower_stride, upper, upper_stride, count);
}

}  // namespace fixdim::lp
#endif
