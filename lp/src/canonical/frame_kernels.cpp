#include "canonical/frame_kernels.hpp"

#include "fixdim/lp/options.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "canonical/frame_kernels.cpp"
#include <hwy/foreach_target.h>

#include "canonical/column_sums-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

/// What rounding took from the product of a and b.
HWY_INLINE Vec product_error(Vec a, Vec b, Vec product) {
#if HWY_NATIVE_FMA
  return hn::MulSub(a, b, product);
#else
  const Vec a_shifted = hn::Mul(a, all(0x1p27 + 1));
  const Vec b_shifted = hn::Mul(b, all(0x1p27 + 1));
  const Vec a_upper = hn::Sub(a_shifted, hn::Sub(a_shifted, a));
  const Vec b_upper = hn::Sub(b_shifted, hn::Sub(b_shifted, b));
  const Vec a_lower = hn::Sub(a, a_upper);
  const Vec b_lower = hn::Sub(b, b_upper);
  const Vec leading = hn::MulAdd(a_lower, b_upper, hn::MulAdd(a_upper, b_lower, hn::MulSub(a_upper, b_upper, product)));
  return hn::MulAdd(a_lower, b_lower, leading);
#endif
}

/// A step of the compensated dot product (Ogita, Rump and Oishi, 2005).
HWY_INLINE void add_precisely(Vec a, Vec b, Vec& high, Vec& low) {
  const Vec product = hn::Mul(a, b);
  const Vec sum = hn::Add(high, product);
  const Vec part = hn::Sub(sum, high);
  const Vec sum_error = hn::Add(hn::Sub(high, hn::Sub(sum, part)), hn::Sub(product, part));
  low = hn::Add(low, hn::Add(sum_error, product_error(a, b, product)));
  high = sum;
}

void reframe_block(const lp::Block<double>& columns, const lp::Frame& frame, double* entries, std::size_t row_stride,
                   double* cost) {
  with_rows(columns.rows, [=, block = columns, map = frame.map.data(), noise = frame.noise.data()](auto rows) HWY_ATTR {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): scratch, written before it is read.
    alignas(64) std::array<double, (lp::max_dimension(lp::Engine::sampling) + 1) * lane_padding> image;
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      const Vec own_cost = hn::Mul(load(block.cost + j), all(block.cost_factor));
      for (std::size_t k = 0; k <= rows; ++k) {
        Vec high = k == rows ? hn::IfThenElseZero(finite(own_cost), own_cost) : zero();
        Vec low = zero();
        for (std::size_t i = 0; i < rows; ++i) {
          const Vec entry = load(block.row(i) + j);
          add_precisely(all(map[k * rows + i].high), entry, high, low);
          low = hn::MulAdd(all(map[k * rows + i].low), entry, low);
        }
        store(hn::Add(high, low), &image[k * lane_padding]);
      }
      for (std::size_t k = 0; k <= rows; ++k) {
        Vec doubt = zero();
        for (std::size_t i = 0; i < rows; ++i) {
          doubt = hn::MulAdd(all(noise[k * rows + i]), hn::Abs(load(&image[i * lane_padding])), doubt);
        }
        const Vec value = load(&image[k * lane_padding]);
        const Vec snapped = hn::IfThenZeroElse(hn::Lt(hn::Abs(value), doubt), value);
        if (k < rows) {
          store(snapped, entries + k * row_stride + j);
        } else {
          store(hn::IfThenElse(finite(own_cost), snapped, own_cost), cost + j);
        }
      }
    }
  });
}

void add_activity_precisely(const lp::Block<double>& block, lp::PreciseLanes* sums) {
  for (std::size_t i = 0; i < block.rows; ++i) {
    Vec high = load(sums[i].high.data());
    Vec low = zero();
    Vec magnitude = load(sums[i].magnitude.data());
    for (std::size_t j = 0; j < block.count; j += lanes()) {
      const Vec x = load(block.x + j);
      const Vec entry = hn::IfThenZeroElse(hn::Eq(x, zero()), load(block.row(i) + j));
      add_precisely(entry, x, high, low);
      magnitude = hn::MulAdd(hn::Abs(entry), hn::Abs(x), magnitude);
    }
    // Moves what it can of the low part into the high one, so that the low part stays small over many blocks.
    Vec rest = zero();
    add_precisely(hn::Add(low, load(sums[i].low.data())), all(1), high, rest);
    store(high, sums[i].high.data());
    store(rest, sums[i].low.data());
    store(magnitude, sums[i].magnitude.data());
  }
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::lp {

HWY_EXPORT(reframe_block);
HWY_EXPORT(add_activity_precisely);

void reframe_block(const Block<double>& block, const Frame& frame, double* entries, std::size_t row_stride,
                   double* cost) {
  HWY_DYNAMIC_DISPATCH(reframe_block)(block, frame, entries, row_stride, cost);
}

void reframe_column(const Frame& frame, double* entries, double& cost) {
  std::vector<double> rows((frame.rows + 1) * lane_padding);
  double* const costs = &rows[frame.rows * lane_padding];
  for (std::size_t i = 0; i < frame.rows; ++i) rows[i * lane_padding] = entries[i];
  *costs = cost;
  reframe_block({frame.rows, 1, rows.data(), lane_padding, costs}, frame, rows.data(), lane_padding, costs);
  for (std::size_t i = 0; i < frame.rows; ++i) entries[i] = rows[i * lane_padding];
  cost = *costs;
}

void add_activity_precisely(const Block<double>& block, PreciseLanes* sums) {
  HWY_DYNAMIC_DISPATCH(add_activity_precisely)(block, sums);
}

}  // namespace fixdim::lp
#endif
