/// The proofs that a floating-point result stands for. Each function throws `Rejection` if there is none.
///
/// The result's numbers only point the way. What is judged is a point in exact numbers near them.
#pragma once

#include "check/program.hpp"
#include "check/repair.hpp"

namespace fixdim::lp::checker {

class RoundedProofs {
 public:
  RoundedProofs(const Program<double>& program, const Solution& solution, double tolerance)
      : program_(program), solution_(solution), tolerance_(tolerance) {}

  Finding optimal() const;
  Finding infeasible() const;
  Finding unbounded() const;

 private:
  using Objective = Program<double>::Objective;

  /// The size of the proof's terms. Where it matters, it is measured at the vertices, which no result can inflate.
  Real proof_size() const;

  /// What complementary slackness asks of x, and of the duals.
  std::vector<Equation> active_rows() const;
  std::vector<Equation> inner_columns() const;

  /// The bound that a row's dual selects, or else the one that x is nearer to.
  const double* used_bound(const Point& x, std::size_t row) const;
  Polyhedron<double> multipliers(const Point& x, const Intervals<double>& column_bounds) const;

  void check_stated_values(Real allowance) const;
  Finding attained(Real allowance, Real proof_size) const;
  Finding bounded(const Intervals<double>& column_bounds, Real allowance, Real proof_size) const;
  Finding contradiction(bool cancel_exactly) const;

  /// The gradient of the multipliers' bound, with the rows on these bounds and the columns at x.
  std::vector<double> slopes(const std::function<const double*(std::size_t)>& row_bound, std::vector<double> x) const;

  Rational gap_to(const Rational& value, Real allowance, const char* complaint) const;

  const Program<double>& program_;
  const Solution& solution_;
  double tolerance_;
};

}  // namespace fixdim::lp::checker
