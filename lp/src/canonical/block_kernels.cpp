#include "canonical/block_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "canonical/block_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

/// Calls `add(row, Σ entry_j x_j)` for as many rows as are named, which keeps that many sums in flight. The costs count
/// as the row after the last. Scalable vectors cannot be put in an array, so the sums are packs of parameters.
template <class Add, class... Rows>
HWY_INLINE void sum_rows(const lp::Block<double>& block, std::size_t first, const Add& add, Rows... rows) {
  const auto with_entries = [&](auto... entries) HWY_ATTR {
    const auto with_values = [&](auto... values) HWY_ATTR {
      const auto with_magnitudes = [&](auto... magnitudes) HWY_ATTR {
        for (std::size_t j = first; j < block.count; j += lanes()) {
          const Vec x = load(block.x + j);
          ((values = hn::MulAdd(load(entries + j), x, values)), ...);
          ((magnitudes = hn::MulAdd(hn::Abs(load(entries + j)), hn::Abs(x), magnitudes)), ...);
        }
        (add(rows, Sum<double>{total(values), total(magnitudes)}), ...);
      };
      with_magnitudes(values...);
    };
    with_values((static_cast<void>(rows), zero())...);
  };
  with_entries((rows < block.rows ? block.row(rows) : block.cost)...);
}

bool subtract_activity(const lp::Block<double>& block, Sum<double>* sums, Sum<double>* cost) {
  std::size_t first = 0;
  while (first < block.count && !any(hn::Ne(load(block.x + first), zero()))) first += lanes();
  if (first >= block.count) return false;
  const auto add = [&](std::size_t row, const Sum<double>& sum) {
    if (row < block.rows) {
      sums[row].add(-1.0, sum);
    } else if (cost != nullptr) {
      cost->add(block.cost_factor, sum);
    }
  };
  const std::size_t rows = block.rows + (cost != nullptr ? 1 : 0);
  std::size_t row = 0;
  for (; row + 4 <= rows; row += 4) sum_rows(block, first, add, row, row + 1, row + 2, row + 3);
  if (rows - row == 3) sum_rows(block, first, add, row, row + 1, row + 2);
  if (rows - row == 2) sum_rows(block, first, add, row, row + 1);
  if (rows - row == 1) sum_rows(block, first, add, row);
  return true;
}

#if HWY_TARGET != HWY_SCALAR && !HWY_HAVE_SCALABLE
/// Transposes a square of as many vectors as one has lanes. Each round parts the even lanes from the odd ones.
HWY_INLINE void transpose_square(const double* from, std::size_t from_stride, double* to, std::size_t to_stride) {
  constexpr std::size_t side = hn::MaxLanes(Tag());
  Vec square[side];  // NOLINT(*-avoid-c-arrays): a template argument would drop the vector's attributes.
  Vec parted[side];  // NOLINT(*-avoid-c-arrays)
  for (std::size_t k = 0; k < side; ++k) square[k] = load(from + k * from_stride);
  for (std::size_t done = 1; done < side; done *= 2) {
    for (std::size_t k = 0; k < side / 2; ++k) {
      parted[k] = hn::ConcatEven(Tag(), square[2 * k + 1], square[2 * k]);
      parted[side / 2 + k] = hn::ConcatOdd(Tag(), square[2 * k + 1], square[2 * k]);
    }
    for (std::size_t k = 0; k < side; ++k) square[k] = parted[k];
  }
  for (std::size_t k = 0; k < side; ++k) store(square[k], to + k * to_stride);
}
#else
HWY_INLINE void transpose_square(const double* from, std::size_t from_stride, double* to, std::size_t to_stride) {
  for (std::size_t j = 0; j < lanes(); ++j) {
    for (std::size_t i = 0; i < lanes(); ++i) to[i * to_stride + j] = from[j * from_stride + i];
  }
}
#endif

void transpose_columns(const double* columns, std::size_t rows, std::size_t count, double* to, std::size_t row_stride) {
  std::size_t j = 0;
  Vec a = zero();
  Vec b = zero();
  Vec c = zero();
  for (; rows == 2 && j + lanes() <= count; j += lanes()) {
    hn::LoadInterleaved2(Tag(), columns + 2 * j, a, b);
    store(a, to + j);
    store(b, to + row_stride + j);
  }
  for (; rows == 3 && j + lanes() <= count; j += lanes()) {
    hn::LoadInterleaved3(Tag(), columns + 3 * j, a, b, c);
    store(a, to + j);
    store(b, to + row_stride + j);
    store(c, to + 2 * row_stride + j);
  }
  for (; rows >= lanes() && j + lanes() <= count; j += lanes()) {
    for (std::size_t next = 0; next < rows; next += lanes()) {
      // The last square overlaps the one before.
      const std::size_t i = HWY_MIN(next, rows - lanes());
      transpose_square(columns + j * rows + i, rows, to + i * row_stride + j, row_stride);
    }
  }
  for (; j < count; ++j) {
    for (std::size_t i = 0; i < rows; ++i) to[i * row_stride + j] = columns[j * rows + i];
  }
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::lp {

HWY_EXPORT(subtract_activity);
HWY_EXPORT(transpose_columns);

bool subtract_activity(const Block<double>& block, Sum<double>* sums, Sum<double>* cost) {
  return HWY_DYNAMIC_DISPATCH(subtract_activity)(block, sums, cost);
}

void transpose_columns(const double* columns, std::size_t rows, std::size_t count, double* to, std::size_t row_stride) {
  HWY_DYNAMIC_DISPATCH(transpose_columns)(columns, rows, count, to, row_stride);
}

}  // namespace fixdim::lp
#endif
