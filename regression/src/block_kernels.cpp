#include "block_kernels.hpp"

#include <algorithm>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "block_kernels.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::regression::HWY_NAMESPACE {

using namespace fixdim::HWY_NAMESPACE;  // NOLINT(google-build-using-namespace)

using Floats = hn::Rebind<float, Tag>;

/// `now[step]` may lie outside the array, so its address is not formed by pointer arithmetic.
HWY_INLINE void prefetch(const double* now, std::ptrdiff_t step) {
  const auto bytes = static_cast<std::uintptr_t>(step) * sizeof(double);
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  hwy::Prefetch(reinterpret_cast<const double*>(reinterpret_cast<std::uintptr_t>(now) + bytes));
}

/// Rows are transposed so many at a time, which fills a cache line of each strip.
constexpr std::size_t tile_rows = lane_padding;

HWY_INLINE void copy_column(const double* from, std::ptrdiff_t stride, double* to) {
  for (std::size_t i = 0; i < tile_rows; ++i) to[i] = from[static_cast<std::ptrdiff_t>(i) * stride];
}

/// For neighbouring columns, shuffles beat the gather instruction.
HWY_INLINE void copy_two_columns(const double* from, std::ptrdiff_t stride, double* left, double* right) {
#if HWY_MAX_BYTES >= 32 && !HWY_HAVE_SCALABLE
  const hn::FixedTag<double, 2> two;
  const hn::FixedTag<double, 4> four;
  for (std::size_t i = 0; i < tile_rows; i += 4) {
    const double* const row = from + static_cast<std::ptrdiff_t>(i) * stride;
    const auto even = hn::Combine(four, hn::LoadU(two, row + 2 * stride), hn::LoadU(two, row));
    const auto odd = hn::Combine(four, hn::LoadU(two, row + 3 * stride), hn::LoadU(two, row + stride));
    hn::StoreU(hn::InterleaveLower(four, even, odd), four, left + i);
    hn::StoreU(hn::InterleaveUpper(four, even, odd), four, right + i);
  }
#else
  copy_column(from, stride, left);
  copy_column(from + 1, stride, right);
#endif
}

void load_strips(const double* first, std::ptrdiff_t row_stride, std::span<const std::ptrdiff_t> offsets,
                 std::size_t count, Strip* strips) {
  constexpr auto ahead = static_cast<std::ptrdiff_t>(block_rows);
  const std::size_t whole = count - count % tile_rows;
  if (row_stride == 1) {
    for (std::size_t k = 0; k < offsets.size(); ++k) {
      for (std::size_t i = 0; i < whole; i += lanes()) {
        prefetch(first + offsets[k] + i, ahead);
        store(load(first + offsets[k] + i), &strips[k][i]);
      }
    }
  } else {
    for (std::size_t i = 0; i < whole; i += tile_rows) {
      const double* const rows = first + static_cast<std::ptrdiff_t>(i) * row_stride;
      for (std::size_t k = 0; k < offsets.size();) {
        const std::size_t width = k + 1 < offsets.size() && offsets[k + 1] == offsets[k] + 1 ? 2 : 1;
        prefetch(rows, row_stride * ahead + static_cast<std::ptrdiff_t>(k * tile_rows));
        prefetch(rows, row_stride * ahead + static_cast<std::ptrdiff_t>((k + 1) * tile_rows));
        if (width == 2) {
          copy_two_columns(rows + offsets[k], row_stride, &strips[k][i], &strips[k + 1][i]);
        } else {
          copy_column(rows + offsets[k], row_stride, &strips[k][i]);
        }
        k += width;
      }
    }
  }
  for (std::size_t i = whole; i < block_rows; ++i) {
    for (std::size_t k = 0; k < offsets.size(); ++k) {
      strips[k][i] = i < count ? first[static_cast<std::ptrdiff_t>(i) * row_stride + offsets[k]] : 0;
    }
  }
}

