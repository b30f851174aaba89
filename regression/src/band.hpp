#pragma once

#include <cstddef>
#include <cstdint>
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
  explicit Band(const Model& model);

  /// Starts anew, with no columns.
  void reset(std::vector<double> folded);

  /// Gives the observations columns, and takes `share × weight × x` of each out of the folded sum, if there are shares.
  /// Those that repeat one another have one column between them.
  void add(std::span<const std::size_t> observations, Weights weights, std::span<const double> shares = {});

  /// Adds `share × weight × x` of each observation to the folded sum.
  void fold(std::span<const std::size_t> observations, Weights weights, std::span<const double> shares);

  std::size_t columns() const { return members_.size(); }

  /// Solves for `estimate.level`, starting from the estimate's fit if it has one. Returns false, and changes only the
  /// statistics, if there is no optimum. The loss is right only when nothing is folded.
  bool solve(Estimate& estimate, const Work& work);

 private:
  template <class Visit>
  void for_each_row(std::span<const std::size_t> observations, const Visit& visit);
  std::size_t& slot_of(std::span<const double> terms, double response);
  lp::Solution start_at(const Estimate& estimate) const;

  const Model& model_;
  std::vector<std::uint64_t> salts_;  ///< For each term, its odd factor in a hash.
  std::vector<double> folded_;
  std::vector<std::size_t> members_;  ///< For each column, its first observation.
  std::vector<std::size_t> slots_;    ///< A hash table of columns, counted from 1.
  Buffer<double> rows_;
  Buffer<double> terms_;
  std::vector<double> response_;
  std::vector<double> weights_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  lp::Solver solver_;
};

}  // namespace fixdim::regression
