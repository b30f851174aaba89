/// Whether an answer that passed an engine's check is the answer for the data as given.
///
/// An engine's tolerances are shares of sums of absolute terms. They let wrong answers through in two ways: a miss is
/// small but real, or the terms dwarf the numbers that matter. So an answer is trusted only if it misses no condition
/// by more than rounding, and if none of its close calls was made in coordinates that *amplify* rounding, as those of
/// nearly dependent rows do.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "canonical/answer.hpp"
#include "canonical/column.hpp"
#include "canonical/context.hpp"
#include "canonical/passes.hpp"
#include "canonical/program.hpp"
#include "simplex/simplex.hpp"

namespace fixdim::lp {

/// What is known of the objective at a trusted basis.
struct Estimate {
  Sum<double> cost;       ///< `cost·x`
  double dual_terms = 0;  ///< What the objective gains if each term of each row changes by its own size.
  double error = 0;       ///< From the misses that were measured.
};

class Scrutiny {
 public:
  /// The simplex method must have ended on the answer's basis.
  Scrutiny(const Program& program, const Simplex<double>& simplex, bool framed)
      : program_(program), simplex_(simplex), framed_(framed) {}

  /// After `optimum_holds`. None if the basis cannot be trusted.
  std::optional<Estimate> optimum(const Answer<double>& answer, const Findings& audit) const;

  /// Refines the ray, and leaves its sums in the findings.
  bool ray(Answer<double>& answer, Passes& passes, Findings& findings, Context& context) const;

  bool conflict(const Answer<double>& answer, Findings& findings) const;

  /// Whether any edge of the basis amplifies rounding.
  bool amplifying(const Answer<double>& answer) const;

 private:
  bool values_fit(const Answer<double>& answer, const Findings& findings) const;
  double room(const Answer<double>& answer, std::size_t position, double correction) const;
  void miss_exactly(const Answer<double>& answer, const Findings& findings, std::span<double> misses) const;
  double size_of(const LoadedColumn& column) const;
  bool amplifies(std::span<const double> direction, ColumnIndex own_column) const;

  const Program& program_;
  const Simplex<double>& simplex_;
  bool framed_;
};

}  // namespace fixdim::lp
