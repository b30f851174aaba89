#pragma once

#include <vector>

#include "fixdim/lp/sparse_matrix.hpp"
#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// One step of iterative refinement: the same LP, with the origin of some columns moved to an optimum.
///
/// In a fit on timestamps, a residual is a small difference of huge terms, and an ulp of those spoils it. Here they are
/// taken off the rows' bounds in twice the precision of a double. What is left has no huge terms.
class Recentring {
 public:
  Recentring(const Model<double, SparseMatrix>& model, const Result<double>& optimum, const Work<double>& work);

  /// False if no column has huge terms.
  bool moves() const { return !moved_.empty(); }

  /// Whether the terms are so huge that no origin helps a reduction which rounds the matrix.
  bool drowned() const { return drowned_; }

  const Model<double, SparseMatrix>& model() const { return centred_; }

  /// Turns the centred model's optimum into the given one's.
  void restore(Result<double>& optimum) const;

 private:
  void choose_columns(const Result<double>& optimum, const Work<double>& work);
  void move_columns(const Work<double>& work);
  void move_rows(const Work<double>& work);

  const Model<double, SparseMatrix>& given_;
  Model<double, SparseMatrix> centred_;
  bool drowned_ = false;
  std::vector<Index> moved_;
  std::vector<double> origin_;  ///< For each column.
};

}  // namespace fixdim::lp::presolve
