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
  void measure(Table<double>& sample, std::size_t gap);

  /// Whether a few columns carry so much of the sum that a uniform sample cannot estimate it.
  bool heavy_tailed() const { return heavy_tailed_; }

  /// The share of the columns that are kinks rather than walls.
  double kink_share() const { return kink_share_; }

  /// The rule that draws about this share of the columns.
  DrawRule draw_rule(double share, std::size_t round) const;

  /// The chance that a rule gave a gathered column.
  double chance(const DrawRule& rule, const Table<double>& sample, std::size_t column) const;

  const Whitening& whitening() const { return whitening_; }

  /// Measures how far a sample's columns are from a point. All that follows speaks of that sample and point.
  void look_from(std::span<const double> point, Table<double>& sample);

  double distance(std::size_t column) const { return distances_[column]; }
  double norm(std::size_t column) const { return norms_[column]; }

  /// Whether more than `size` of the LP's columns tie at the point.
  bool crowded(const Subset& sample, double size) const;

  /// The weights of the rows under which `jitter` parts ties clearly, and leaves all other columns on their side.
  void choose_jitter(std::span<const double> point, Table<double>& sample, std::vector<double>& weights);

  /// Holds about `size` of the LP's columns besides the tied ones.
  Window window(const Subset& sample, double size);

  /// Draws about `size` columns, most of them from the `reach` nearest.
  Focus focus(std::span<const double> point, Subset& sample, double reach, double size);

 private:
  template <class Weight>
  void whiten(Table<double>& sample, const Weight& weight);
  template <class Visit>
  void for_each_column(const Subset& sample, const Visit& visit) const;
  template <class Key>
  void list_untied(const Subset& sample, const Key& key);
  double radius_holding(const Subset& sample, double columns);
  void whiten_nearby(std::span<const double> point, Subset& sample, double reach);

  std::vector<double> row_weights_;    ///< The inverse of each row's mean entry.
  std::vector<double> entry_weights_;  ///< The same for its entries that are not zero.
  std::vector<Sum<double>> sums_;
  Whitening whitening_;
  double mean_influence_ = 0;
  double kink_share_ = 0;
  bool heavy_tailed_ = false;
  Buffer<double> norms_, distances_, keys_, weights_;
};

}  // namespace fixdim::lp