bool all_finite(std::span<const double> values) {
  Mask faulty = no_lanes();
  for (std::size_t i = 0; i < values.size(); i += lanes()) {
    faulty = hn::Or(faulty, hn::Not(finite(load_up_to(&values[i], values.size() - i, 0))));
  }
  return !any(faulty);
}

/// Four vectors at once, so that each coefficient is loaded once for four independent sums.
struct Four {
  Vec a, b, c, d;

  static HWY_INLINE Four at(const double* from) {
    return {load(from), load(from + lanes()), load(from + 2 * lanes()), load(from + 3 * lanes())};
  }
  static HWY_INLINE Four of(Vec each) { return {each, each, each, each}; }

  HWY_INLINE void add(const Four& x, const Four& y) {
    *this = {hn::MulAdd(x.a, y.a, a), hn::MulAdd(x.b, y.b, b), hn::MulAdd(x.c, y.c, c), hn::MulAdd(x.d, y.d, d)};
  }
  HWY_INLINE double sum() const { return total(hn::Add(hn::Add(a, b), hn::Add(c, d))); }

  /// Subtracts `constant`, and then each vector's total, from four numbers.
  HWY_INLINE void subtract_totals(double constant, double* from) const {
#if HWY_TARGET == HWY_AVX2
    const Tag tag;
    const Vec ab = hn::Add(hn::InterleaveLower(tag, a, b), hn::InterleaveUpper(tag, a, b));
    const Vec cd = hn::Add(hn::InterleaveLower(tag, c, d), hn::InterleaveUpper(tag, c, d));
    const Vec totals = hn::Add(hn::ConcatLowerLower(tag, cd, ab), hn::ConcatUpperUpper(tag, cd, ab));
    store(hn::Sub(hn::Sub(load(from), all(constant)), totals), from);
#else
    const std::array totals{total(a), total(b), total(c), total(d)};
    for (std::size_t k = 0; k < totals.size(); ++k) from[k] = from[k] - constant - totals[k];
#endif
  }

  HWY_INLINE void put(double* to) const {
    store(a, to);
    store(b, to + lanes());
    store(c, to + 2 * lanes());
    store(d, to + 3 * lanes());
  }
};

HWY_INLINE double dot(const Strip& one, const Strip& other) {
  Four sum = Four::of(zero());
  for (std::size_t i = 0; i < block_rows; i += 4 * lanes()) sum.add(Four::at(&one[i]), Four::at(&other[i]));
  return sum.sum();
}

void subtract_fit(const Strip* block, std::span<const double> coefficients, Strip& values) {
  for (std::size_t i = 0; i < block_rows; i += 4 * lanes()) {
    Four sum = Four::at(&values[i]);
    for (std::size_t k = 0; k < coefficients.size(); ++k)
      sum.add(Four::of(all(-coefficients[k])), Four::at(&block[k][i]));
    sum.put(&values[i]);
  }
}

bool subtract_fit_of_rows(const double* first, std::ptrdiff_t row_stride, std::span<const double> coefficients,
                          double intercept, Strip& values) {
  if (coefficients.size() < lanes()) return false;
  // The last vector ends with the row, and leaves out the lanes that it shares with the one before.
  const std::size_t last = coefficients.size() - lanes();
  const Mask shared = hn::FirstN(Tag(), (lanes() - last % lanes()) % lanes());
  const Four last_factors = Four::of(hn::IfThenZeroElse(shared, load(&coefficients[last])));
  for (std::size_t i = 0; i < block_rows; i += 4) {
    const double* const rows = first + static_cast<std::ptrdiff_t>(i) * row_stride;
    const auto across_rows = [&](std::size_t k) HWY_ATTR {
      const auto ahead = row_stride * static_cast<std::ptrdiff_t>(block_rows / 2) + static_cast<std::ptrdiff_t>(4 * k);
      for (std::size_t line = 0; line < 4 * lanes(); line += lane_padding)
        prefetch(rows, ahead + static_cast<std::ptrdiff_t>(line));
      const double* const from = rows + k;
      return Four{load(from), load(from + row_stride), load(from + 2 * row_stride), load(from + 3 * row_stride)};
    };
    Four sum = Four::of(zero());
    for (std::size_t k = 0; k < last; k += lanes()) sum.add(Four::of(load(&coefficients[k])), across_rows(k));
    sum.add(last_factors, across_rows(last));
    sum.subtract_totals(intercept, &values[i]);
  }
  return true;
}

