/// The base case: a dense dual simplex method, for doubles and rationals.
///
/// It moves the point from vertex to vertex of the columns' hyperplanes, always upwards. A start outside some walls is
/// first brought inside by the same method on other bounds, which minimises the sum of the violations.
///
/// It ends: each step that moves the point raises the objective, and after a run of steps that do not, Bland's rule
/// (1977) takes over until one does.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "canonical/answer.hpp"
#include "canonical/context.hpp"
#include "canonical/table.hpp"
#include "simplex/ratio_test.hpp"
#include "simplex/rest.hpp"
#include "simplex/scales.hpp"
#include "simplex/vertex.hpp"

namespace fixdim::lp {

/// What to do with placeholders that the optimum does not displace.
enum class Placeholders : bool {
  zero,  ///< Slide along the optimal face until each is displaced or at zero, so that the basis alone fixes the point.
  keep,
};

template <class Number>
class Simplex {
 public:
  /// Starts from the answer's point and basis, and from `table.x` for tied columns.
  void solve(Table<Number>& table, Answer<Number>& answer, Context& context,
             Placeholders placeholders = Placeholders::zero);

  /// Of the last solve: a row of the basis inverse, and the size of each of the table's rows.
  std::span<const Number> edge(std::size_t position) const { return vertex_.edge(position); }
  std::span<const Number> row_sizes() const { return scales_.rows(); }

 private:
  /// The LP of one phase: the table's columns under some bounds, and a right-hand side.
  struct Phase {
    const Table<Number>& table;
    Block<Number> block;
    const std::vector<Sum<Number>>& rhs;
  };

  /// A basic value outside its bounds. Along its edge the objective rises at the rate of the excess.
  struct Violation {
    std::size_t position;
    Number excess;  ///< Positive above the upper bound, negative below the lower.
  };

  Ending run_phases(Table<Number>& table, Answer<Number>& answer, Context& context);
  Ending enter_walls(Table<Number>& table, Answer<Number>& answer, Context& context);
  Ending climb(const Phase& phase, Context& context);
  Number excess(const Phase& phase, std::size_t position) const;
  Number aim_across_placeholders(const Phase& phase);
  std::optional<Violation> choose_leaving(const Phase& phase, bool bland) const;
  Number aim_along_edge(const Violation& leaving);
  void zero_placeholders(const Phase& phase);
  void record_vertex(const Block<Number>& block, Answer<Number>& answer) const;
  Number settled_value(const Block<Number>& block, std::size_t position) const;

  double noise_share_ = 0;  ///< A basic value this near a bound, relative to its terms, is on it.
  Vertex<Number> vertex_;
  RatioTest<Number> ratio_test_;
  Scales<Number> scales_;
  std::vector<Number> direction_;
  Rest<Number> rest_;
  std::vector<Sum<Number>> zero_rhs_;
  Buffer<BoundOf<Number>> phase_one_lower_, phase_one_upper_;
  Buffer<Number> phase_one_x_;
};

}  // namespace fixdim::lp
