/// A small likeness of a large instance. It only guesses multipliers: any multipliers give true bounds.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/interrupt.hpp"
#include "subproblem/feasible_positions.hpp"
#include "subproblem/subproblems.hpp"
#include "survey/survey_kernels.hpp"

namespace fixdim::bilevel {

/// What the sample advises for the pass that bounds the buckets.
struct Advice {
  Bucketing bucketing{};
  std::vector<Landmark> landmarks{};  ///< Rising. Only one at the unwanted bucket bounds the last position.
  Landmark gauge{};                   ///< Near the sample's optimum.
  double late_price = 0;              ///< See `FeasiblePositions`.
};

class Sample {
 public:
  /// The optimum of one of the sample's subproblems.
  struct Probe {
    std::size_t position = 0;
    Multipliers<double> prices{};
    double value = 0;
  };

  /// Draws about n^⅔ items, and solves some of their subproblems. Returns false if they give nothing to go by.
  bool advise(const Instance& instance, Form form, const Options& options, const Interrupt& interrupt, Advice& advice);

  /// Shifts the limits so that the gauge leaves the same share of them as in the instance, where it takes `usage`. That
  /// cancels most of the sampling error near the gauge.
  void calibrate(const Landmark& gauge, const Usage& usage);

  /// Solves the feasible position that is nearest to the start of the bucket, moved by so many of the instance's.
  std::optional<Probe> probe(BucketIndex bucket, double offset = 0);

  /// Takes in the last position's multipliers with each limit moved both ways, by what so many of the instance's items
  /// take on average. All of them take `whole`.
  void stretch_around_last(double margin, const Usage& whole, Box<double>& box);

  /// By how many of the instance's positions a calibrated probe is typically off.
  double standard_error() const;

  /// How far the bound of these prices falls short of the probe's value, in the instance's terms.
  double shortfall(const Probe& probe, const Multipliers<double>& prices) const;

 private:
  /// The best bound that the probes give for a position, and the position of the probe that gives it.
  struct Bound {
    double value = 0;
    std::size_t probe = 0;
  };

  bool draw(const Instance& instance);
  bool choose_bucketing();
  std::vector<Probe> spread_probes();
  void add_probe(std::size_t position, std::vector<Probe>& probes);
  std::optional<Positions> weakest_gap(std::span<const Probe> probes) const;
  std::size_t border(const Probe& left, const Probe& right) const;
  std::span<const Bound> bounds_in(Positions positions) const;
  std::optional<Probe> solve(std::size_t position);
  double key_at(std::size_t position, Bucketing::Key key) const;
  BucketIndex bucket_at(std::size_t position) const;
  std::size_t position_of(BucketIndex bucket) const;

  Form form_ = Form::three_row;
  const Options* options_ = nullptr;
  const Interrupt* interrupt_ = nullptr;
  std::size_t gap_ = 1;
  double share_ = 1;
  std::vector<double> profit_, weight_, cost_, leader_x_, leader_y_;
  Order order_;
  Core<double> core_;
  FeasiblePositions<double> feasible_;
  std::vector<Bound> bounds_;  ///< Of the feasible positions.
  Bucketing bucketing_;
  Subproblems<double> subproblems_;
};

}  // namespace fixdim::bilevel