std::size_t list_crossed(const Strip& before, const Strip& after, std::array<std::uint8_t, block_rows>& crossed) {
  IndexList<std::uint8_t> list(0, crossed.data());
  for (std::size_t i = 0; i < block_rows; i += lanes()) {
    list.add(hn::Xor(hn::Lt(load(&before[i]), zero()), hn::Lt(load(&after[i]), zero())));
  }
  return list.finish();
}

void predict(const Strip* block, std::span<const double> coefficients, Strip& values, Strip& magnitudes) {
  for (std::size_t i = 0; i < block_rows; i += lanes()) {
    Vec value = zero();
    Vec magnitude = zero();
    for (std::size_t k = 0; k < coefficients.size(); ++k) {
      const Vec term = hn::Mul(all(coefficients[k]), load(&block[k][i]));
      value = hn::Add(value, term);
      magnitude = hn::Add(magnitude, hn::Abs(term));
    }
    store(value, &values[i]);
    store(magnitude, &magnitudes[i]);
  }
}

void add_sides(std::span<const Strip> block, const Strip& weights, const Strip& residuals, double* above,
               double* below) {
  alignas(64) Strip if_above;
  alignas(64) Strip if_below;
  for (std::size_t i = 0; i < block_rows; i += lanes()) {
    const Mask negative = hn::Lt(load(&residuals[i]), zero());
    store(hn::IfThenZeroElse(negative, load(&weights[i])), &if_above[i]);
    store(hn::IfThenElseZero(negative, load(&weights[i])), &if_below[i]);
  }
  for (std::size_t k = 0; k < block.size(); ++k) {
    Four sum_above = Four::of(zero());
    Four sum_below = sum_above;
    for (std::size_t i = 0; i < block_rows; i += 4 * lanes()) {
      const Four x = Four::at(&block[k][i]);
      sum_above.add(x, Four::at(&if_above[i]));
      sum_below.add(x, Four::at(&if_below[i]));
    }
    above[k] += sum_above.sum();
    below[k] += sum_below.sum();
  }
}

void add_products(std::span<const Strip> block, const Strip& factors, double* sums) {
  for (std::size_t k = 0; k < block.size(); ++k) sums[k] += dot(block[k], factors);
}

void scale(std::span<Strip> block, const Strip& factors) {
  for (Strip& strip : block) {
    for (std::size_t i = 0; i < block_rows; i += lanes()) store(hn::Mul(load(&strip[i]), load(&factors[i])), &strip[i]);
  }
}

double huber_slopes(const Strip& weights, const Strip& distances, const Strip& rates, double step, double width,
                    Strip& slopes) {
  const Vec inverse = all(1 / width);
  for (std::size_t i = 0; i < block_rows; i += lanes()) {
    const Vec share = hn::Mul(hn::MulAdd(all(step), load(&rates[i]), load(&distances[i])), inverse);
    store(hn::Mul(load(&weights[i]), hn::Min(all(1), hn::Max(all(-1), share))), &slopes[i]);
  }
  return dot(slopes, rates);
}

void transform(std::span<const Strip> block, const double* triangle, Strip* images, Strip& squares) {
  const std::size_t terms = block.size();
  for (std::size_t i = 0; i < block_rows; i += 4 * lanes()) {
    Four square = Four::of(zero());
    // Two rows of the triangle share each load. An odd count's last row is done twice.
    for (std::size_t row = 0; row < terms; row += 2) {
      const std::size_t next = std::min(row + 1, terms - 1);
      Four image = Four::of(zero());
      Four next_image = image;
      for (std::size_t k = 0; k <= next; ++k) {
        const Four x = Four::at(&block[k][i]);
        image.add(Four::of(all(triangle[row * terms + k])), x);
        next_image.add(Four::of(all(triangle[next * terms + k])), x);
      }
      square.add(image, image);
      if (next != row) square.add(next_image, next_image);
      if (images == nullptr) continue;
      image.put(&images[row][i]);
      next_image.put(&images[next][i]);
    }
    square.put(&squares[i]);
  }
}

