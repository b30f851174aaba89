/// A cheap guess at a quantile fit: Newton's method on the loss with its kinks rounded off (Madsen and Nielsen, 1993).
///
/// Each observation's kink becomes a parabola within `width` of it, and the width shrinks as the steps converge. A
/// dozen steps get about as near to the optimum as hundreds of pivots do. Nothing rests on the guess but the size of an
/// LP.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model.hpp"

namespace fixdim::regression {

/// Its *members* are observations in whitened coordinates, scaled to length 1. So a member's *distance*, its residual
/// over that length, changes by no more than the fit moves.
class SmoothedFit {
 public:
  explicit SmoothedFit(const Model& model) : model_(model) {}

  struct Start {
    double level;
    std::span<const double> coefficients;
    std::span<const std::size_t> observations;
    std::span<const double> weights;
    std::span<const double> residuals;

    /// `Σ a x` over the members and any folded observations, with each a at the bound for its side. Empty if none is
    /// folded.
    std::span<const double> balance{};
  };

  /// `map` whitens the terms, and must outlive the fit.
  void load(const Start& start, const Square& map);

  /// Steps until about so many members are within the width, or only ties. Returns false if it finds no minimum.
  bool converge(std::size_t within, const Work& work);

  std::vector<double> coefficients() const;
  double width() const { return width_; }
  double distance(std::size_t member) const { return distances_[member / block_rows][member % block_rows]; }

 private:
  struct Step {
    std::vector<double> direction;
    double slope;  ///< How fast the loss falls along the direction.

    /// The mean square of the changes in distance within the width, in widths.
    double size;
  };

  std::span<const Strip> block(std::size_t index) const { return {&images_[index * map_->size], map_->size}; }
  double weight(std::size_t member) const { return weights_[member / block_rows][member % block_rows]; }
  void append_block(std::span<const double> rows, std::span<const double> residuals, const Strip& weights,
                    const Strip& pulls);

  double median_distance() const;
  Square curvature(double curved_weight);
  std::optional<Step> newton_step();
  std::optional<double> step_length(const Step& step);

  const Model& model_;
  const Square* map_ = nullptr;
  std::vector<double> origin_;  ///< The coefficients at the start.
  std::vector<double> moved_;   ///< Since then, in whitened coordinates.
  std::vector<double> pull_;    ///< The part of the descent that never changes.
  double width_ = 0;

  std::size_t members_ = 0;  ///< A penalty adds a member for each term, in blocks after those of these.
  Buffer<Strip> images_;
  Buffer<Strip> distances_;
  Buffer<Strip> weights_;
  Buffer<Strip> rates_;  ///< Of the distances, along the step.

  std::vector<std::size_t> curved_;  ///< The members within the width.
  Buffer<double> rows_;
  Buffer<Strip> scratch_;
};

}  // namespace fixdim::regression
