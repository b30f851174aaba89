/// Vector kernels on a *block*: `block_rows` observations, stored term after term, and padded with zeros.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace fixdim::regression {

inline constexpr std::size_t block_rows = 128;

/// One number for each observation of a block.
using Strip = std::array<double, block_rows>;

namespace kernels {

/// Fills one strip for each of `offsets` with `first[row × row_stride + offset]`, for the rows below `count`.
void load_strips(const double* first, std::ptrdiff_t row_stride, std::span<const std::ptrdiff_t> offsets,
                 std::size_t count, Strip* strips);

bool all_finite(std::span<const double> values);

/// Subtracts `x·coefficients` from each observation's value, term by term.
void subtract_fit(const Strip* block, std::span<const double> coefficients, Strip& values);

/// The same for whole rows in the caller's array, each with its terms side by side. Returns false, having done nothing,
/// if they are too short for a vector.
bool subtract_fit_of_rows(const double* first, std::ptrdiff_t row_stride, std::span<const double> coefficients,
                          double intercept, Strip& values);

/// Lists the observations for which one of the two values is negative and the other is not. Returns their count.
std::size_t list_crossed(const Strip& before, const Strip& after, std::array<std::uint8_t, block_rows>& crossed);

/// `x·coefficients`, and the sum of its absolute terms.
void predict(const Strip* block, std::span<const double> coefficients, Strip& values, Strip& magnitudes);

/// Adds `weight × x` to `below` where the residual is negative, and to `above` elsewhere.
void add_sides(std::span<const Strip> block, const Strip& weights, const Strip& residuals, double* above,
               double* below);

/// Adds `factor × x` to `sums`.
void add_products(std::span<const Strip> block, const Strip& factors, double* sums);

/// Multiplies each x by its factor.
void scale(std::span<Strip> block, const Strip& factors);

/// The slopes of Huber's loss: `weight × clamp((distance + step × rate) / width, −1, 1)`. Returns `Σ slope × rate`.
double huber_slopes(const Strip& weights, const Strip& distances, const Strip& rates, double step, double width,
                    Strip& slopes);

/// Maps each x by a lower triangular `Square`. Gives the squared lengths of the images, and the images unless null.
void transform(std::span<const Strip> block, const double* triangle, Strip* images, Strip& squares);

/// Adds `factor × x xᵀ` to the lower triangle of a square.
void add_gram(std::span<const Strip> block, const Strip& factors, double* gram);

/// Replaces each value by one over its square root, or by 0 unless it is below `limit`. Each result fits a float.
void inverse_roots(Strip& values, double limit);

/// Lists the positions, counted across the strips, of the values that are within `limit` of zero.
void list_within(std::span<const Strip> values, double limit, std::vector<std::size_t>& within);

/// An observation is near a fit if `residual × nearness` is within these limits, or its residual within `tie` of zero.
struct Window {
  double lowest;
  double highest;
  double tie;
};

/// Over all observations: sets each side to −1 for a negative residual and 1 for any other, and lists the near ones.
void note_sides(std::span<const double> residuals, const float* nearness, Window window, float* sides,
                std::vector<std::size_t>& near);

/// Over all observations: lists those whose residual and side have opposite signs.
void find_misplaced(std::span<const double> residuals, const float* sides, std::vector<std::size_t>& misplaced);

}  // namespace kernels
}  // namespace fixdim::regression
