#pragma once

#include <vector>

#include "canonical/context.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

/// Fixes each free column that is a combination of other free ones, cost and all, to within a few ulps: a length in
/// centimetres beside one in inches. Taken at its word, it would fit the rounding with values of 10¹⁷.
///
/// Two opposite walls count as one free column. They are a wide LP's `x = u − v`, or a tall LP's equality.
class IdleColumns {
 public:
  IdleColumns(const Program& program, Context& context);
  IdleColumns(const IdleColumns&) = delete;
  IdleColumns& operator=(const IdleColumns&) = delete;

  /// A view of the given arrays and of this object's.
  const Program& program() const { return program_; }

 private:
  Program program_;
  std::vector<double> lower_, upper_;  ///< For each column, if any is idle.
};

}  // namespace fixdim::lp
