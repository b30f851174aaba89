#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "model.hpp"

namespace fixdim::regression {

/// What one pass finds out about a fit. An observation is *below* the fit when its residual is negative.
struct Residuals {
  Buffer<double> each{};

  /// For either side, the weighted sums of the terms, and last that of the residuals.
  std::vector<double> above{};
  std::vector<double> below{};

  double loss(double level) const { return level * above.back() + (level - 1) * below.back(); }

  /// `Σ a x`, with each observation's a at the bound for its side.
  std::vector<double> balance(double level) const {
    std::vector<double> sums(above.size() - 1);
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] = level * above[k] + (level - 1) * below[k];
    return sums;
  }

  /// Calls `also(block)` on the way. Returns false if a sum overflows, and throws `InvalidInput` if the data are to
  /// blame.
  template <class Also>
  bool measure(const Model& model, Weights weights, std::span<const double> coefficients, const Work& work,
               const Also& also) {
    const Design& design = model.design;
    const std::size_t width = design.terms() + 1;
    resize_for_overwrite(each, design.observations());
    std::vector<std::vector<double>> parts(design.slices(), std::vector<double>(2 * width + lane_padding));
    design.for_each_block(work, [&](std::size_t slice, const Block& block) {
      alignas(64) Strip values = block.part_of(model.response);
      alignas(64) const Strip factors = block.part_of(weights);
      kernels::subtract_fit(block.terms.data(), coefficients, values);
      std::copy_n(values.begin(), block.count, &each[block.first]);
      double* const sums = parts[slice].data();
      kernels::add_sides(block.terms, factors, values, sums, sums + width);
      kernels::add_sides({&values, 1}, factors, values, sums + width - 1, sums + 2 * width - 1);
      also(block);
    });
    above.assign(width, 0);
    below.assign(width, 0);
    bool finite = true;
    for (std::size_t k = 0; k < width; ++k) {
      for (const std::vector<double>& part : parts) {
        above[k] += part[k];
        below[k] += part[width + k];
      }
      finite &= std::isfinite(above[k] - below[k]);
    }
    if (!finite) design.require_finite();
    return finite;
  }
};

}  // namespace fixdim::regression
