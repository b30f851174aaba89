#pragma once

#include <cstdint>
#include <memory>

#include "fixdim/lp.hpp"

struct glp_prob;

namespace fixdim::testing {

/// What another solver says of an LP.
struct Answer {
  Status status = Status::numerical_trouble;
  double objective = 0;
};

/// An LP loaded into GLPK. It needs a row, a column, and bounds that leave each a value.
class Glpk {
 public:
  enum class Method : std::uint8_t { primal, dual, dual_long_step };

  explicit Glpk(const lp::Problem& problem);

  /// Forgets the last solve's basis.
  void reset();

  Answer solve(Method method);

  /// The rational simplex. GLPK rounds entries that are not whole numbers to nearby fractions first.
  Answer solve_exactly();

 private:
  Answer answer() const;

  std::unique_ptr<glp_prob, void (*)(glp_prob*)> model_;
};

}  // namespace fixdim::testing
