#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "model.hpp"

namespace fixdim::regression {

/// What one pass finds out about a fit. An observation is *below* the fit when its residual is negative.
///
/// A pass returns false if a sum overflows, and throws `InvalidInput` if the data are to blame.
class Residuals {
 public:
  explicit Residuals(const Model& model) : model_(model) {}

  /// Calls `also(block)` on the way, if there is one.
  bool measure(Weights weights, std::span<const double> coefficients, const Work& work,
               const std::function<void(const Block&)>& also = {});

  /// A cheaper pass, for the weights that were last measured: only the observations that change sides change the sums.
  bool update(Weights weights, std::span<const double> coefficients, const Work& work);

  std::span<const double> each() const { return each_; }

  double loss(double level) const { return level * above_.back() + (level - 1) * below_.back(); }

  /// `Σ a x`, with each observation's a at the bound for its side.
  std::vector<double> balance(double level) const;

 private:
  /// One slice's share of `above_` and `below_`.
  struct Part {
    Buffer<double> above;
    Buffer<double> below;
  };

  std::vector<Part> empty_parts() const;
  void keep(const Block& block, const Strip& weights, const Strip& values, Part& part);
  bool add_up(const std::vector<Part>& parts);

  const Model& model_;
  Buffer<double> each_;

  /// For either side, the weighted sums of the terms, and last that of the residuals.
  std::vector<double> above_;
  std::vector<double> below_;
};

}  // namespace fixdim::regression
