#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/buffer.hpp"
#include "kernels/pass_kernels.hpp"
#include "canonical/subset.hpp"

namespace fixdim::lp {

/// What a sample says about the whole LP: the scale of its rows, the weight of its tails, and how thickly the
/// hyperplanes lie around a point. These are estimates. They decide the speed of a solve, and never its answer.
class Survey {
 public:
  /// Reads the scales from a sample, before it is multiplied, that has one column in `gap`.
  void measure(const Table<double>& sample, std::size_t gap);

  /// Whether a few columns carry so much of the sum that a uniform sample cannot estimate it.
  bool heavy_tailed() const { return heavy_tailed_; }

  /// The share of the columns that are kinks rather than walls.
  double kink_share() const { return kink_share_; }

  /// The rule that draws about this share of the columns.
  DrawRule draw_rule(double share, std::size_t round) const;

  /// The chance that a rule gave a gathered column.
  double chance(const DrawRule& rule, const Table<double>& sample, std::size_t column) const;

  /// The rule for a band of about `size` columns around the point.
  BandRule band_rule(const Subset& sample, std::span<const double> point, double size);

  /// After `band_rule`: when ties at the point would crowd the band, a nudge that parts them, and otherwise 0.
  double nudge_for_ties() const { return nudge_for_ties_; }

  /// Moves the sample's hyperplanes as `fold_block` will move them.
  void apply_nudge(Subset& sample, double nudge) const;

 private:
  double norm(const Table<double>& table, std::size_t column) const;

  std::vector<double> row_weights_;
  double mean_influence_ = 0;
  double kink_share_ = 0;
  bool heavy_tailed_ = false;
  double nudge_for_ties_ = 0;
  Buffer<double> keys_, weights_;
};

}  // namespace fixdim::lp
