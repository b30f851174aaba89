#pragma once

#include <optional>
#include <vector>

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/program.hpp"
#include "canonical/table.hpp"
#include "conditioning/framing.hpp"
#include "conditioning/polish.hpp"

namespace fixdim::lp {

/// An LP as an engine sees it in one frame, and the way back for the engine's answer.
///
/// The columns stay in the caller's memory. Only the pinned ones are copied, with their bounds shifted to where they
/// rest: they hold a wide LP's right-hand side, which has to be mapped as one vector.
class Reframing {
 public:
  /// The program's x is where the last attempt left it. `row_sizes` are the terms of its rows' sums then.
  Reframing(const Program& original, Framing framing, std::span<const double> row_sizes);
  Reframing(const Reframing&) = delete;
  Reframing& operator=(const Reframing&) = delete;

  const Program& program() const { return program_; }
  const Framing& framing() const { return framing_; }

  /// Whether the right-hand side breaks a dependence of the rows, by too little to show in the frame.
  bool hides_a_contradiction() const;

  /// The centre, and the basis whose vertex it is.
  void start(Answer<double>& answer) const;

  /// Brings the answer's basis, point and ray, and the pinned columns' x, back to the caller's coordinates.
  void leave(Answer<double>& answer);

  /// After `leave`: whether a ray or a conflict of this margin rests on no more than a few ulps of rounded data.
  bool rests_on_contact(const Answer<double>& answer, double margin, std::span<const double> row_sizes) const;

 private:
  void shift_pinned_columns(std::vector<DoubleDouble>& rhs);
  double rounded_terms(std::size_t row, std::span<const double> row_sizes) const;
  void map_back(std::vector<double>& vector, bool from_centre) const;

  const Program& original_;
  Framing framing_;
  Table<double> head_;
  std::vector<double> shifts_;
  std::vector<double> rhs_sizes_;  ///< The terms of the original right-hand side, with the shifts.
  Program program_;
};

}  // namespace fixdim::lp