void add_gram(std::span<const Strip> block, const Strip& factors, double* gram) {
  alignas(64) Strip scaled;
  for (std::size_t row = 0; row < block.size(); ++row) {
    for (std::size_t i = 0; i < block_rows; i += lanes()) {
      store(hn::Mul(load(&factors[i]), load(&block[row][i])), &scaled[i]);
    }
    for (std::size_t k = 0; k <= row; ++k) gram[row * block.size() + k] += dot(scaled, block[k]);
  }
}

void inverse_roots(Strip& values, double limit) {
  for (std::size_t i = 0; i < block_rows; i += lanes()) {
    const Vec value = load(&values[i]);
    const auto root = hn::Sqrt(hn::Max(hn::DemoteTo(Floats(), hn::Min(value, all(limit))), hn::Set(Floats(), 1e-30F)));
    const Vec inverse = hn::PromoteTo(Tag(), hn::Div(hn::Set(Floats(), 1), root));
    store(hn::IfThenElseZero(hn::Lt(value, all(limit)), inverse), &values[i]);
  }
}

/// Lists the indices below `count` that `picks(first)` has in its mask. It is asked for whole vectors only.
template <class Picks>
HWY_INLINE std::size_t list_whole_vectors(std::size_t count, std::vector<std::size_t>& list, const Picks& picks) {
  constexpr std::size_t run = 2048;
  const std::size_t whole = count - count % lanes();
  std::array<std::size_t, run> picked;
  for (std::size_t first = 0; first < whole; first += run) {
    IndexList<std::size_t> indices(first, picked.data());
    for (std::size_t i = first; i < std::min(whole, first + run); i += lanes()) indices.add(picks(i));
    list.insert(list.end(), picked.data(), picked.data() + indices.finish());
  }
  return whole;
}

void list_within(std::span<const Strip> values, double limit, std::vector<std::size_t>& within) {
  list_whole_vectors(values.size() * block_rows, within, [&](std::size_t i) HWY_ATTR {
    return hn::Le(hn::Abs(load(&values[i / block_rows][i % block_rows])), all(limit));
  });
}

void note_sides(std::span<const double> residuals, const float* nearness, kernels::Window window, float* sides,
                std::vector<std::size_t>& near) {
  const std::size_t done = list_whole_vectors(residuals.size(), near, [&](std::size_t i) HWY_ATTR {
    const Vec residual = load(&residuals[i]);
    const Vec distance = hn::Mul(residual, hn::PromoteTo(Tag(), hn::LoadU(Floats(), nearness + i)));
    hn::StoreU(hn::DemoteTo(Floats(), hn::IfThenElse(hn::Lt(residual, zero()), all(-1), all(1))), Floats(), sides + i);
    return hn::Or(hn::And(hn::Ge(distance, all(window.lowest)), hn::Le(distance, all(window.highest))),
                  hn::Le(hn::Abs(residual), all(window.tie)));
  });
  // The last few simply count as near.
  for (std::size_t i = done; i < residuals.size(); ++i) {
    sides[i] = residuals[i] < 0 ? -1 : 1;
    near.push_back(i);
  }
}

void find_misplaced(std::span<const double> residuals, const float* sides, std::vector<std::size_t>& misplaced) {
  const std::size_t done = list_whole_vectors(residuals.size(), misplaced, [&](std::size_t i) HWY_ATTR {
    return hn::Lt(hn::Mul(load(&residuals[i]), hn::PromoteTo(Tag(), hn::LoadU(Floats(), sides + i))), zero());
  });
  for (std::size_t i = done; i < residuals.size(); ++i) {
    if (residuals[i] * sides[i] < 0) misplaced.push_back(i);
  }
}

}  // namespace fixdim::regression::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::regression::kernels {

