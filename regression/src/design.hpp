#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/parallel.hpp"
#include "block_kernels.hpp"
#include "fixdim/regression.hpp"
#include "work.hpp"

namespace fixdim::regression {

/// The observations' weights. An empty array stands for all ones.
struct Weights {
  std::span<const double> each{};

  bool uniform() const { return each.empty(); }
  double operator[](std::size_t observation) const { return uniform() ? 1 : each[observation]; }
};

/// The observations from `first`, as the kernels take them.
struct Block {
  std::size_t first;
  std::size_t count;
  std::span<const Strip> terms;
  std::span<Strip> scratch;  ///< As many strips again.

  /// This block's part of an array with a value for each observation.
  Strip part_of(std::span<const double> values) const {
    Strip strip;
    std::fill(std::copy_n(&values[first], count, strip.begin()), strip.end(), 0.0);
    return strip;
  }

  Strip part_of(Weights weights) const {
    if (!weights.uniform()) return part_of(weights.each);
    Strip strip;
    std::fill(std::fill_n(strip.begin(), count, 1.0), strip.end(), 0.0);
    return strip;
  }
};

/// The design matrix: the caller's predictors, read in place, behind a column of ones that is stored nowhere.
class Design {
 public:
  Design(lp::Matrix predictors, bool intercept);

  std::size_t observations() const { return predictors_.rows(); }
  std::size_t terms() const { return first_predictor() + offsets_.size(); }

  /// The first term that is not the intercept.
  std::size_t first_predictor() const { return intercept_ ? 1 : 0; }

  /// Leaves out these terms, which are in rising order and are not the intercept.
  void drop(std::span<const std::size_t> terms);

  /// Appends the observations' terms, one observation after another. Throws `InvalidInput` unless they are finite.
  void gather(std::span<const std::size_t> observations, Buffer<double>& to) const;

  /// Throws `InvalidInput` naming the first predictor that is not finite.
  void require_finite() const;

  /// A pass is cut into slices, the same for any number of threads.
  std::size_t slices() const { return (observations() + slice_rows - 1) / slice_rows; }

  /// One pass: `visit(slice, block)` for every block. Those of one slice come in order, on one thread.
  template <class Visit>
  void for_each_block(const Work& work, const Visit& visit) const {
    for_each_range(work, [&](std::size_t slice, std::size_t first, std::size_t count, std::span<Strip> strips) {
      visit(slice, load(first, count, strips));
    });
  }

  /// A pass that needs no terms, and so need not transpose them: `visit(slice, block, residuals)`.
  template <class Visit>
  void for_each_block_of_residuals(std::span<const double> response, std::span<const double> coefficients,
                                   const Work& work, const Visit& visit) const {
    const std::vector<double> by_column = coefficients_along_row(coefficients);
    const double constant = intercept_ ? coefficients.front() : 0;
    for_each_range(work, [&](std::size_t slice, std::size_t first, std::size_t count, std::span<Strip> strips) {
      const Block block{first, count, {}, {}};
      alignas(64) Strip values = block.part_of(response);
      if (count < block_rows || by_column.empty() ||
          !kernels::subtract_fit_of_rows(row(first), predictors_.row_stride(), by_column, constant, values)) {
        kernels::subtract_fit(load(first, count, strips).terms.data(), coefficients, values);
      }
      visit(slice, block, values);
    });
  }

  /// Adds `factor × x` of one observation to a sum for each term.
  void add_terms(std::size_t observation, double factor, double* sums) const;

 private:
  static constexpr std::size_t slice_rows = 128 * block_rows;

  template <class Visit>
  void for_each_range(const Work& work, const Visit& visit) const {
    const unsigned threads = threads_for_pass(observations() * terms() / 4, work.threads);
    parallel_for(slices(), threads, [&](std::size_t slice, unsigned /*thread*/) {
      work.interrupt.check();
      Buffer<Strip> strips(2 * terms());
      const std::size_t end = std::min(observations(), (slice + 1) * slice_rows);
      for (std::size_t first = slice * slice_rows; first < end; first += block_rows) {
        visit(slice, first, std::min(block_rows, end - first), std::span(strips));
      }
    });
  }

  /// One for each of the caller's columns. None unless those lie side by side.
  std::vector<double> coefficients_along_row(std::span<const double> coefficients) const;

  const double* row(std::size_t observation) const {
    return predictors_.data() + static_cast<std::ptrdiff_t>(observation) * predictors_.row_stride();
  }
  Block load(std::size_t first, std::size_t count, std::span<Strip> strips) const;

  lp::Matrix predictors_;
  bool intercept_;
  std::vector<std::ptrdiff_t> offsets_;  ///< Of each predictor within its row.
};

}  // namespace fixdim::regression
