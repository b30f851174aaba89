#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "canonical/pass_kernels.hpp"
#include "canonical/subset.hpp"
#include "sampling/whitening.hpp"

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

  const double* norm_map() const { return whitening_.map(); }

  struct Neighbourhood {
    Window window;  ///< Holds about `size` columns besides the tied ones.
    bool crowded;   ///< Too many columns tie at the point for the band to take them all.
  };

  Neighbourhood look_around(const Subset& sample, std::span<const double> point, double size);

  /// Turns the sample into the LP that chooses values for the columns tied at the point: these get their `tie_cost`,
  /// and all others are fixed where they rest.
  void keep_only_ties(Subset& sample, std::span<const double> point) const;

 private:
  void whiten(const Table<double>& sample);
  double weighted_size(const Table<double>& table, std::size_t column) const;
  double norm(const Table<double>& table, std::size_t column) const;

  std::vector<double> row_weights_;
  Whitening whitening_;
  double mean_influence_ = 0;
  double kink_share_ = 0;
  bool heavy_tailed_ = false;
  Buffer<double> keys_, weights_;
};

}  // namespace fixdim::lp