HWY_EXPORT(load_strips);
HWY_EXPORT(all_finite);
HWY_EXPORT(subtract_fit);
HWY_EXPORT(subtract_fit_of_rows);
HWY_EXPORT(list_crossed);
HWY_EXPORT(predict);
HWY_EXPORT(add_sides);
HWY_EXPORT(add_products);
HWY_EXPORT(scale);
HWY_EXPORT(huber_slopes);
HWY_EXPORT(transform);
HWY_EXPORT(add_gram);
HWY_EXPORT(inverse_roots);
HWY_EXPORT(list_within);
HWY_EXPORT(note_sides);
HWY_EXPORT(find_misplaced);

void load_strips(const double* first, std::ptrdiff_t row_stride, std::span<const std::ptrdiff_t> offsets,
                 std::size_t count, Strip* strips) {
  HWY_DYNAMIC_DISPATCH(load_strips)(first, row_stride, offsets, count, strips);
}

bool all_finite(std::span<const double> values) { return HWY_DYNAMIC_DISPATCH(all_finite)(values); }

void subtract_fit(const Strip* block, std::span<const double> coefficients, Strip& values) {
  HWY_DYNAMIC_DISPATCH(subtract_fit)(block, coefficients, values);
}

bool subtract_fit_of_rows(const double* first, std::ptrdiff_t row_stride, std::span<const double> coefficients,
                          double intercept, Strip& values) {
  return HWY_DYNAMIC_DISPATCH(subtract_fit_of_rows)(first, row_stride, coefficients, intercept, values);
}

std::size_t list_crossed(const Strip& before, const Strip& after, std::array<std::uint8_t, block_rows>& crossed) {
  return HWY_DYNAMIC_DISPATCH(list_crossed)(before, after, crossed);
}

void predict(const Strip* block, std::span<const double> coefficients, Strip& values, Strip& magnitudes) {
  HWY_DYNAMIC_DISPATCH(predict)(block, coefficients, values, magnitudes);
}

void add_sides(std::span<const Strip> block, const Strip& weights, const Strip& residuals, double* above,
               double* below) {
  HWY_DYNAMIC_DISPATCH(add_sides)(block, weights, residuals, above, below);
}

void add_products(std::span<const Strip> block, const Strip& factors, double* sums) {
  HWY_DYNAMIC_DISPATCH(add_products)(block, factors, sums);
}

void scale(std::span<Strip> block, const Strip& factors) { HWY_DYNAMIC_DISPATCH(scale)(block, factors); }

double huber_slopes(const Strip& weights, const Strip& distances, const Strip& rates, double step, double width,
                    Strip& slopes) {
  return HWY_DYNAMIC_DISPATCH(huber_slopes)(weights, distances, rates, step, width, slopes);
}

void transform(std::span<const Strip> block, const double* triangle, Strip* images, Strip& squares) {
  HWY_DYNAMIC_DISPATCH(transform)(block, triangle, images, squares);
}

void add_gram(std::span<const Strip> block, const Strip& factors, double* gram) {
  HWY_DYNAMIC_DISPATCH(add_gram)(block, factors, gram);
}

void inverse_roots(Strip& values, double limit) { HWY_DYNAMIC_DISPATCH(inverse_roots)(values, limit); }

void list_within(std::span<const Strip> values, double limit, std::vector<std::size_t>& within) {
  HWY_DYNAMIC_DISPATCH(list_within)(values, limit, within);
}

void note_sides(std::span<const double> residuals, const float* nearness, Window window, float* sides,
                std::vector<std::size_t>& near) {
  HWY_DYNAMIC_DISPATCH(note_sides)(residuals, nearness, window, sides, near);
}

void find_misplaced(std::span<const double> residuals, const float* sides, std::vector<std::size_t>& misplaced) {
  HWY_DYNAMIC_DISPATCH(find_misplaced)(residuals, sides, misplaced);
}

}  // namespace fixdim::regression::kernels
#endif
