#pragma once

#include <cstdint>
#include <memory>

#include "fixdim/lp/sparse.hpp"
#include "support/glpk.hpp"

class ClpSimplex;

namespace fixdim::bench {

/// COIN-OR's CLP, silent.
class Clp {
 public:
  enum class Method : std::uint8_t {
    dual,
    unscaled_dual,
    primal,
    automatic,  ///< Presolve, and CLP's own choice of algorithm.
  };

  Clp();
  ~Clp();

  /// Starts from the slack basis, or from the last solve's if the shape is the same and `warm` is set.
  void load(const lp::Problem& problem, bool warm = false);

  /// Takes compressed columns.
  void load(const lp::SparseProblem& problem);

  testing::Answer solve(Method method);

 private:
  std::unique_ptr<ClpSimplex> model_;
};

}  // namespace fixdim::bench
