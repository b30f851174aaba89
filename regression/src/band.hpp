#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model.hpp"

namespace fixdim::regression {

/// A quantile fit to the design's terms.
struct Estimate {
  double level = 0;
  std::vector<double> coefficients{};
  double loss = 0;

  /// The LP's basis: observations that the fit passes through, and the terms that they settle.
  std::vector<std::size_t> contacts{};
  std::vector<std::size_t> settled_terms{};

  Statistics statistics{};
};

/// The dual LP of a quantile fit, with columns for some observations and one folded sum for all the others:
///
///     maximise Σ a y   subject to   |Σ a x + folded| ≤ penalty,   (level − 1) w ≤ a ≤ level × w
///
/// The rows' duals are the coefficients. A folded observation has its a fixed at the bound for its side of the fit.
class Band {
 public:
  explicit Band(const Model& model) : model_(model) {}

  /// Starts anew, with no columns.
  void reset(std::vector<double> folded);

  void add(std::span<const std::size_t> observations, std::span<const double> weights);

  /// Takes `share × weight × x` of the k-th member out of the folded sum.
  void unfold(std::size_t k, double share);

  std::span<const std::size_t> members() const { return members_; }

  /// The map under which an observation's squared length is its leverage on the members.
  Square whitening(const Work& work) const;

  /// Solves for `estimate.level`, starting from the estimate's fit if it has one. Returns false, and changes only the
  /// statistics, if there is no optimum. The loss is right only when nothing is folded.
  bool solve(Estimate& estimate, const Work& work);

 private:
  lp::Solution start_at(const Estimate& estimate) const;

  const Model& model_;
  std::vector<double> folded_;
  std::vector<std::size_t> members_;
  Buffer<double> terms_;
  std::vector<double> response_;
  std::vector<double> weights_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  lp::Solver solver_;
};

}  // namespace fixdim::regression
